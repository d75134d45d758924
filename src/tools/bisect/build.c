#include "tools/bisect/build.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/confine.h"
#include "base/file.h"
#include "base/path.h"
#include "gl/prefix.h"
#include "tools/bisect/git.h"
#include "workers/channel.h"
#include "workers/process.h"

#define PREFIX_HINT                                                                                \
    "name a new or empty folder with --mesa, or leave --mesa out and install into "                \
    "$RENDER_SCENE_PREFIX"

/* With a final slash, and with links resolved if it exists. */
static char *whole_folder(const char *path, rs_arena *arena, rs_error *error) {
    char *whole = realpath(path, NULL);
    whole = whole ? whole : rs_path_absolute(path, error);
    char *kept = whole ? rs_arena_printf(arena, error, "%s/", whole) : NULL;
    free(whole);
    return kept;
}

static bool adopt_prefix(rs_build *build, rs_error *error) {
    char *prefix = whole_folder(build->mesa, build->arena, error);
    const char *out = prefix ? whole_folder(build->out_folder, build->arena, error) : NULL;
    if (!out) {
        return false;
    }
    if (rs_starts_with(out, prefix)) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(build->mesa),
                          "the prefix is emptied before each build, so it cannot hold --out");
    }
    prefix[strlen(prefix) - 1] = '\0';
    build->prefix = prefix;
    build->prefix_existed = rs_is_folder(prefix);
    build->makes_driver = true;
    return true;
}

bool rs_build_begin(rs_build *build, rs_error *error) {
    if (build->mesa && (access(build->mesa, F_OK) != 0 || rs_is_empty_folder(build->mesa))) {
        return adopt_prefix(build, error);
    }
    if (build->mesa && build->must_make_driver) {
        rs_error_set(
            error, RS_ERROR_INPUT, RS_IN_FILE(build->mesa),
            "the prefix is not empty, and what it holds could pass for a revision's build");
        return RS_FAIL_HINT(error, PREFIX_HINT);
    }
    if (build->mesa) {
        const rs_mesa_prefix *found = rs_mesa_prefix_find(build->mesa, build->arena, error);
        if (!found) {
            return false;
        }
        build->mesa_is_fixed = true;
        build->fixed_mesa = found->build;
    }
    return (build->prefix = rs_arena_join(build->arena, build->scratch, "prefix", error)) != NULL;
}

static bool empty_prefix(const rs_build *build, rs_error *error) {
    /* The folder itself may be one that cannot be removed, such as a mount point. */
    return (rs_remove_tree(build->prefix) || rs_is_empty_folder(build->prefix) ||
            RS_FAIL_AT(error, RS_ERROR_IO, RS_IN_FILE(build->prefix), "cannot empty the prefix")) &&
           rs_make_folders(build->prefix, error);
}

const char *const *rs_build_environment(const rs_build *build, const char *commit,
                                        rs_error *error) {
    rs_arena *arena = build->arena;
    const char *folder = rs_arena_join(arena, build->scratch, "build", error);
    const char *environment[] = {
        rs_arena_printf(arena, error, "RENDER_SCENE_PREFIX=%s", build->prefix ? build->prefix : ""),
        rs_arena_printf(arena, error, "RENDER_SCENE_REVISION=%s", commit),
        folder ? rs_arena_printf(arena, error, "RENDER_SCENE_BUILD_DIR=%s", folder) : NULL,
        RS_GIT_REDIRECTIONS, NULL};
    return environment[0] && environment[1] && environment[2] && rs_make_folders(folder, error)
               ? rs_arena_copy(arena, environment, sizeof environment, error)
               : NULL;
}

static bool run_command(const rs_build *build, const char *commit, int log, rs_error *error) {
    const char *command[] = {RS_SHELL_WORDS(build->command), NULL};
    rs_process_options options = {
        command, rs_build_environment(build, commit, error), build->source, {0, log, log}};
    rs_process process;
    if (!options.environment || !rs_process_run(&process, &options, build->stop, error)) {
        return false;
    }
    if (rs_process_exit_code(&process) == 0) {
        return true;
    }
    rs_text end = {0}, tail = {0};
    rs_process_describe_end(&process, &end);
    rs_log_add_tail(&tail, log);
    size_t room = sizeof error->message * 3 / 4, cut = tail.length > room ? tail.length - room : 0;
    rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE, "the build %s%s%s", rs_text_string(&end),
                 cut ? "\n..." : "", rs_text_string(&tail) + cut);
    rs_text_free(&end);
    rs_text_free(&tail);
    return false;
}

static bool check_fixed_mesa(const rs_build *build, bool installed, rs_error *error) {
    const rs_mesa_prefix *now = rs_mesa_prefix_find(build->mesa, build->arena, error);
    if (now && !installed && rs_hash_equal(&now->build, &build->fixed_mesa)) {
        return true;
    }
    rs_error_set(error, RS_ERROR_UNSUPPORTED, RS_IN_FILE(build->mesa),
                 "the build installs a Mesa, but this prefix was not empty, and what it holds "
                 "could pass for a revision's build");
    return RS_FAIL_HINT(error, PREFIX_HINT);
}

bool rs_build_run(rs_build *build, const char *commit, const char **mesa, rs_error *error) {
    const char *path = rs_arena_join(build->arena, build->scratch, "build.log", error);
    if (!path || !empty_prefix(build, error)) {
        return false;
    }
    int log = open(path, O_RDWR | O_CREAT | O_TRUNC | O_APPEND | O_CLOEXEC, 0600);
    if (log < 0) {
        return RS_FAIL_ERRNO(error, path, "create");
    }
    bool ok = run_command(build, commit, log, error);
    close(log);
    if (!ok) {
        return false;
    }
    rs_error absence;
    bool installed = rs_mesa_prefix_find(build->prefix, build->arena, &absence) != NULL;
    if (build->mesa_is_fixed) {
        *mesa = build->mesa;
        return check_fixed_mesa(build, installed, error);
    }
    /* Once a driver is built, the system's never stands in for one that is missing. */
    build->makes_driver |= installed || build->must_make_driver;
    *mesa = build->makes_driver ? build->prefix : NULL;
    if (build->makes_driver && !installed) {
        return RS_FAIL(error, RS_ERROR_INPUT,
                       "the build installed no Mesa into $RENDER_SCENE_PREFIX (%s)", build->prefix);
    }
    return true;
}

void rs_build_end(const rs_build *build) {
    rs_error ignored;
    if (build->prefix && (!build->prefix_existed || !empty_prefix(build, &ignored))) {
        rs_remove_tree(build->prefix);
    }
}
