#include "render/programs.h"

#include <string.h>

#include "render/draw/flat_uniforms.h"

static void add_uniform_names(rs_text *key, const rs_uniform *uniforms, size_t count) {
    for (size_t i = 0; i < count; i++) {
        rs_text_add_terminated(key, uniforms[i].name);
        rs_text_append(key, &uniforms[i].count, sizeof uniforms[i].count);
    }
}

/* A program remembers its uniforms. Draws share one only if they set the same ones, or a value that
 * one scene leaves to its initialiser would be the last scene's. */
bool rs_program_key(const rs_draw *draw, rs_hash *hash, rs_error *error) {
    rs_text key = {0};
    for (int i = 0; i < RS_GLSL_STAGES; i++) {
        const rs_text *text = &draw->stages[i].text;
        rs_text_add_terminated(&key,
                               text->data ? rs_hash_bytes(text->data, text->length).hex : NULL);
    }
    for (size_t i = 0; draw->object->shader && i < draw->object->shader->feedback_count; i++) {
        rs_text_add_terminated(&key, draw->object->shader->feedback_outputs[i]);
    }
    if (rs_draw_has_user_glsl(draw)) {
        add_uniform_names(&key, draw->uniforms, draw->uniform_count);
        add_uniform_names(&key, draw->object->uniforms, draw->object->uniform_count);
    }
    bool ok = rs_text_check(&key, error);
    *hash = rs_hash_bytes(rs_text_string(&key), key.length);
    rs_text_free(&key);
    return ok;
}

static bool is_about(const rs_glsl *user, const rs_program_failure *failure) {
    rs_error placed = {0};
    if (user) {
        rs_glsl_explain_log(user, rs_text_string(&failure->log), RS_NOWHERE, &placed);
    }
    return placed.line > 0;
}

/* A linker's log is about the last stage that has what it names, or else the first. A vertex shader
 * of ours can fail only by the #version that it takes from the user's. */
static const rs_glsl *blamed_stage(const rs_draw *draw, const rs_program_failure *failure) {
    const rs_glsl *blamed = NULL;
    for (int stage = RS_GLSL_STAGES; stage-- > 0;) {
        const rs_glsl *user = draw->stages[stage].user;
        blamed = user ? user : blamed;
        if (failure->stage == RS_GLSL_STAGES ? is_about(user, failure)
                                             : stage == (int)failure->stage) {
            return user ? user : draw->fragment.user;
        }
    }
    return blamed;
}

bool rs_wants_flat_uniforms(const rs_programs *programs, const rs_draw *draw) {
    return programs->wants_flat_uniforms && draw->object->kind == RS_OBJECT_FIELD;
}

bool rs_draw_source(const rs_draw *draw, bool flat_uniforms, rs_arena *arena,
                    rs_program_source *source, rs_error *error) {
    const rs_user_shader *shader = draw->object->shader;
    *source = (rs_program_source){.feedback_outputs = shader ? shader->feedback_outputs : NULL,
                                  .feedback_count = shader ? shader->feedback_count : 0};
    if (flat_uniforms) {
        rs_text vertex = {0}, fragment = {0};
        rs_uniforms_as_flat_inputs(draw, &vertex, &fragment);
        source->vertex = rs_arena_take_text(arena, &vertex, error);
        source->fragment = rs_arena_take_text(arena, &fragment, error);
        return source->vertex && source->fragment;
    }
    bool ok = true;
    for (int stage = 0; ok && stage < RS_GLSL_STAGES; stage++) {
        const char *text = draw->stages[stage].text.data;
        ok = !text || (source->stages[stage] = rs_arena_string(arena, text, error));
    }
    return ok;
}

/* The driver does not say how much of gl_FragData is written, and the rest is undefined. */
static void drop_unwritten_outputs(const rs_glsl *fragment, rs_program *program) {
    int written = fragment ? rs_glsl_implied_length(fragment, "gl_FragData") : 0;
    for (int i = written; written > 0 && i < RS_MAX_COLOR_LAYERS; i++) {
        program->outputs[i] = (rs_variable_type){0};
    }
}

static rs_program *compile(const rs_draw *draw, bool flat_uniforms, rs_error *error) {
    rs_arena arena = {0};
    rs_program_source source;
    rs_program_failure failure = {0};
    rs_program *program = rs_draw_source(draw, flat_uniforms, &arena, &source, error)
                              ? rs_program_create(&source, &failure, error)
                              : NULL;
    if (program) {
        drop_unwritten_outputs(draw->fragment.user, program);
    } else if (error->code == RS_ERROR_SHADER) {
        const rs_glsl *user = blamed_stage(draw, &failure);
        if (flat_uniforms && !is_about(user, &failure)) {
            program = compile(draw, false, error); /* the user's shader may leave no inputs free */
        } else if (user) {
            rs_glsl_explain_log(user, rs_text_string(&failure.log), draw->object->where, error);
        } else {
            rs_error_locate(error, draw->object->where);
        }
    }
    rs_text_free(&failure.log);
    rs_arena_free(&arena);
    return program;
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
        rs_program *program = compile(draw, rs_wants_flat_uniforms(programs, draw), error);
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
