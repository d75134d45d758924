/* What must hold between frames: of one scene drawn twice, in another order, or antialiased. */
#include "support/testing.h"

#include "compose.h"
#include "shoot.h"

/* Few forms, since each one is a shader to compile; a fine buffer, so that no depths tie. */
static void compose_plain(uint64_t *seed, int form, stage *s) {
    recipe r = random_recipe(seed);
    r.choice[FIELD_FORM] = form;
    r.choice[MESH_FORM] = BOX;
    r.choice[SITUATION] %= INSIDE_FIELD;
    r.choice[PLACE] %= CAMERA_FAR_AWAY;
    r.choice[FORMAT] = FLOAT32;
    r.choice[SHADING] = LIT;
    compose(&r, s);
}

static size_t pixels_of(const shot *taken) {
    return rs_pixel_count(taken->frame.color.width, taken->frame.color.height);
}

static void assert_same_color(const shot *a, const shot *b) {
    assert_memory_equal(a->frame.color.rgba, b->frame.color.rgba, 4 * pixels_of(a));
}

static void assert_same_depth(const shot *a, const shot *b) {
    assert_memory_equal(a->frame.depth.values, b->frame.depth.values, sizeof(float) * pixels_of(a));
}

static void assert_same_objects(const shot *a, const shot *b) {
    assert_memory_equal(a->frame.objects.ids, b->frame.objects.ids,
                        sizeof(uint32_t) * pixels_of(a));
}

static void the_order_of_drawing_changes_nothing(void **state) {
    uint64_t seed = 1;
    for (int i = 0; i < 24; i++) {
        stage s;
        compose_plain(&seed, i % 2 ? TORUS : SMOOTH_UNION, &s);
        shot one_way = shoot(*state, &s);
        actor *last = &s.actors[s.actor_count - 1], moved = *last;
        *last = last[-1];
        last[-1] = moved;
        shot other_way = shoot(*state, &s);
        assert_same_color(&one_way, &other_way);
        assert_same_depth(&one_way, &other_way);
        for (size_t pixel = 0; pixel < pixels_of(&one_way); pixel++) {
            uint32_t id = one_way.frame.objects.ids[pixel];
            assert_int_equal(other_way.frame.objects.ids[pixel],
                             id ? 2 * s.actor_count - 1 - id : 0);
        }
        shot_release(&one_way);
        shot_release(&other_way);
    }
}

/* The second pass runs backwards, so that each frame follows another than it did before. */
static void assert_frames_repeat(rs_renderer *first, rs_renderer *second) {
    enum { SCENES = 16 };
    stage *stages = calloc(SCENES, sizeof *stages);
    require(stages);
    shot earlier[SCENES];
    uint64_t seed = 2;
    for (int i = 0; i < SCENES; i++) {
        recipe r = random_recipe(&seed);
        r.choice[FIELD_FORM] = i % 2 ? USER_GLSL : SMOOTH_UNION;
        r.choice[MESH_FORM] = BOX;
        compose(&r, &stages[i]);
        stages[i].antialias = 1 + i % 3;
        earlier[i] = shoot(first, &stages[i]);
    }
    for (int i = SCENES - 1; i >= 0; i--) {
        shot later = shoot(second, &stages[i]);
        assert_same_color(&earlier[i], &later);
        assert_same_depth(&earlier[i], &later);
        assert_same_objects(&earlier[i], &later);
        shot_release(&earlier[i]);
        shot_release(&later);
    }
    free(stages);
}

static void a_scene_gives_the_same_bytes_whatever_came_before(void **state) {
    assert_frames_repeat(*state, *state);
}

static void a_scene_gives_the_same_bytes_on_the_other_back_end(void **state) {
    bool on_egl = rs_renderer_driver(*state)->backend == RS_BACKEND_EGL;
    rs_error error;
    rs_renderer *other = rs_renderer_create(
        &(rs_gl_options){.backend = on_egl ? RS_BACKEND_OSMESA : RS_BACKEND_EGL}, &error);
    require_ok(other, error);
    assert_frames_repeat(*state, other);
    rs_renderer_destroy(other);
}

