#include "glsl/files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/embedded.h"
#include "base/encoding.h"
#include "base/file.h"
#include "base/note.h"
#include "base/path.h"

#define LIBRARY_FOLDER "render-scene/"

static const rs_glsl_file *find_known(const rs_glsl_files *files, const char *identity) {
    for (size_t i = 0; i < files->count; i++) {
        if (files->list[i]->identity && strcmp(files->list[i]->identity, identity) == 0) {
            return files->list[i];
        }
    }
    return NULL;
}

static bool keep_string(rs_arena *arena, const char **string, rs_error *error) {
    if (!*string) {
        return true;
    }
    *string = rs_arena_string(arena, *string, error);
    return *string != NULL;
}

static const rs_glsl_file *add(rs_glsl_files *files, rs_glsl_file file, rs_error *error) {
    rs_arena *arena = &files->assets->arena;
    file.number = files->count;
    if (!keep_string(arena, &file.start.file, error) ||
        !keep_string(arena, &file.identity, error) || !keep_string(arena, &file.text, error)) {
        return NULL;
    }
    const rs_glsl_file *kept = rs_arena_copy(arena, &file, sizeof file, error);
    return kept && RS_ARENA_PUSH(arena, files->list, files->count, error, kept) ? kept : NULL;
}

static const rs_glsl_file *open_path(rs_glsl_files *files, const char *path, rs_input_kind kind,
                                     rs_error *error) {
    struct stat status;
    char identity[48] = "";
    RS_NOTE(RS_NOTE_IDENTITY, path);
    if (stat(path, &status) == 0) {
        snprintf(identity, sizeof identity, "%jx:%jx", (uintmax_t)status.st_dev,
                 (uintmax_t)status.st_ino);
    }
    const rs_glsl_file *file = find_known(files, identity);
    rs_text text = {0};
    if (!file && rs_assets_read_text(files->assets, path, kind, &text, error)) {
        file = add(files, (rs_glsl_file){{path, 1, 0}, identity, rs_text_string(&text), 0}, error);
    }
    rs_text_free(&text);
    return file;
}

static const rs_glsl_file *open_inline(rs_glsl_files *files, const rs_glsl_source *source,
                                       rs_error *error) {
    rs_text text = {0};
    const rs_glsl_file *file = NULL;
    if (rs_decode_text(source->text, strlen(source->text), source->where.file, &text, error)) {
        for (size_t i = 0; i < files->count && !file; i++) {
            const rs_glsl_file *known = files->list[i];
            file = !known->identity && !strcmp(known->text, rs_text_string(&text)) ? known : NULL;
        }
        rs_glsl_file fresh = {.start = source->where, .text = rs_text_string(&text)};
        file = file ? file : add(files, fresh, error);
    }
    rs_text_free(&text);
    return file;
}

const rs_glsl_file *rs_glsl_open_source(rs_glsl_files *files, const rs_glsl_source *source,
                                        rs_error *error) {
    const rs_glsl_file *file = source->path ? open_path(files, source->path, RS_INPUT_SHADER, error)
                                            : open_inline(files, source, error);
    if (!file) {
        rs_error_locate(error, source->where);
    }
    return file;
}

static const rs_glsl_file *open_library(rs_glsl_files *files, const char *name, rs_error *error) {
    char embedded_name[128];
    snprintf(embedded_name, sizeof embedded_name, "shaders/%s", name + strlen(LIBRARY_FOLDER));
    const char *text = rs_embedded(embedded_name);
    if (!text) {
        rs_error_set(error, RS_ERROR_NOT_FOUND, RS_NOWHERE, "cannot find the include \"%s\"", name);
        rs_error_hint(error, "the built-in shape library is <" LIBRARY_FOLDER "shapes.glsl>");
        return NULL;
    }
    const rs_glsl_file *file = find_known(files, name);
    return file ? file : add(files, (rs_glsl_file){{name, 1, 0}, name, text, 0}, error);
}

/* Place 0 is beside the including file, and the search paths follow. */
static char *candidate_path(const rs_glsl_files *files, const char *includer, const char *name,
                            size_t place, rs_error *error) {
    if (place == 0) {
        return rs_path_beside(includer, name, error);
    }
    /* ARB_shading_language_include spells names from the root of the search tree. */
    char *folder = rs_string_printf(error, "%s/", files->request->include_paths[place - 1]);
    char *path = folder ? rs_path_beside(folder, name + strspn(name, "/"), error) : NULL;
    free(folder);
    return path;
}

const rs_glsl_file *rs_glsl_open_include(rs_glsl_files *files, const rs_glsl_file *from,
                                         const char *name, rs_error *error) {
    if (rs_starts_with(name, LIBRARY_FOLDER)) {
        return open_library(files, name, error);
    }
    const char *includer = from->start.file ? from->start.file : "";
    const rs_glsl_file *file = NULL;
    rs_text tried = {0};
    bool searching = true;
    size_t last = files->request->include_path_count;
    for (size_t place = 0; searching && !tried.failed && place <= last; place++) {
        char *path = candidate_path(files, includer, name, place, error);
        searching = path && !rs_is_file(path);
        if (searching) {
            rs_text_printf(&tried, "%s%s", place ? ", " : "", path);
        } else if (path) {
            file = open_path(files, path, RS_INPUT_INCLUDE, error);
        }
        free(path);
    }
    if (searching && rs_text_check(&tried, error)) {
        rs_error_set(error, RS_ERROR_NOT_FOUND, RS_NOWHERE, "cannot find the include \"%s\"", name);
        rs_error_hint(error, "tried %s; `include_paths` adds folders to search", tried.data);
    }
    rs_text_free(&tried);
    return file;
}
