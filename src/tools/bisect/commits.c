/* The commits of a git repository as a history. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/confine.h"
#include "base/escape.h"
#include "base/file.h"
#include "base/path.h"
#include "suite/plan/names.h"
#include "suite/reproduce.h"
#include "tools/bisect/build.h"
#include "tools/bisect/git_search.h"
#include "tools/bisect/keep.h"
#include "tools/bisect/worktree.h"

typedef struct scene_path {
    const char *given;
    const char *in_tree;   /* its place in the worktree; NULL when it is outside the repository */
    const char *case_name; /* or NULL for all */
    bool is_tracked;       /* one of the two ends has it */
} scene_path;

typedef struct commits {
    rs_history history; /* first, so that each is the other */
    rs_commit_range range;
    rs_arena *arena;
    rs_git user, tree;
    rs_git_search search;
    rs_build build;
    rs_keep keep;
    bool has_built;
    scene_path *paths;
    size_t path_count;
    const char *copy, *original; /* the worktree and the user's checkout, to begin a path with */
} commits;

static bool build(commits *self, const char *commit, const char **mesa, rs_error *error) {
    bool set_aside = self->keep.folder && self->has_built && rs_is_folder(self->build.prefix);
    self->has_built = true;
    return (!set_aside || rs_keep_set_aside(&self->keep, self->build.prefix, error)) &&
           rs_build_run(&self->build, commit, mesa, error);
}

static bool prepare(rs_history *history, const char *commit, rs_suite_options *options,
                    rs_error *error) {
    commits *self = (commits *)history;
    const char **paths = rs_arena_allocate(self->arena, self->path_count + 1, sizeof *paths, error);
    if (!paths || !rs_worktree_check_out(&self->tree, &self->user, commit, error) ||
        (self->range.build && !build(self, commit, &options->gl.mesa_prefix, error))) {
        return false;
    }
    if (options->images.command) {
        options->images.directory = self->tree.folder;
        options->images.environment = rs_build_environment(&self->build, commit, error);
        return options->images.environment != NULL;
    }
    options->paths = paths;
    for (size_t i = 0; i < self->path_count; i++) {
        const scene_path *path = &self->paths[i];
        if (!path->in_tree || access(path->in_tree, F_OK) == 0) {
            *paths = rs_arena_printf(
                self->arena, error, "%s%s%s", path->in_tree ? path->in_tree : path->given,
                path->case_name ? "@" : "", path->case_name ? path->case_name : "");
            if (!*paths++) {
                return false;
            }
        }
    }
    return options->paths[0] ||
           RS_FAIL(error, RS_ERROR_NOT_FOUND, "it has no %s", self->paths[0].given);
}

static bool advance(rs_history *history, const char *commit, rs_revision_verdict verdict,
                    rs_bisect_position *position, rs_error *error) {
    return rs_git_search_advance(&((commits *)history)->search, commit, verdict, position, error);
}

static const char *describe(rs_history *history, const char *commit, rs_error *error) {
    commits *self = (commits *)history;
    const char *line = RS_GIT(&self->user, error, "log", "-1", "--no-show-signature",
                              "--encoding=UTF-8", "--format=%H %s (%an <%ae>)", commit, "--");
    if (!line) {
        return NULL;
    }
    rs_text text = {0};
    rs_text_add_printable_line(&text, line);
    return rs_arena_take_text(self->arena, &text, error);
}

static void pair(rs_history *history, const char *before, const char *after, rs_side_labels *labels,
                 rs_text *arguments) {
    commits *self = (commits *)history;
    labels->verb = "bisect";
    labels->copy = self->copy;
    labels->original = self->original;
    rs_add_command_option(arguments, "good", before);
    rs_add_command_option(arguments, "bad", after);
    rs_add_command_option(arguments, "repo", self->range.repository);
    rs_add_command_option(arguments, "build", self->range.build);
    rs_add_command_option(arguments, "keep", self->range.keep);
}

