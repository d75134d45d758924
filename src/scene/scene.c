#include "scene/scene.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "scene/foreign/foreign.h"
#include "scene/load/loader.h"

static bool load_requirements(rs_loader *loader, rs_requirements *requirements) {
    const rs_yaml *node = rs_yaml_get(loader->root, "requires");
    const rs_yaml *extensions = rs_yaml_get(node, "extensions");
    double tenths = 10 * rs_load_number(node, "gl", 0);
    static const int last_minor[] = {0, 5, 1, 3, 6};
    int version = (int)round(tenths);
    if (fabs(tenths - version) > 1e-9 || version >= 50 || version % 10 > last_minor[version / 10]) {
        return RS_REFUSE(loader, rs_yaml_key_location(node, "gl"),
                         "`gl` must be an OpenGL version such as 4.5; the last is 4.6");
    }
    /* A name that no driver lists would skip the scene everywhere, and nobody would notice. */
    for (size_t i = 0; i < rs_yaml_count(extensions); i++) {
        const rs_yaml *name = extensions->items[i];
        if (!rs_starts_with(name->text, "GL_")) {
            return RS_REFUSE(loader, name->where,
                             "an extension's name starts with GL_, and `%s` does not", name->text);
        }
    }
    requirements->where = rs_yaml_key_location(loader->root, "requires");
    requirements->gl_version = version;
    requirements->extension_count = rs_yaml_count(extensions);
    requirements->extensions = rs_load_texts(loader, extensions);
    return requirements->extensions != NULL;
}

static bool reads_like_false(const rs_yaml *reason) {
    static const char *const words[] = {"n",    "f",   "no",    "not", "nope",  "none",
                                        "null", "nil", "never", "off", "false", NULL};
    char word[8] = "";
    const char *start = reason->text + strspn(reason->text, " \t\n");
    size_t length = strcspn(start, " \t\n.,;!");
    if (length < sizeof word && !start[length + strspn(start + length, " \t\n.,;!")]) {
        memcpy(word, start, length);
    }
    rs_suggestion misspelt = {.word = word};
    rs_suggestion_offer(&misspelt, "false");
    return reason->number == 0 || !*start ||
           rs_yaml_choice(&(rs_yaml){.text = word}, words, -1) >= 0 ||
           (misspelt.best && misspelt.distance <= 1);
}

static bool load_skip(rs_loader *loader) {
    const rs_yaml *skip = rs_yaml_get(loader->root, "skip");
    if (!skip || !rs_yaml_boolean(skip, true)) {
        return true;
    }
    if (reads_like_false(skip)) {
        (void)RS_REFUSE(loader, skip->where, "`skip: %s` would be a reason to skip the scene",
                        skip->text);
        return RS_FAIL_HINT(loader->error,
                            "write `skip: false` to run it, or say why it is skipped");
    }
    loader->scene->skip_reason = rs_yaml_is_boolean(skip)
                                     ? "the scene says `skip: true`"
                                     : rs_arena_string(loader->arena, skip->text, loader->error);
    return loader->scene->skip_reason != NULL;
}

static bool load_include_paths(rs_loader *loader) {
    const rs_yaml *list = rs_yaml_get(loader->root, "include_paths");
    for (size_t i = 0; i < rs_yaml_count(list); i++) {
        if (!rs_is_folder(list->items[i]->text)) {
            return RS_FAIL_AT(loader->error, RS_ERROR_NOT_FOUND, list->items[i]->where,
                              "there is no folder %s", list->items[i]->text);
        }
    }
    loader->include_path_count = rs_yaml_count(list);
    loader->include_paths = rs_load_texts(loader, list);
    return loader->include_paths != NULL;
}

/* Imported defines are there for whichever scenes have GLSL; a scene's own must reach some. */
static bool check_defines(rs_loader *loader) {
    const rs_yaml *defines = rs_yaml_get(loader->root, "defines");
    return loader->glsl_bytes > 0 || rs_yaml_count(defines) == 0 ||
           defines->where.file != loader->document->path ||
           RS_REFUSE(loader, rs_yaml_key_location(loader->root, "defines"),
                     "`defines` has no effect: no object has GLSL");
}

static bool load_parts(rs_loader *loader, const rs_load_options *options) {
    rs_scene *scene = loader->scene;
    const char *name = options->case_name;
    const rs_yaml *chosen =
        rs_document_case(loader->document, &name, &loader->scratch, loader->error);
    chosen = rs_apply_changes(chosen, options->changes, &loader->scratch, loader->error);
    loader->root =
        chosen ? rs_unpack_exports(chosen, options, &loader->scratch, &scene->assets, loader->error)
               : NULL;
    if (!loader->root) {
        return false;
    }
    loader->preset = options->preset;
    scene->path = loader->document->path;
    scene->case_name = name ? rs_arena_string(loader->arena, name, loader->error) : NULL;
    return (!name || scene->case_name) && rs_load_frame(loader, options) &&
           load_requirements(loader, &scene->requirements) && load_skip(loader) &&
           load_include_paths(loader) &&
           rs_open_uniforms(loader, loader->root, &loader->scene_uniforms) &&
           rs_load_buffers(loader) && rs_load_passes(loader) && rs_check_buffers(loader) &&
           check_defines(loader) &&
           (!loader->preset || loader->has_used_preset ||
            RS_REFUSE(loader, RS_IN_FILE(scene->path), "no field has a preset `%s`",
                      loader->preset)) &&
           rs_load_pending_matrices(loader) && rs_load_expectations(loader) &&
           rs_text_check(&scene->assets.warnings, loader->error);
}

/* Frees the scene if it fails. */
static rs_scene *fill(rs_scene *scene, const rs_document *document, const rs_load_options *options,
                      rs_error *error) {
    rs_loader loader = {
        .document = document, .scene = scene, .arena = &scene->assets.arena, .error = error};
    bool ok = load_parts(&loader, options ? options : &(rs_load_options){0});
    rs_lookup_free(&loader.names);
    rs_lookup_free(&loader.shared);
    rs_arena_free(&loader.scratch);
    if (!ok) {
        rs_scene_free(scene);
    }
    return ok ? scene : NULL;
}

rs_scene *rs_scene_from_document(const rs_document *document, const rs_load_options *options,
                                 rs_error *error) {
    rs_scene *scene = rs_allocate(1, sizeof *scene, error);
    for (size_t i = 0; scene && i < document->assets->input_count; i++) {
        if (!rs_assets_add_input(&scene->assets, document->assets->inputs[i], error)) {
            rs_scene_free(scene);
            return NULL;
        }
    }
    return scene ? fill(scene, document, options, error) : NULL;
}

rs_scene *rs_scene_load(const char *path, const rs_load_options *options, rs_error *error) {
    rs_scene *scene = rs_allocate(1, sizeof *scene, error);
    if (!scene) {
        return NULL;
    }
    rs_document document;
    if (rs_document_read(&document, &scene->assets, path, options ? options->text : NULL, error)) {
        scene = fill(scene, &document, options, error);
    } else {
        rs_scene_free(scene);
        scene = NULL;
    }
    rs_document_release(&document);
    return scene;
}

void rs_scene_free(rs_scene *scene) {
    if (scene) {
        rs_assets_release(&scene->assets);
        free(scene);
    }
}
