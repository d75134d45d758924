#include "mesh/model/source.h"

#include <string.h>

#include "base/encoding.h"
#include "base/file.h"
#include "base/limits.h"
#include "base/path.h"

bool rs_model_record(rs_model_source *source, const rs_text *bytes) {
    return rs_assets_record(source->assets, source->path, RS_INPUT_MODEL, rs_text_string(bytes),
                            bytes->length, source->error);
}

bool rs_model_decode(rs_model_source *source, rs_text *bytes) {
    rs_text decoded = {0};
    bool ok =
        rs_decode_text(rs_text_string(bytes), bytes->length, source->path, &decoded, source->error);
    rs_text_free(bytes);
    *bytes = decoded;
    return ok && rs_model_record(source, bytes);
}

bool rs_model_add_file(rs_model_source *source, const char *name, rs_text *content) {
    rs_arena *arena = &source->scratch.arena;
    const char *copy =
        rs_text_check(content, source->error) ? rs_arena_string(arena, name, source->error) : NULL;
    rs_model_file file = {copy, *content};
    if (!copy || !RS_ARENA_PUSH(arena, source->files, source->file_count, source->error, file)) {
        rs_text_free(content);
        return false;
    }
    *content = (rs_text){0};
    return true;
}

rs_model_material *rs_model_add_material(rs_model_source *source) {
    bool added = RS_ARENA_PUSH(&source->scratch.arena, source->materials, source->material_count,
                               source->error, RS_NO_MODEL_MATERIAL);
    return added ? &source->materials[source->material_count - 1] : NULL;
}

bool rs_model_declare(rs_model_source *source, size_t primitives) {
    rs_assets projected = {.triangles = source->assets->triangles + source->declared};
    if (!rs_assets_count_triangles(&projected, primitives, source->error)) {
        return false;
    }
    source->declared += primitives;
    return true;
}

char *rs_model_string(rs_model_source *source, rs_span span) {
    char *copy =
        rs_arena_allocate(&source->scratch.arena, rs_span_length(span) + 1, 1, source->error);
    return copy ? memcpy(copy, span.start, rs_span_length(span)) : NULL;
}

static rs_span take_off_line(rs_span *rest) {
    rs_span line = {0};
    while (rest->start < rest->end && (line.start == line.end || *line.start == '#')) {
        line = rs_span_trim(rs_take_line(rest));
    }
    return line.start != line.end && *line.start != '#' ? line : (rs_span){rest->end, rest->end};
}

/* assimp allocates whatever an OFF header asks for, and makes up the lines that are missing. */
static bool check_off(rs_model_source *source, rs_span rest) {
    long long counts[2];
    size_t found = 0, lines = 0;
    while (found < 2 && rest.start < rest.end) {
        for (rs_span line = take_off_line(&rest); found < 2 && line.start < line.end;) {
            found += rs_span_integer(rs_take_word(&line), &counts[found]) && counts[found] >= 0;
        }
    }
    if (found < 2) {
        return RS_MODEL_FAIL(source, 0, "the header lacks the vertex and face counts");
    }
    while (rs_span_length(take_off_line(&rest)) > 0) {
        lines++;
    }
    return rs_model_declare(source, (size_t)counts[1]) &&
           (lines >= (size_t)(counts[0] + counts[1]) ||
            RS_MODEL_FAIL(source, 0,
                          "the model is cut short: it declares %lld vertices and %lld faces, and "
                          "has %zu lines for them",
                          counts[0], counts[1], lines));
}

static bool prepare_other(rs_model_source *source, rs_text *bytes) {
    bool is_off = rs_ends_with_ignoring_case(source->path, ".off");
    bool is_text = is_off || rs_starts_with(bytes->data, "\xef\xbb\xbf") ||
                   rs_starts_with(bytes->data, "\xff\xfe") ||
                   rs_starts_with(bytes->data, "\xfe\xff");
    source->restated = false;
    return (is_text ? rs_model_decode(source, bytes) : rs_model_record(source, bytes)) &&
           (!is_off || check_off(source, rs_span_of(bytes))) &&
           rs_model_add_file(source, rs_path_name(source->path), bytes);
}

static bool prepare_format(rs_model_source *source, rs_text *bytes) {
    static const struct {
        const char *mark; /* an extension, or the first bytes */
        bool (*prepare)(rs_model_source *source, rs_text *bytes);
    } formats[] = {{".stl", rs_stl_prepare},  {"glTF", rs_gltf_prepare}, {"ply\n", rs_ply_prepare},
                   {"ply\r", rs_ply_prepare}, {".obj", rs_obj_prepare},  {".ply", rs_ply_prepare},
                   {".glb", rs_gltf_prepare}, {".gltf", rs_gltf_prepare}};
    for (size_t i = 0; i < RS_COUNT(formats); i++) {
        const char *mark = formats[i].mark;
        if (mark[0] == '.' ? rs_ends_with_ignoring_case(source->path, mark)
                           : rs_starts_with(bytes->data, mark)) {
            source->restated = true;
            return formats[i].prepare(source, bytes);
        }
    }
    return prepare_other(source, bytes);
}

bool rs_model_prepare(rs_model_source *source) {
    rs_text bytes = {0};
    bool ok = rs_file_read(source->path, RS_MAX_DATA_BYTES, &bytes, source->error) &&
              (bytes.length > 0 || RS_MODEL_FAIL(source, 0, "the model is an empty file")) &&
              prepare_format(source, &bytes);
    rs_text_free(&bytes);
    return ok;
}

void rs_model_release_files(rs_model_source *source) {
    for (size_t i = 0; i < source->file_count; i++) {
        rs_text_free(&source->files[i].content);
    }
}

void rs_model_release(rs_model_source *source) {
    rs_model_release_files(source);
    rs_text_free(&source->corner_uvs);
    rs_assets_release(&source->scratch);
}
