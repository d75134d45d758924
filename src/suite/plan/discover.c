#include "suite/plan/discover.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/confine.h"
#include "base/file.h"
#include "base/note.h"
#include "base/path.h"
#include "base/walk.h"
#include "golden/golden.h"
#include "scene/scene.h"

#define SCENES_PART "/" RS_DEFAULT_SCENE_FOLDER "/"

typedef struct search {
    rs_plan *plan;
    const char *golden_folder; /* as given, or NULL */
} search;

/* Where a file stands in its suite. */
typedef struct place {
    const char *golden_folder;
    char *name; /* with its extension */
    bool under_scenes;
} place;

/* The golden folder in `home`, spelt from the root only when the user's path is. */
static const char *golden_folder_in(search *within, const char *home, bool absolute,
                                    rs_error *error) {
    rs_plan *plan = within->plan;
    char *shown = absolute ? rs_string_copy(home, error) : rs_path_relative(".", home, error);
    char *folder = shown ? rs_path_join(shown, RS_DEFAULT_GOLDEN_FOLDER, error) : NULL;
    const char *last = plan->found_count ? plan->found[plan->found_count - 1].golden_folder : "";
    const char *kept = !folder                     ? NULL
                       : strcmp(folder, last) == 0 ? last
                                                   : rs_arena_string(&plan->arena, folder, error);
    free(shown);
    free(folder);
    return kept;
}

static bool find_place(search *within, const char *path, place *found, rs_error *error) {
    char *absolute = rs_path_absolute(path, error);
    if (!absolute) {
        return false;
    }
    char *nearest = NULL;
    for (char *next = strstr(absolute, SCENES_PART); next; next = strstr(next + 1, SCENES_PART)) {
        nearest = next;
    }
    found->under_scenes = nearest != NULL;
    found->name =
        rs_arena_string(&within->plan->arena,
                        nearest ? nearest + strlen(SCENES_PART) : rs_path_name(absolute), error);
    char *end_of_home = nearest ? nearest : strrchr(absolute, '/');
    end_of_home[end_of_home == absolute] = '\0';
    found->golden_folder = within->golden_folder
                               ? within->golden_folder
                               : golden_folder_in(within, absolute, path[0] == '/', error);
    free(absolute);
    return found->name && found->golden_folder;
}

static bool add_file(search *within, const char *path, rs_error *error) {
    rs_arena *arena = &within->plan->arena;
    place found;
    if (!find_place(within, path, &found, error)) {
        return false;
    }
    if (rs_ends_with_ignoring_case(found.name, RS_SCENE_SUFFIX)) {
        found.name[strlen(found.name) - strlen(RS_SCENE_SUFFIX)] = '\0';
    }
    rs_entry entry = {found.name, rs_arena_string(arena, path, error),
                      .golden_folder = found.golden_folder};
    if (!entry.scene_path) {
        return false;
    }
    const char **cases = NULL;
    size_t case_count = 0;
    rs_error problem;
    /* A file that does not parse costs one result: its worker meets the error again. */
    entry.cases_unknown = !rs_scene_list_cases(path, arena, &cases, &case_count, &problem);
    if (entry.cases_unknown && problem.code == RS_ERROR_MEMORY) {
        return RS_FAIL_MEMORY(error);
    }
    if (entry.cases_unknown || case_count == 0) {
        return rs_plan_add(within->plan, entry, error);
    }
    for (size_t i = 0; i < case_count; i++) {
        entry.case_name = cases[i];
        entry.name = rs_arena_printf(arena, error, "%s@%s", found.name, cases[i]);
        if (!entry.name || !rs_plan_add(within->plan, entry, error)) {
            return false;
        }
    }
    return true;
}

/* A link to nothing is known by its goldens to have been a folder of scenes. */
static bool check_link(search *within, const char *path, rs_error *error) {
    struct stat status;
    if (stat(path, &status) == 0) {
        return true;
    }
    place found;
    const char *goldens =
        find_place(within, path, &found, error)
            ? rs_arena_join(&within->plan->arena, found.golden_folder, found.name, error)
            : NULL;
    if (goldens && found.under_scenes && rs_is_folder(goldens)) {
        rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(path),
                     "leads nowhere, so the scenes of %s cannot be tested", goldens);
        return RS_FAIL_HINT(error, "restore what the link points at, or remove the link");
    }
    return goldens != NULL;
}

static bool visit_file(const char *path, void *within, rs_error *error) {
    return (rs_ends_with_ignoring_case(path, RS_SCENE_SUFFIX) ? add_file : check_link)(within, path,
                                                                                       error);
}

/* The name that it finds is what those of the folder's scenes begin with. */
static bool find_folder_place(search *within, const char *folder, place *found, rs_error *error) {
    const char *any_file = rs_arena_join(&within->plan->arena, folder, "x", error);
    if (!any_file || !find_place(within, any_file, found, error)) {
        return false;
    }
    found->name[strlen(found->name) - 1] = '\0';
    return true;
}

static bool note_if_empty(const char *folder, void *context, rs_error *error) {
    search *within = context;
    rs_plan *plan = within->plan;
    const char *last = plan->found_count ? plan->found[plan->found_count - 1].scene_path : "";
    const char *start = rs_arena_join(&plan->arena, folder, "", error);
    if (!start || rs_starts_with(last, start)) {
        return start != NULL;
    }
    place found;
    const char *path = rs_arena_string(&plan->arena, folder, error);
    return path && find_folder_place(within, folder, &found, error) &&
           (!found.under_scenes ||
            RS_ARENA_PUSH(&plan->arena, plan->empty_folders, plan->empty_folder_count, error,
                          (rs_empty_folder){path, {found.golden_folder, found.name}}));
}

static bool add_scope(search *within, const char *folder, rs_error *error) {
    rs_plan *plan = within->plan;
    place found;
    if (!find_folder_place(within, folder, &found, error)) {
        return false;
    }
    if (!found.under_scenes && within->golden_folder) {
        return true; /* loose scenes say nothing about the rest of a shared golden folder */
    }
    return RS_ARENA_PUSH(&plan->arena, plan->scopes, plan->scope_count, error,
                         (rs_golden_scope){found.golden_folder, found.name});
}

bool rs_discover(rs_plan *plan, const char *path, const char *golden_folder, rs_error *error) {
    search within = {plan, golden_folder};
    RS_NOTE(RS_NOTE_KIND, path);
    RS_NOTE(RS_NOTE_LISTING, path, .suffix = RS_SCENE_SUFFIX);
    struct stat status;
    if (stat(path, &status) != 0) {
        rs_error_from_errno(error, path, "open");
        if (strcmp(path, RS_DEFAULT_SCENE_FOLDER) == 0) {
            rs_error_hint(error, "name a scene or a folder, or start a suite with "
                                 "`render-scene init`");
        }
        return false;
    }
    if (!S_ISDIR(status.st_mode)) {
        return add_file(&within, path, error);
    }
    rs_walk walk = {
        .follow_links = true, .visit = visit_file, .context = &within, .leave = note_if_empty};
    return add_scope(&within, path, error) && rs_walk_folder(path, &walk, error);
}
