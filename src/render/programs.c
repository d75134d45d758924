#include "render/programs.h"

#include <string.h>

#include "render/relay.h"

static void add_word(rs_text *key, const char *word) {
    rs_text_append(key, word ? word : "", word ? strlen(word) + 1 : 1);
}

static void add_uniform_names(rs_text *key, const rs_uniform *uniforms, size_t count) {
    for (size_t i = 0; i < count; i++) {
        add_word(key, uniforms[i].name);
        rs_text_append(key, &uniforms[i].count, sizeof uniforms[i].count);
    }
}

/* A program remembers its uniforms. Draws share one only if they set the same ones, or a value that
 * one scene leaves to its initialiser would be the last scene's. */
bool rs_program_key(const rs_draw *draw, rs_hash *hash, rs_error *error) {
    const rs_hash stages[] = {rs_hash_bytes(draw->vertex.text.data, draw->vertex.text.length),
                              rs_hash_bytes(draw->fragment.text.data, draw->fragment.text.length)};
    rs_text key = {0};
    rs_text_append(&key, stages, sizeof stages);
    for (int i = 0; i < RS_ATTRIBUTE_COUNT; i++) {
        add_word(&key, draw->attributes[i]);
    }
    if (draw->vertex.user || draw->fragment.user) {
        add_uniform_names(&key, draw->uniforms, draw->uniform_count);
        add_uniform_names(&key, draw->object->uniforms, draw->object->uniform_count);
    }
    bool ok = rs_text_check(&key, error);
    *hash = rs_hash_bytes(rs_text_string(&key), key.length);
    rs_text_free(&key);
    return ok;
}

/* A linker's log is about the fragment shader, unless only the vertex shader has what it names. */
static const rs_glsl *blamed_stage(const rs_draw *draw, const rs_program_failure *failure) {
    if (failure->stage == RS_STAGE_LINK && draw->vertex.user) {
        rs_error trial;
        rs_glsl_explain_log(draw->fragment.user, rs_text_string(&failure->log), RS_NOWHERE, &trial);
        return trial.line > 0 ? draw->fragment.user : draw->vertex.user;
    }
    /* A vertex shader of ours can fail only by the #version that it takes from the user's. */
    bool is_vertex = failure->stage == RS_STAGE_VERTEX && draw->vertex.user;
    return is_vertex ? draw->vertex.user : draw->fragment.user;
}

static rs_program *compile_relayed(const rs_draw *draw, rs_error *error) {
    rs_text vertex = {0}, fragment = {0};
    rs_program_failure failure = {0};
    rs_relay_uniforms(draw, &vertex, &fragment);
    rs_program_source source = {.vertex = vertex.data, .fragment = fragment.data};
    rs_program *program = rs_text_check(&vertex, error) && rs_text_check(&fragment, error)
                              ? rs_program_create(&source, &failure, error)
                              : NULL;
    rs_text_free(&vertex);
    rs_text_free(&fragment);
    rs_text_free(&failure.log);
    return program;
}

static rs_program *compile_as_written(const rs_draw *draw, rs_error *error) {
    rs_program_source source = {.vertex = draw->vertex.text.data,
                                .fragment = draw->fragment.text.data};
    memcpy(source.attributes, draw->attributes, sizeof source.attributes);
    rs_program_failure failure = {0};
    rs_program *program = rs_program_create(&source, &failure, error);
    if (!program && error->code == RS_ERROR_SHADER) {
        const rs_glsl *user = blamed_stage(draw, &failure);
        if (user) {
            rs_glsl_explain_log(user, rs_text_string(&failure.log), draw->object->where, error);
        } else {
            rs_error_locate(error, draw->object->where);
        }
    }
    rs_text_free(&failure.log);
    return program;
}

/* Errors are told from the text as written, as is a user's shader that leaves no inputs free. */
static rs_program *compile(const rs_programs *programs, const rs_draw *draw, rs_error *error) {
    if (programs->relays_uniforms && draw->object->kind == RS_OBJECT_FIELD) {
        rs_error relayed;
        rs_program *program = compile_relayed(draw, &relayed);
        if (program || relayed.code != RS_ERROR_SHADER) {
            *error = program ? *error : relayed;
            return program;
        }
    }
    return compile_as_written(draw, error);
}

const rs_program *rs_programs_find(rs_programs *programs, const rs_draw *draw, rs_error *error) {
    rs_hash key;
    if (!rs_program_key(draw, &key, error)) {
        return NULL;
    }
    rs_program_slot *slot = programs->slots;
    for (int i = 1; i < RS_PROGRAM_SLOTS && !rs_hash_equal(&slot->key, &key); i++) {
        rs_program_slot *other = &programs->slots[i];
        if (rs_hash_equal(&other->key, &key) || other->last_use < slot->last_use) {
            slot = other;
        }
    }
    if (!rs_hash_equal(&slot->key, &key)) {
        rs_program *program = compile(programs, draw, error);
        if (!program) {
            return NULL;
        }
        rs_program_destroy(slot->program);
        *slot = (rs_program_slot){.key = key, .program = program};
    }
    slot->last_use = ++programs->clock;
    return slot->program;
}

void rs_programs_release(rs_programs *programs) {
    for (int i = 0; i < RS_PROGRAM_SLOTS; i++) {
        rs_program_destroy(programs->slots[i].program);
        programs->slots[i] = (rs_program_slot){0};
    }
}