typedef struct average {
    vec color;
    double alpha;
    bool on_outline[FIELD + 1]; /* by actor kind: it has some of the samples, but not all */
} average;

/* Of an even grid of samples, in linear light. A transparent one adds no colour, however dark. */
static average average_at(const stage *s, int x, int y) {
    int n = s->antialias, counts[FIELD + 1] = {0}, opaque = 0;
    vec light = {0, 0, 0};
    for (int i = 0; i < n * n; i++) {
        int column = i % n, row = i / n;
        ray r;
        sighting seen = {0};
        if (view_ray(&s->view, x + (column + 0.5) / n, y + (row + 0.5) / n, &r)) {
            seen = stage_cast(s, &r, r.near);
        }
        counts[seen.actor ? seen.actor->kind : GROUP]++;
        if (seen.actor || !s->transparent) {
            light = along(light, to_linear(stage_shade(s, &r, &seen)), 1);
            opaque++;
        }
    }
    return (average){opaque ? to_srgb(times(light, 1.0 / opaque)) : s->background,
                     (double)opaque / (n * n),
                     {[MESH] = counts[MESH] % (n * n), [FIELD] = counts[FIELD] % (n * n)}};
}

static double levels_off(const uint8_t *rgba, const average *wanted) {
    vec off = along((vec){rgba[0], rgba[1], rgba[2]}, wanted->color, -255);
    return fmax(fmax(fabs(off.x), fabs(off.y)),
                fmax(fabs(off.z), fabs(rgba[3] - 255 * wanted->alpha)));
}

/* A rasteriser moves corners by up to 1/512 of a sample, so about one outline pixel in a hundred
 * has a sample on the other side of its edge. Unsmoothed, or averaged as sRGB, most would be off.
 */
static void assert_antialiased(rs_renderer *renderer, bool transparent) {
    size_t outline[FIELD + 1] = {0}, off_on_outline[FIELD + 1] = {0}, all = 0, off = 0;
    uint64_t seed = 3;
    for (int i = 0; i < 12; i++) {
        stage s;
        compose_plain(&seed, i % 2 ? BOX : SPHERE, &s);
        s.transparent = transparent;
        s.background = transparent ? (vec){0, 0, 0} : s.background;
        shot plain = shoot(renderer, &s);
        s.antialias = i == 0 ? 8 : 2 + i % 3;
        shot smooth = shoot(renderer, &s);
        assert_same_depth(&plain, &smooth);
        assert_same_objects(&plain, &smooth);
        for (size_t pixel = 0; pixel < pixels_of(&smooth); pixel++, all++) {
            average wanted = average_at(&s, (int)pixel % s.view.width, (int)pixel / s.view.width);
            bool is_off = levels_off(smooth.frame.color.rgba + 4 * pixel, &wanted) > 1.5;
            off += is_off;
            for (int kind = MESH; kind <= FIELD; kind++) {
                outline[kind] += wanted.on_outline[kind];
                off_on_outline[kind] += wanted.on_outline[kind] && is_off;
            }
        }
        shot_release(&plain);
        shot_release(&smooth);
    }
    print_message("off: %zu of %zu on meshes' outlines, %zu of %zu on fields', %zu of %zu in all\n",
                  off_on_outline[MESH], outline[MESH], off_on_outline[FIELD], outline[FIELD], off,
                  all);
    for (int kind = MESH; kind <= FIELD; kind++) {
        require(outline[kind] > 300 && off_on_outline[kind] <= outline[kind] / 50);
    }
    require(off <= all / 1000);
}

static void antialiasing_averages_light_and_leaves_depth_alone(void **state) {
    assert_antialiased(*state, false);
}

static void a_transparent_background_leaves_no_dark_fringe(void **state) {
    assert_antialiased(*state, true);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_order_of_drawing_changes_nothing),
        cmocka_unit_test(a_scene_gives_the_same_bytes_whatever_came_before),
        cmocka_unit_test(a_scene_gives_the_same_bytes_on_the_other_back_end),
        cmocka_unit_test(antialiasing_averages_light_and_leaves_depth_alone),
        cmocka_unit_test(a_transparent_background_leaves_no_dark_fringe),
    };
    return cmocka_run_group_tests(tests, open_renderer, close_renderer);
}
