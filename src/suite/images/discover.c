#include "suite/images/discover.h"

#include <stdlib.h>
#include <string.h>

#include "base/confine.h"
#include "base/file.h"
#include "base/journal.h"
#include "base/note.h"
#include "base/path.h"
#include "base/walk.h"
#include "golden/own_image.h"
#include "suite/out_folder.h"

typedef struct image_file {
    const char *name, *path;
    rs_golden_file kind; /* RS_GOLDEN_FILES for a format that is not compared */
} image_file;

typedef struct listing {
    rs_arena *arena;
    const char *folder;
    const char *other; /* left out, if it is inside the folder */
    image_file *files; /* sorted by name, and then by kind */
    size_t count;
} listing;

static bool is_other_format(const char *path) {
    static const char *const suffixes[] = {".jpg", ".jpeg", ".bmp", ".tga",  ".ppm", ".pam",
                                           ".pfm", ".hdr",  ".tif", ".tiff", ".webp"};
    bool is_image = false;
    for (size_t i = 0; i < RS_COUNT(suffixes); i++) {
        is_image |= rs_ends_with_ignoring_case(path, suffixes[i]);
    }
    return is_image;
}

static bool visit(const char *path, void *context, rs_error *error) {
    listing *self = context;
    const char *below = path + (strcmp(self->folder, ".") == 0 ? 0 : strlen(self->folder));
    below += strspn(below, "/");
    size_t length = strlen(below);
    image_file file = {.kind = rs_own_image_kind(below, &length)};
    if (file.kind == RS_GOLDEN_FILES && !is_other_format(below)) {
        return true;
    }
    file.name = rs_arena_printf(self->arena, error, "%.*s", (int)length, below);
    file.path = rs_arena_string(self->arena, path, error);
    return file.name && file.path &&
           RS_ARENA_PUSH(self->arena, self->files, self->count, error, file);
}

/* The files of a folder that has just been left are the last in the list. */
static bool leave(const char *folder, void *context, rs_error *error) {
    listing *self = context;
    if (strcmp(folder, self->folder) == 0 ||
        !(rs_same_file(folder, self->other) || rs_is_out_folder(folder))) {
        return true;
    }
    const char *start = rs_arena_join(self->arena, folder, "", error);
    for (size_t i = self->count; start && i > 0 && rs_starts_with(self->files[i - 1].path, start);
         i--) {
        self->files[i - 1].name = NULL;
    }
    return start != NULL;
}

static int by_name_and_kind(const void *first, const void *second) {
    const image_file *a = first, *b = second;
    int order = strcmp(a->name, b->name);
    order = order ? order : (int)a->kind - (int)b->kind;
    return order ? order : strcmp(a->path, b->path);
}

/* `*unread` becomes the path of a file in another format, if there is one. */
static bool list_folder(listing *self, const char **unread, rs_error *error) {
    RS_NOTE(RS_NOTE_LISTING, self->folder, .suffix = ".png");
    RS_NOTE(RS_NOTE_LISTING, self->folder, .suffix = ".exr");
    if (!rs_walk_folder(self->folder, &(rs_walk){true, visit, self, leave}, error)) {
        return false;
    }
    size_t kept = 0;
    for (size_t i = 0; i < self->count; i++) {
        const image_file *file = &self->files[i];
        if (file->name && file->kind == RS_GOLDEN_FILES) {
            *unread = file->path;
        } else if (file->name) {
            self->files[kept++] = *file;
        }
    }
    self->count = kept;
    if (kept > 1) {
        qsort(self->files, kept, sizeof *self->files, by_name_and_kind);
    }
    return true;
}

static bool add_images(rs_plan *plan, const listing *images, const char *goldens, rs_error *error) {
    for (size_t i = 0; i < images->count; i++) {
        const image_file *file = &images->files[i];
        if (i == 0 || strcmp(file[-1].name, file->name) != 0) {
            if (!rs_plan_add(plan, (rs_entry){file->name, file->path, .golden_folder = goldens},
                             error)) {
                return false;
            }
        } else if (file->kind == RS_GOLDEN_EXR || file->kind == file[-1].kind) {
            rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(file->path),
                         "two images are named \"%s\": this one and %s", file->name, file[-1].path);
            return RS_FAIL_HINT(error, "rename one; the parts of one frame are NAME.png, "
                                       "NAME.depth.exr and NAME.color.exr");
        }
    }
    return true;
}

static int by_name(const void *a, const void *b) {
    return strcmp(((const rs_entry *)a)->name, ((const rs_entry *)b)->name);
}

static void sort_and_merge(rs_plan *plan) {
    size_t kept = 0;
    if (plan->found_count > 1) {
        qsort(plan->found, plan->found_count, sizeof *plan->found, by_name);
    }
    for (size_t i = 0; i < plan->found_count; i++) {
        if (kept == 0 || by_name(&plan->found[kept - 1], &plan->found[i]) != 0) {
            plan->found[kept++] = plan->found[i];
        }
    }
    plan->found_count = kept;
}

