#include "recipe.h"

#include "stage.h"
#include "support/testing.h"

_Static_assert(NESTED_CSG == DIFFERENCE + 1, "the solid kinds are the first field forms");

static const int choices[TRAIT_COUNT] = {
    [PROJECTION] = PROJECTIONS,
    [LEFT_HANDED] = 2,
    [ZERO_TO_ONE] = 2,
    [REVERSED] = 2,
    [PARTIAL_RANGE] = 2,
    [VIEWPORT] = VIEWPORTS,
    [FORMAT] = FORMATS,
    [TRANSFORM] = TRANSFORMS,
    [SITUATION] = SITUATIONS,
    [SIZE] = SIZES,
    [PLACE] = PLACES,
    [FIELD_FORM] = FIELD_FORMS,
    [MESH_FORM] = SHEET + 1,
    [CULLING] = 3,
    [SHADING] = 2,
};

recipe random_recipe(uint64_t *seed) {
    recipe r = {.seed = random_bits(seed)};
    for (int t = 0; t < TRAIT_COUNT; t++) {
        r.choice[t] = (int)(random_bits(seed) % (uint64_t)choices[t]);
    }
    return r;
}

static int count_new_pairs(recipe_round *round, const recipe *r, bool mark) {
    int count = 0;
    for (int a = 0; a < TRAIT_COUNT; a++) {
        for (int b = 0; b < a; b++) {
            bool *seen = &round->seen[a][b][r->choice[a]][r->choice[b]];
            count += !*seen;
            *seen = *seen || mark;
        }
    }
    return count;
}

static bool has_seen_all(const recipe_round *round) {
    for (int a = 0; a < TRAIT_COUNT; a++) {
        for (int b = 0; b < a; b++) {
            for (int pair = 0; pair < choices[a] * choices[b]; pair++) {
                if (!round->seen[a][b][pair / choices[b]][pair % choices[b]]) {
                    return false;
                }
            }
        }
    }
    return true;
}

/* The best of many random recipes covers the pairs in far fewer scenes than taking each one. */
bool next_recipe(recipe_round *round, recipe *out) {
    if (has_seen_all(round)) {
        return false;
    }
    for (int most = 0, tries = 0; tries < 300 || most == 0; tries++) {
        recipe candidate = random_recipe(&round->seed);
        int count = count_new_pairs(round, &candidate, false);
        if (count > most) {
            most = count;
            *out = candidate;
        }
    }
    count_new_pairs(round, out, true);
    return true;
}
