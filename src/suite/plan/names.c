#include "suite/plan/names.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/confine.h"
#include "base/file.h"
#include "base/path.h"
#include "suite/suite.h"

typedef struct search {
    rs_arena *arena;
    rs_error *error;
    const char *path; /* the first that was found */
    bool failed;
} search;

static bool exists(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0;
}

static void try_path(search *self, const char *folder, const char *name, const char *suffix) {
    if (!self->path && !self->failed) {
        const char *path =
            rs_arena_printf(self->arena, self->error, "%s%s%s", folder, name, suffix);
        self->failed = !path;
        self->path = path && exists(path) ? path : NULL;
    }
}

static void try_scene_folders(search *self, const char *name) {
    char *folder = rs_path_absolute(".", self->error);
    self->failed |= !folder;
    for (char *end = folder ? folder + strlen(folder) : NULL; end && !self->path && !self->failed;
         end = strrchr(folder, '/')) {
        *end = '\0';
        const char *whole =
            rs_arena_printf(self->arena, self->error, "%s/" RS_DEFAULT_SCENE_FOLDER, folder);
        char *way = whole ? rs_path_relative(".", whole, self->error) : NULL;
        const char *start = way ? rs_arena_join(self->arena, way, "", self->error) : NULL;
        self->failed |= !start;
        try_path(self, start, name, RS_SCENE_SUFFIX);
        try_path(self, start, name, "");
        free(way);
    }
    free(folder);
}

static void try_name(search *self, const char *name) {
    try_path(self, "", name, "");
    if (!self->path && rs_path_stays_inside(name)) {
        try_path(self, "", name, RS_SCENE_SUFFIX);
        try_scene_folders(self, name);
    }
}

/* For a scene that is under no `scenes` folder near by. */
static void try_results(search *self, const char *folder, const char *name) {
    const char *path = rs_arena_join(self->arena, folder, "results.json", self->error);
    rs_run run = {0};
    rs_error ignored;
    self->failed |= !path;
    bool has_scenes = path && rs_run_read(path, &run, &ignored) && !run.of_images;
    for (size_t i = 0; has_scenes && i < run.result_count; i++) {
        const rs_result *result = &run.results[i];
        const char *rest = rs_starts_with(result->name, name) ? result->name + strlen(name) : NULL;
        /* The name must be that of the file, and not of one of its cases. */
        if (rest && (!rest[0] || rest[0] == '@') && result->scene_path &&
            rs_starts_with(rs_path_name(result->scene_path), rs_path_name(name))) {
            try_path(self, "", result->scene_path, "");
        }
    }
    rs_run_release(&run);
}

bool rs_find_named_scene(const char *word, const char *results_folder, rs_arena *arena,
                         rs_named_scene *found, rs_error *error) {
    search self = {arena, error, .path = NULL};
    const char *at = strrchr(rs_path_name(word), '@');
    const char *file = at ? rs_arena_printf(arena, error, "%.*s", (int)(at - word), word) : word;
    *found = (rs_named_scene){word, NULL};
    if (!file) {
        return false;
    }
    /* A file's own name may hold an @. */
    const char *const names[] = {word, at && at[1] ? file : NULL};
    for (int from_results = 0; from_results <= (results_folder != NULL); from_results++) {
        for (size_t i = 0; i < RS_COUNT(names) && names[i]; i++) {
            if (from_results) {
                try_results(&self, results_folder, names[i]);
            } else {
                try_name(&self, names[i]);
            }
            if (self.path && (i == 0 || rs_is_file(self.path))) {
                *found = (rs_named_scene){self.path, i > 0 ? at + 1 : NULL};
                return true;
            }
            self.path = NULL;
        }
    }
    return !self.failed;
}

const char *rs_word_for_scene(const char *name, rs_named_scene scene, rs_arena *arena,
                              rs_error *error) {
    rs_named_scene found;
    if (!rs_find_named_scene(name, NULL, arena, &found, error)) {
        return NULL;
    }
    if (name[0] != '-' && rs_same_file(found.path, scene.path)) {
        return name;
    }
    return rs_arena_printf(arena, error, "%s%s%s", scene.path, scene.case_name ? "@" : "",
                           scene.case_name ? scene.case_name : "");
}