/* Another driver's own golden says nothing about this run, so it fails no test. */
static bool add_lone_goldens(rs_plan *plan, const listing *goldens, const rs_suite_options *options,
                             rs_error *error) {
    const char *driver =
        options->images.command ? rs_driver_name(&options->gl) : options->gl.driver;
    size_t image_count = plan->found_count;
    bool ok = true;
    for (size_t i = 0; ok && i < goldens->count; i++) {
        const image_file *file = &goldens->files[i];
        rs_entry entry = {rs_golden_name(file->name), file->path, .golden_folder = goldens->folder};
        if ((i > 0 && strcmp(file[-1].name, file->name) == 0) ||
            (image_count > 0 && bsearch(&entry, plan->found, image_count, sizeof entry, by_name))) {
            continue;
        }
        bool applies =
            entry.name == file->name || (driver && rs_starts_with(file->name + 1, driver) &&
                                         file->name + 1 + strlen(driver) + 1 == entry.name);
        ok = applies && options->rules.mode == RS_SUITE_TEST
                 ? rs_plan_add(plan, entry, error)
                 : RS_ARENA_PUSH(&plan->arena, plan->lone_goldens, plan->lone_golden_count, error,
                                 file->name);
    }
    return ok;
}

static bool search_folders(rs_plan *plan, const rs_suite_options *options, rs_error *error) {
    listing images = {&plan->arena, options->images.folder, rs_image_goldens(options), .count = 0};
    listing goldens = {&plan->arena, images.other, images.folder, .count = 0};
    if (rs_same_file(images.folder, goldens.folder)) {
        rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(images.folder),
                     "the images cannot be their own goldens");
        return RS_FAIL_HINT(error, "name another folder with --golden");
    }
    const char *out = options->out_folder;
    const char *const folders[] = {images.folder, goldens.folder};
    for (size_t i = 0; out && i < RS_COUNT(folders); i++) {
        if (rs_same_file(out, folders[i]) || rs_out_folder_owns(out, folders[i])) {
            rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(folders[i]),
                         "cannot hold the %s: this run writes and removes its own pictures there",
                         i == 0 ? "images" : "goldens");
            return RS_FAIL_HINT(error, "choose another output folder with --out");
        }
    }
    rs_journal_recover(goldens.folder);
    const char *unread_golden;
    return list_folder(&images, &plan->unread_image, error) &&
           add_images(plan, &images, goldens.folder, error) &&
           (!rs_may_exist(goldens.folder) || list_folder(&goldens, &unread_golden, error)) &&
           add_lone_goldens(plan, &goldens, options, error);
}

/* No search would have found a name with a hidden part. */
static bool add_names(rs_plan *plan, const rs_suite_options *options, rs_error *error) {
    bool ok = true;
    for (const char *const *name = options->images.names; ok && *name; name++) {
        ok = (**name != '.' && !strstr(*name, "/."))
                 ? rs_plan_add(plan,
                               (rs_entry){*name, *name, .golden_folder = rs_image_goldens(options)},
                               error)
                 : RS_FAIL(error, RS_ERROR_INPUT, "\"%s\" cannot be the name of a golden", *name);
    }
    return ok;
}

/* Goldens with no image are looked for only where every image is chosen. */
static bool add_scope(rs_plan *plan, const rs_suite_options *options, const char *prefix,
                      rs_error *error) {
    return RS_ARENA_PUSH(&plan->arena, plan->scopes, plan->scope_count, error,
                         (rs_golden_scope){rs_image_goldens(options), prefix});
}

/* Marks the image of this name, with or without a file's suffix, or else all those below it. */
static bool mark_named(rs_plan *plan, const rs_suite_options *options, char *name, bool *any,
                       rs_error *error) {
    const char *prefix = rs_arena_join(&plan->arena, name, "", error);
    rs_entry *entry = (rs_entry *)rs_plan_find(plan, name);
    size_t length;
    if (!entry && rs_own_image_kind(name, &length) != RS_GOLDEN_FILES) {
        name[length] = '\0';
        entry = (rs_entry *)rs_plan_find(plan, name);
    }
    if (entry) {
        entry->is_unnamed = false;
        *any = true;
        return prefix != NULL;
    }
    for (entry = plan->found; prefix && name[0] && entry < plan->found + plan->found_count;
         entry++) {
        if (rs_starts_with(entry->name, prefix)) {
            entry->is_unnamed = false;
            *any = true;
        }
    }
    return prefix && (!*any || add_scope(plan, options, prefix, error));
}

static bool mark_word(rs_plan *plan, const char *word, const rs_suite_options *options,
                      rs_error *error) {
    const char *folder = options->images.folder;
    char *name = rs_arena_string(&plan->arena, word + (rs_starts_with(word, "./") ? 2 : 0), error);
    char *below = rs_arena_take_string(&plan->arena,
                                       rs_path_relative(folder ? folder : ".", word, error), error);
    bool any = false;
    if (!name || !below || !mark_named(plan, options, name, &any, error) ||
        (!any && word[0] && !mark_named(plan, options, below, &any, error))) {
        return false;
    }
    if (any) {
        return true;
    }
    rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE, "no image is named \"%s\"", word);
    return RS_FAIL_HINT(error, "a name is a path below the folder of images, less its extension");
}

bool rs_discover_images(rs_plan *plan, const rs_suite_options *options, rs_error *error) {
    bool ok = (options->images.names ? add_names : search_folders)(plan, options, error);
    sort_and_merge(plan);
    const char *const *words = options->paths;
    for (size_t i = 0; i < plan->found_count; i++) {
        plan->found[i].is_unnamed = words && words[0];
    }
    ok = ok && ((words && words[0]) || add_scope(plan, options, "", error));
    for (; ok && words && *words; words++) {
        ok = mark_word(plan, *words, options, error);
    }
    return ok;
}
