#include "suite/plan/orphans.h"

#include <stdlib.h>
#include <string.h>

#include "base/confine.h"
#include "base/file.h"
#include "base/limits.h"
#include "base/walk.h"
#include "golden/own_image.h"

typedef struct search {
    const rs_plan *plan;
    const rs_golden_scope *scope;
    rs_arena *arena;
    const char **orphans;
    size_t count;
    rs_text stem;
} search;

/* Where the part below the golden folder starts, in a path that was joined to it. */
static const char *below(const char *folder, const char *path) {
    path += strcmp(folder, ".") == 0 ? 0 : strlen(folder);
    return path + strspn(path, "/");
}

/* An EXR without our attributes is the golden of a user's own image. */
static bool is_of_scene(const char *path, rs_golden_file file) {
    static const char attribute[] = "renderScene";
    rs_text bytes = {0};
    rs_arena arena = {0};
    rs_record record;
    rs_error ignored;
    bool is_ours =
        file == RS_GOLDEN_RECORD
            ? rs_file_read(path, RS_MAX_TEXT_BYTES, &bytes, &ignored) &&
                  rs_record_parse(&bytes, path, &arena, &record, &ignored) && record.pixels.hex[0]
            : !rs_file_read(path, RS_MAX_DATA_BYTES, &bytes, &ignored) ||
                  rs_image_format_of(rs_text_string(&bytes), bytes.length) != RS_FORMAT_EXR ||
                  memmem(bytes.data, bytes.length, attribute, strlen(attribute));
    rs_text_free(&bytes);
    rs_arena_free(&arena);
    return is_ours;
}

/* The search finds neither a scene beside the golden folder nor one with another extension, but
 * either may be named in another run. */
static bool is_unsearched_scene(const char *golden_folder, const char *name, bool *is_scene,
                                rs_error *error) {
    char *beside = rs_string_printf(error, "%s/../%s.scene", golden_folder, name);
    char *other =
        rs_string_printf(error, "%s/../" RS_DEFAULT_SCENE_FOLDER "/%s", golden_folder, name);
    bool ok = beside && other;
    *is_scene = ok && ((!strchr(name, '/') && rs_is_file(beside)) || rs_is_file(other));
    free(beside);
    free(other);
    return ok;
}

/* A scene that does not parse owns all of the cases that it may have. */
static bool has_owner(const search *within, const char *name, bool *owned, rs_error *error) {
    *owned = rs_plan_find(within->plan, name) != NULL;
    char *file = *owned ? NULL : rs_string_copy(name, error);
    bool ok = *owned || file;
    for (char *end = file ? file + strlen(file) : NULL; ok && end && !*owned;
         end = strrchr(file, '@')) {
        *end = '\0';
        const rs_entry *entry = rs_plan_find(within->plan, file);
        *owned = entry && entry->cases_unknown;
        ok = entry || is_unsearched_scene(within->scope->golden_folder, file, owned, error);
    }
    free(file);
    return ok;
}

/* A lone PNG or another program's JSON is not taken for a golden. */
static bool visit(const char *path, void *context, rs_error *error) {
    search *within = context;
    rs_text_truncate(&within->stem, 0);
    rs_text_add(&within->stem, path);
    rs_golden_file file = rs_golden_strip_suffix(&within->stem);
    if (file == RS_GOLDEN_COLOR || file == RS_GOLDEN_FILES) {
        return rs_text_check(&within->stem, error);
    }
    const char *name = rs_golden_name(below(within->scope->golden_folder, within->stem.data));
    bool owned = true;
    if (rs_starts_with(name, within->scope->prefix) && !has_owner(within, name, &owned, error)) {
        return false;
    }
    if (owned || !is_of_scene(path, file)) {
        return true;
    }
    char *stem = rs_arena_string(within->arena, within->stem.data, error);
    return stem && RS_ARENA_PUSH(within->arena, within->orphans, within->count, error, stem);
}

static bool remove_golden(const char *folder, const char *stem, rs_error *error) {
    rs_arena arena = {0};
    rs_golden_place place;
    bool ok = rs_golden_place_of(folder, below(folder, stem), NULL, &arena, &place, error) &&
              rs_golden_remove(&place, &arena, error);
    rs_arena_free(&arena);
    return ok;
}

bool rs_check_empty_folder(const rs_plan *plan, const rs_empty_folder *empty, rs_error *error) {
    rs_arena arena = {0};
    search within = {.plan = plan, .scope = &empty->scope, .arena = &arena};
    const char *goldens =
        rs_arena_join(&arena, empty->scope.golden_folder, empty->scope.prefix, error);
    bool ok =
        goldens && (!rs_is_folder(goldens) ||
                    rs_walk_folder(goldens, &(rs_walk){.visit = visit, .context = &within}, error));
    if (ok && within.count > 0) {
        rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(empty->path),
                     "holds no scene, so the goldens in %s cannot be tested", goldens);
        ok = RS_FAIL_HINT(error, "if it is a submodule, run `git submodule update --init`; if its "
                                 "scenes are gone for good, remove either folder");
    }
    rs_text_free(&within.stem);
    rs_arena_free(&arena);
    return ok;
}

bool rs_find_orphans(const rs_plan *plan, bool prune, rs_run *run, rs_error *error) {
    search within = {.plan = plan, .arena = &run->arena};
    rs_walk walk = {.visit = visit, .context = &within};
    bool ok = true;
    for (size_t i = 0; ok && i < plan->scope_count; i++) {
        within.scope = &plan->scopes[i];
        const char *folder = within.scope->golden_folder;
        size_t first = within.count;
        ok = !rs_is_folder(folder) || rs_walk_folder(folder, &walk, error);
        for (size_t j = first; ok && prune && j < within.count; j++) {
            ok = remove_golden(folder, within.orphans[j], error);
        }
    }
    rs_text_free(&within.stem);
    if (ok && within.count > 0) {
        qsort(within.orphans, within.count, sizeof *within.orphans, rs_compare_strings);
        for (size_t i = 0; i < within.count; i++) {
            if (i == 0 || strcmp(within.orphans[i - 1], within.orphans[i]) != 0) {
                within.orphans[run->orphan_count++] = within.orphans[i];
            }
        }
        run->orphans = within.orphans;
    }
    return ok;
}

bool rs_find_image_orphans(const rs_plan *plan, bool prune, rs_run *run, rs_error *error) {
    const char **orphans =
        rs_arena_allocate(&run->arena, plan->lone_golden_count, sizeof *orphans, error);
    bool ok = (run->orphans = orphans) != NULL;
    for (size_t i = 0; ok && i < plan->lone_golden_count; i++) {
        const char *name = plan->lone_goldens[i], *folder = NULL;
        for (const rs_golden_scope *scope = plan->scopes; scope < plan->scopes + plan->scope_count;
             scope++) {
            folder =
                rs_starts_with(rs_golden_name(name), scope->prefix) ? scope->golden_folder : folder;
        }
        if (!folder) {
            continue;
        }
        rs_arena arena = {0};
        rs_golden_place place;
        ok = rs_own_image_place(folder, name, NULL, &arena, &place, error);
        if (ok && !rs_golden_is_of_scene(&place)) {
            orphans[run->orphan_count] = rs_arena_join(&run->arena, folder, name, error);
            ok = orphans[run->orphan_count] && (!prune || rs_golden_remove(&place, &arena, error));
            run->orphan_count += ok;
        }
        rs_arena_free(&arena);
    }
    return ok;
}
