/* Random scenes against the reference. RS_PROOF_ROUNDS runs more of them, from RS_PROOF_SEED. */
#include "support/testing.h"

#include "base/memory.h"
#include "base/number.h"
#include "compose.h"
#include "judge.h"

static int setting(const char *name) {
    int value = 1;
    const char *text = getenv(name);
    require(!text || rs_parse_integer(text, 1, INT32_MAX, &value));
    return value;
}

typedef struct tally {
    size_t scenes, unsound, warned, compared[FIELD + 1], edges, inaccurate, miscolored;
} tally;

static void try_recipe(rs_renderer *renderer, const recipe *r, tally *all, error_sink *sink,
                       void *context) {
    stage s;
    compose(r, &s);
    shot taken = shoot(renderer, &s);
    findings f = judge(&taken, sink, context);
    if (!is_sound(&f)) {
        fputs("# recipe", stderr);
        for (int t = 0; t < TRAIT_COUNT; t++) {
            fprintf(stderr, " %d", r->choice[t]);
        }
        fputs("\n", stderr);
        explain(&taken, &f);
        all->unsound++;
    } else if (f.first[0]) {
        print_message("within the one in a thousand: %s\n", f.first);
    }
    all->scenes++;
    all->warned += taken.warnings.length > 0;
    all->compared[MESH] += f.compared[MESH];
    all->compared[FIELD] += f.compared[FIELD];
    all->edges += f.edges;
    all->inaccurate += f.inaccurate;
    all->miscolored += f.miscolored;
    shot_release(&taken);
}

static void assert_tally(const tally *all) {
    size_t compared = all->compared[MESH] + all->compared[FIELD];
    print_message("%zu scenes, %zu with a warning: %zu mesh and %zu field pixels compared, %zu on "
                  "edges; %zu inaccurate, %zu miscoloured\n",
                  all->scenes, all->warned, all->compared[MESH], all->compared[FIELD], all->edges,
                  all->inaccurate, all->miscolored);
    assert_int_equal(all->unsound, 0);
    require(all->inaccurate <= compared / 1000 && all->miscolored <= compared / 1000);
    /* A reference that saw nothing, or called everything an edge, would prove nothing. */
    require(all->compared[MESH] > 200 * all->scenes && all->compared[FIELD] > 200 * all->scenes);
    require(all->edges < compared / 3);
}

static void every_pair_of_conventions_agrees_with_the_reference(void **state) {
    tally all = {0};
    for (int i = 0; i < setting("RS_PROOF_ROUNDS"); i++) {
        recipe_round round = {.seed = (uint64_t)setting("RS_PROOF_SEED") + (uint64_t)i};
        for (recipe r; next_recipe(&round, &r);) {
            try_recipe(*state, &r, &all, NULL, NULL);
        }
    }
    assert_tally(&all);
}

typedef struct errors {
    double *values;
    size_t count;
} errors;

static void keep_error(void *context, actor_kind kind, double error) {
    errors *list = (errors *)context + kind;
    rs_error failure;
    require_ok(list->values = rs_array_grow(list->values, list->count, sizeof error, &failure),
               failure);
    list->values[list->count++] = isnan(error) ? INFINITY : error;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Returns the 99.9th percentile. */
static double report_errors(const char *kind, errors *list) {
    require(list->values);
    qsort(list->values, list->count, sizeof *list->values, ascending);
    double most_pixels = list->values[list->count - 1 - list->count / 1000];
    print_message("%s: median %.1e, 99.9th percentile %.1e, worst %.1e of the eye distance\n", kind,
                  list->values[list->count / 2], most_pixels, list->values[list->count - 1]);
    free(list->values);
    return most_pixels;
}

/* Reversed floats from 0 to 1 resolve about 1e-7 of any distance from a perspective eye. Left out
 * are parallel projections, which they do not help, and the distant camera, whose distance would
 * flatter the figure. */
static void fields_reach_a_tenth_of_the_bound_where_the_buffer_is_no_limit(void **state) {
    errors lists[FIELD + 1] = {0};
    tally all = {0};
    uint64_t seed = (uint64_t)setting("RS_PROOF_SEED");
    for (int i = 0; i < 4 * USER_GLSL * setting("RS_PROOF_ROUNDS"); i++) {
        recipe r = random_recipe(&seed);
        r.choice[FIELD_FORM] = i % USER_GLSL;
        r.choice[PROJECTION] %= PARALLEL;
        r.choice[PLACE] %= CAMERA_FAR_AWAY;
        r.choice[FORMAT] = FLOAT32;
        r.choice[REVERSED] = r.choice[ZERO_TO_ONE] = true;
        r.choice[PARTIAL_RANGE] = false;
        try_recipe(*state, &r, &all, keep_error, lists);
    }
    double meshes = report_errors("meshes", &lists[MESH]);
    double fields = report_errors("built-in fields", &lists[FIELD]);
    assert_tally(&all);
    require(meshes <= 1e-4 && fields <= 1e-5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pair_of_conventions_agrees_with_the_reference),
        cmocka_unit_test(fields_reach_a_tenth_of_the_bound_where_the_buffer_is_no_limit),
    };
    return cmocka_run_group_tests(tests, open_renderer, close_renderer);
}
