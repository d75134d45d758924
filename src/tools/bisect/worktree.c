#include "tools/bisect/worktree.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/confine.h"
#include "base/file.h"
#include "base/limits.h"

/* What decides the content of a checkout, and where missing objects and LFS files come from. */
#define CHECKOUT_SETTINGS "^(filter|lfs|remote|url|http|credential)\\.|^core\\.(autocrlf|eol)$"

static bool write_own_file(rs_git *tree, const char *name, const char *bytes, size_t size,
                           rs_error *error) {
    const char *path = rs_arena_printf(tree->arena, error, "%s/.git/%s", tree->folder, name);
    return path && rs_make_parent_folders(path, error) && rs_file_write(path, bytes, size, error);
}

static const char *users_file(rs_git *user, const char *name, rs_error *error) {
    const char *path = RS_GIT(user, error, "rev-parse", "--git-path", name);
    return path ? rs_arena_join(user->arena, user->folder, path, error) : NULL;
}

static bool copy_if_present(rs_git *tree, rs_git *user, const char *name, rs_error *error) {
    const char *path = users_file(user, name, error);
    rs_text bytes = {0};
    bool ok = path && (!rs_is_file(path) ||
                       (rs_file_read(path, RS_MAX_TEXT_BYTES, &bytes, error) &&
                        write_own_file(tree, name, rs_text_string(&bytes), bytes.length, error)));
    rs_text_free(&bytes);
    return ok;
}

static bool copy_settings(rs_git *tree, rs_git *user, rs_error *error) {
    char *next = RS_GIT(user, error, "config", "--local", "--includes", "--null", "--get-regexp",
                        CHECKOUT_SETTINGS);
    if (!next) {
        return user->exit_code == 1;
    }
    for (const char *end = next + user->length; next < end;) {
        char *value = next;
        next += strlen(next) + 1;
        const char *key = strsep(&value, "\n");
        if (!RS_GIT(tree, error, "config", "--add", key, value ? value : "true")) {
            return false;
        }
    }
    return true;
}

static bool create(rs_git *tree, rs_git *user, rs_error *error) {
    const char *format = RS_GIT(user, error, "rev-parse", "--show-object-format");
    const char *objects = format ? users_file(user, "objects", error) : NULL;
    const char *lfs = objects ? rs_arena_join(user->arena, objects, "../lfs", error) : NULL;
    return lfs && rs_make_folders(tree->folder, error) &&
           RS_GIT(tree, error, "init", "--quiet", "--template=", "--object-format", format) &&
           write_own_file(tree, "objects/info/alternates", objects, strlen(objects), error) &&
           copy_if_present(tree, user, "shallow", error) &&
           copy_if_present(tree, user, "info/attributes", error) &&
           (!rs_is_folder(lfs) || RS_GIT(tree, error, "config", "lfs.storage", lfs)) &&
           copy_settings(tree, user, error);
}

/* False too when memory runs out, which the next step then meets. */
static bool holds(rs_git *git, const char *name) {
    rs_error ignored;
    const char *path = rs_arena_join(git->arena, git->folder, name, &ignored);
    return path && access(path, F_OK) == 0;
}

/* `entry` is "MODE HASH STAGE<tab>PATH". */
static bool check_out_submodule(const rs_git *tree, const rs_git *user, char *entry,
                                rs_error *error) {
    const char *mode = strsep(&entry, " "), *commit = strsep(&entry, " ");
    strsep(&entry, "\t");
    if (!entry || strcmp(mode, "160000") != 0) {
        return true;
    }
    rs_git inner = *tree, source = *user;
    inner.folder = rs_arena_join(tree->arena, tree->folder, entry, error);
    source.folder = rs_arena_join(tree->arena, user->folder, entry, error);
    if (!inner.folder || !source.folder) {
        return false;
    }
    if (!holds(&source, ".git") || rs_worktree_check_out(&inner, &source, commit, error)) {
        return true;
    }
    return RS_FAIL(error, error->code, "submodule %s: %s", entry, error->message);
}

bool rs_worktree_reset(rs_git *tree, rs_error *error) {
    const char *folder = rs_arena_join(tree->arena, tree->folder, ".git", error);
    const char *index = folder ? rs_arena_join(tree->arena, folder, "index", error) : NULL;
    const char *aside = index ? rs_arena_printf(tree->arena, error, "%s-index", folder) : NULL;
    if (!aside || !rs_is_folder(folder)) {
        return aside != NULL;
    }
    bool has_index = rename(index, aside) == 0;
    return (rs_remove_tree(folder) || RS_FAIL_ERRNO(error, folder, "remove")) &&
           rs_make_folders(folder, error) &&
           (!has_index || rename(aside, index) == 0 || RS_FAIL_ERRNO(error, index, "restore"));
}

bool rs_worktree_check_out(rs_git *tree, rs_git *user, const char *commit, rs_error *error) {
    /* Ignored files go too: what one revision's build generated must not serve the next. */
    if ((!holds(tree, ".git/HEAD") && !create(tree, user, error)) ||
        !RS_GIT(tree, error, "checkout", "--quiet", "--force", "--no-recurse-submodules",
                "--detach", commit) ||
        !RS_GIT(tree, error, "clean", "--quiet", "-ffdx")) {
        return false;
    }
    if (!holds(tree, ".gitmodules")) {
        return true;
    }
    char *next = RS_GIT(tree, error, "ls-files", "--stage", "-z");
    bool ok = next != NULL;
    for (size_t at = 0, length = tree->length; ok && at < length;) {
        char *entry = next + at;
        at += strlen(entry) + 1;
        ok = check_out_submodule(tree, user, entry, error);
    }
    return ok;
}