/* The good end was built first, and any other `before` just ahead of the last. */
static bool keep(rs_history *history, const char *before, const char **good, const char **bad,
                 rs_error *error) {
    commits *self = (commits *)history;
    return !self->keep.folder || !self->build.makes_driver ||
           (rs_keep_pair(&self->keep, strcmp(before, history->good) == 0, self->build.prefix,
                         error) &&
            (*good = rs_arena_join(self->arena, self->keep.folder, "good", error)) &&
            (*bad = rs_arena_join(self->arena, self->keep.folder, "bad", error)));
}

static void close_history(rs_history *history) {
    commits *self = (commits *)history;
    rs_build_end(&self->build);
    rs_keep_close(&self->keep);
    rs_lookup_free(&self->search.judged);
}

static bool find_repository(commits *self, rs_error *error) {
    const char *top = RS_GIT(&self->user, error, "rev-parse", "--show-toplevel");
    if (!top && self->user.exit_code > 0) {
        top = RS_GIT(&self->user, error, "rev-parse", "--absolute-git-dir"); /* a bare one */
    }
    if (!top) {
        return RS_FAIL_HINT(error, "run in a git repository, or name one with --repo");
    }
    self->user.folder = top;
    return true;
}

static bool place_tree(commits *self, rs_error *error) {
    /* Under the same name, which matters when that is `scenes`. */
    const char *top = self->user.folder, *name = rs_path_name(top)[0] ? rs_path_name(top) : "root";
    if (self->range.keep) {
        if (!rs_keep_open(&self->keep, self->range.keep, name, self->arena, error)) {
            return false;
        }
        self->range.scratch = self->keep.folder;
    }
    self->tree.folder =
        rs_arena_printf(self->arena, error, "%s/tree/%s", self->range.scratch, name);
    char *way = self->tree.folder ? rs_path_relative(".", top, error) : NULL;
    if (way) {
        self->copy = rs_arena_printf(self->arena, error, "%s/", self->tree.folder);
        self->original =
            strcmp(way, ".") == 0 ? "" : rs_arena_printf(self->arena, error, "%s/", way);
    }
    free(way);
    return self->copy && self->original && rs_worktree_reset(&self->tree, error);
}

static bool find_ends(commits *self, rs_error *error) {
    rs_history *history = &self->history;
    bool backwards;
    if (!(history->good = rs_git_commit(&self->user, self->range.good, error)) ||
        !(history->bad = rs_git_commit(&self->user, self->range.bad, error)) ||
        !rs_git_is_ancestor(&self->user, history->bad, history->good, &backwards, error)) {
        return false;
    }
    if (strcmp(history->good, history->bad) == 0) {
        return RS_FAIL(error, RS_ERROR_INPUT, "--good and --bad are the same commit");
    }
    if (backwards) {
        rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE, "--bad is an ancestor of --good");
        return RS_FAIL_HINT(error,
                            "swap them: the search is for the commit that changed the frames");
    }
    self->search = (rs_git_search){&self->tree, .good = history->good, .bad = history->bad};
    return true;
}

/* The path may lead into the repository as it is spelt, or through a link. */
static bool place_path(commits *self, scene_path *path, rs_error *error) {
    char *spellings[] = {rs_path_absolute(path->given, error), realpath(path->given, NULL)};
    size_t length = strlen(self->user.folder);
    bool ok = spellings[0] != NULL;
    for (size_t i = 0; i < RS_COUNT(spellings); i++) {
        const char *whole = spellings[i];
        if (ok && !path->in_tree && whole && rs_starts_with(whole, self->user.folder) &&
            (whole[length] == '/' || !whole[length])) {
            path->in_tree =
                rs_arena_printf(self->arena, error, "%s%s", self->tree.folder, whole + length);
            ok = path->in_tree != NULL;
        }
        free(spellings[i]);
    }
    return ok;
}

