#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/walk.h"
#include "cli/arguments.h"
#include "cli/output.h"
#include "cli/time_limit.h"
#include "scene/document.h"

typedef struct tally {
    size_t files, bad_files, cases;
} tally;

/* A fault in what all of a file's cases share is shown once, not once for each. */
static void print_once(rs_text *shown, const char *report, const char *case_name) {
    if (!report[0] || strstr(rs_text_string(shown), report)) {
        return;
    }
    rs_text_add(shown, report);
    cli_print(stderr, "%s", report);
    if (case_name) {
        cli_print(stderr, "  in case: %s\n", case_name);
    }
}

static bool check_case(const rs_document *document, const char *name, rs_text *shown) {
    rs_error error = {0};
    rs_scene *scene =
        rs_scene_from_document(document, &(rs_load_options){.case_name = name}, &error);
    if (scene) {
        print_once(shown, rs_text_string(&scene->assets.warnings), NULL);
        rs_scene_free(scene);
        return true;
    }
    rs_text report = {0};
    rs_error_format(&report, &error);
    rs_text_add(&report, "\n");
    print_once(shown, rs_text_string(&report), name);
    rs_text_free(&report);
    return false;
}

/* False if the time limit cannot be set, which starts afresh for each case. */
static bool check_file(const cli_arguments *arguments, const char *path, tally *total,
                       rs_error *problem) {
    bool timed = cli_start_time_limit(arguments, path, problem);
    if (!timed) {
        return false;
    }
    rs_error error = {0};
    rs_assets assets = {0};
    rs_document document;
    rs_text shown = {0};
    bool ok = rs_document_read(&document, &assets, path, NULL, &error);
    if (!ok) {
        cli_print_error(&error);
    } else if (!document.cases) {
        ok = check_case(&document, NULL, &shown);
    } else {
        for (size_t i = 0; timed && i < document.cases->count; i++, total->cases++) {
            ok &= check_case(&document, document.cases->keys[i]->text, &shown);
            timed = cli_start_time_limit(arguments, path, problem);
        }
    }
    cli_stop_time_limit();
    if (!ok && !strstr(rs_text_string(&shown), path) && strcmp(error.file, path) != 0) {
        cli_print(stderr, "  in scene: %s\n", path);
    }
    total->files++;
    total->bad_files += !ok;
    rs_text_free(&shown);
    rs_document_release(&document);
    rs_assets_release(&assets);
    return timed;
}

typedef struct path_list {
    rs_arena *arena;
    const char **paths;
    size_t count;
} path_list;

static bool note_scene(const char *path, void *context, rs_error *error) {
    path_list *found = context;
    if (!rs_ends_with_ignoring_case(path, ".scene")) {
        return true;
    }
    const char *copy = rs_arena_string(found->arena, path, error);
    return copy && RS_ARENA_PUSH(found->arena, found->paths, found->count, error, copy);
}

static bool check_folder(const cli_arguments *arguments, const char *folder, tally *total,
                         rs_error *error) {
    path_list found = {.arena = arguments->arena};
    if (!rs_walk_folder(folder, &(rs_walk){true, note_scene, .context = &found}, error)) {
        return false;
    }
    if (found.count > 1) {
        qsort(found.paths, found.count, sizeof *found.paths, rs_compare_strings);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < found.count; i++) {
        ok = check_file(arguments, found.paths[i], total, error);
    }
    return ok;
}

static int run(const cli_arguments *arguments, rs_error *error) {
    tally total = {0};
    for (size_t i = 0; i < arguments->operand_count; i++) {
        const char *path = arguments->operands[i];
        if (!(rs_is_folder(path) ? check_folder : check_file)(arguments, path, &total, error)) {
            return CLI_EXIT_USAGE;
        }
    }
    if (total.files == 0) {
        return CLI_REFUSE(error, "found no .scene file to check");
    }
    cli_print(stdout, "%zu scene%s", total.files, rs_plural(total.files));
    if (total.cases > 0) {
        cli_print(stdout, " with %zu case%s", total.cases, rs_plural(total.cases));
    }
    cli_print(stdout, " checked: %zu with errors\n", total.bad_files);
    return total.bad_files > 0 ? CLI_EXIT_USAGE : CLI_EXIT_OK;
}

const cli_command cli_check_command = {
    .name = "check",
    .operands = "SCENE...",
    .least_operands = 1,
    .most_operands = CLI_ANY_NUMBER,
    .summary = "validate scenes without rendering them",
    .description =
        "Loads every case of each scene, with its imports, models, images and GLSL, and\n"
        "reports each one that has a fault. A folder is searched for .scene files.\n"
        "It needs no GL context, so it does not compile the shaders.",
    .example = "render-scene check scenes",
    .options = {cli_time_limit_options},
    .run = run,
};
