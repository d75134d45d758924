#include "tools/bisect/git_search.h"

#include <string.h>

/* When the good end is not an ancestor of the bad one, git first asks about the commit where their
 * histories part, and takes it for good if it is skipped. */
static bool track_merge_base(rs_git_search *search, const char *commit, rs_revision_verdict verdict,
                             rs_error *error) {
    bool is_base, clears_base = false;
    if (!rs_git_is_ancestor(search->tree, commit, search->good, &is_base, error) ||
        (search->unjudged_base && verdict == RS_REVISION_GOOD &&
         !rs_git_is_ancestor(search->tree, search->unjudged_base, commit, &clears_base, error))) {
        return false;
    }
    if (is_base && verdict == RS_REVISION_BAD) {
        rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE,
                     "the two ends part at %.12s, which is bad already: the change is on the good "
                     "end's branch",
                     commit);
        return RS_FAIL_HINT(error, "to find it, use --good %.12s --bad %.12s", commit,
                            search->good);
    }
    if (is_base && verdict == RS_REVISION_UNKNOWN) {
        search->unjudged_base = commit;
    } else if (clears_base) {
        search->unjudged_base = NULL;
    }
    return true;
}

static bool tell_git(rs_git_search *search, const char *commit, rs_revision_verdict verdict,
                     rs_error *error) {
    static const char *const words[] = {
        [RS_REVISION_UNKNOWN] = "skip", [RS_REVISION_GOOD] = "good", [RS_REVISION_BAD] = "bad"};
    enum { ONLY_SKIPPED_LEFT = 2 };
    rs_git *tree = search->tree;
    if (!commit) {
        return rs_lookup_set(&search->judged, search->good, search, error) &&
               rs_lookup_set(&search->judged, search->bad, search, error) &&
               RS_GIT(tree, error, "bisect", "start", "--no-checkout", search->bad, search->good,
                      "--");
    }
    return rs_lookup_set(&search->judged, commit, search, error) &&
           track_merge_base(search, commit, verdict, error) &&
           (RS_GIT(tree, error, "bisect", words[verdict], commit) ||
            tree->exit_code == ONLY_SKIPPED_LEFT);
}

/* From the refs, since what git prints is translated and quotes the commits' messages. */
static bool list_suspects(rs_git_search *search, rs_bisect_position *position, rs_error *error) {
    rs_git *tree = search->tree;
    char *rest = RS_GIT(tree, error, "rev-list", "--reverse", "--topo-order", "refs/bisect/bad",
                        "--not", "--glob=refs/bisect/good-*", "--");
    size_t most = tree->length / strlen(search->bad) + 2;
    const char **commits =
        rest ? rs_arena_allocate(tree->arena, most, sizeof(char *), error) : NULL;
    if (!commits) {
        return false;
    }
    if (search->unjudged_base) {
        commits[position->suspects++] = search->unjudged_base;
    }
    while (rest) {
        commits[position->suspects++] = strsep(&rest, "\n");
    }
    position->candidates = commits;
    return true;
}

bool rs_git_search_advance(rs_git_search *search, const char *commit, rs_revision_verdict verdict,
                           rs_bisect_position *position, rs_error *error) {
    rs_git *tree = search->tree;
    *position = (rs_bisect_position){0};
    if (!tell_git(search, commit, verdict, error) || !list_suspects(search, position, error) ||
        !(position->next = RS_GIT(tree, error, "rev-parse", "--verify", "BISECT_HEAD"))) {
        return false;
    }
    /* Once git has its answer, BISECT_HEAD stays where it was. */
    if (!rs_lookup_find(&search->judged, position->next)) {
        return true;
    }
    position->next = NULL;
    if (position->suspects > 1) {
        return true;
    }
    char *parents =
        RS_GIT(tree, error, "rev-list", "--parents", "-1", position->candidates[0], "--");
    if (!parents) {
        return false;
    }
    strsep(&parents, " ");
    position->before = strsep(&parents, " ");
    return true;
}