static bool add_path(commits *self, const char *given, rs_error *error) {
    rs_named_scene named;
    return given && rs_find_named_scene(given, NULL, self->arena, &named, error) &&
           RS_ARENA_PUSH(self->arena, self->paths, self->path_count, error,
                         (scene_path){.given = named.path, .case_name = named.case_name}) &&
           place_path(self, &self->paths[self->path_count - 1], error);
}

/* The default is the `scenes` here, or else the one at the top of the repository. */
static bool list_paths(commits *self, const char *const *given, rs_error *error) {
    for (; given && *given; given++) {
        if (!add_path(self, *given, error)) {
            return false;
        }
    }
    const char *start = rs_is_folder(RS_DEFAULT_SCENE_FOLDER) ? "" : self->original;
    return self->path_count > 0 ||
           add_path(self, rs_arena_printf(self->arena, error, "%s" RS_DEFAULT_SCENE_FOLDER, start),
                    error);
}

static bool note_tracked_paths(commits *self, const char *commit, rs_error *error) {
    if (!rs_worktree_check_out(&self->tree, &self->user, commit, error)) {
        return false;
    }
    for (size_t i = 0; i < self->path_count; i++) {
        scene_path *path = &self->paths[i];
        path->is_tracked |= path->in_tree && access(path->in_tree, F_OK) == 0;
    }
    return true;
}

/* A path that neither end has is an untracked one of the user's, or else one for the build to make.
 */
static bool settle_paths(commits *self, bool *any_in_tree, rs_error *error) {
    rs_text notes = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < self->path_count; i++) {
        scene_path *path = &self->paths[i];
        bool exists = access(path->given, F_OK) == 0;
        if (!path->is_tracked && exists && path->in_tree) {
            rs_text_printf(&notes, "%s is in neither end's commit, and is taken as it is now\n",
                           path->given);
            path->in_tree = NULL;
        }
        ok = path->is_tracked || exists || (path->in_tree && self->range.build) ||
             RS_FAIL_AT(error, RS_ERROR_NOT_FOUND, RS_IN_FILE(path->given),
                        "there is no such scene or folder, here or at either end");
        *any_in_tree |= path->in_tree != NULL;
    }
    self->history.notes = rs_arena_take_text(self->arena, &notes, error);
    return ok && self->history.notes;
}

static bool open_history(commits *self, const rs_suite_options *options, rs_error *error) {
    /* A command runs in each commit's tree, and the paths are then names of its images. */
    bool any_in_tree = options->images.command != NULL;
    if (!find_repository(self, error) || !find_ends(self, error) || !place_tree(self, error) ||
        (!any_in_tree && !list_paths(self, options->paths, error)) ||
        !note_tracked_paths(self, self->history.bad, error) ||
        !note_tracked_paths(self, self->history.good, error) ||
        !settle_paths(self, &any_in_tree, error)) {
        return false;
    }
    if (!any_in_tree && !self->range.build) {
        rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE,
                     "every commit would draw the same: no scene is in the repository's commits, "
                     "and there is no --build");
        return RS_FAIL_HINT(error, "name committed scenes, or a --build that installs Mesa into "
                                   "$RENDER_SCENE_PREFIX");
    }
    self->build = (rs_build){self->range.build,       self->tree.folder,   self->range.scratch,
                             options->gl.mesa_prefix, options->out_folder, !any_in_tree,
                             options->stop,           .arena = self->arena};
    return !self->range.build || rs_build_begin(&self->build, error);
}

rs_history *rs_commit_history(const rs_commit_range *range, const rs_suite_options *options,
                              rs_arena *arena, rs_error *error) {
    commits *self = rs_arena_allocate(arena, 1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    rs_git git = {range->repository ? range->repository : ".", arena, .stop = options->stop};
    *self = (commits){
        .history = {"commit", .prepare = prepare, .advance = advance, .describe = describe,
                    .pair = pair, .keep = keep, .close = close_history},
        .range = *range,
        .arena = arena,
        .user = git,
        .tree = git,
    };
    if (!open_history(self, options, error)) {
        close_history(&self->history);
        return NULL;
    }
    return &self->history;
}
