/* In random scenes under random tolerances, an object that is repainted or removed fails unless its
 * own limits allow it. The objects are flat cards on the pixel grid, so what each one covers is
 * worked out here, apart from the renderer and the comparison. */
#include <math.h>

#include "base/file.h"
#include "math/box.h"
#include "support/testing.h"

enum { SIDE = 24, MOST_NODES = 10, SCENES = 120, NONE = -1 };

/* A value below 0 is not stated. */
typedef struct limits {
    double color, depth, pixels;
    bool percent;
} limits;

typedef struct node {
    int parent;
    bool is_group, is_pane, is_named;
    rs_rect area;
    unsigned color;
    limits own;
} node;

/* Nodes are depth first, and each is one unit nearer than the one before. */
typedef struct plan {
    node nodes[MOST_NODES];
    int count;
    limits frame;
    bool edges;
} plan;

typedef struct change {
    int target;     /* with its descendants */
    unsigned paint; /* flips these bits of its colour; 0 removes it */
} change;

static int below(uint64_t *seed, int count) {
    return (int)(random_bits(seed) % (uint64_t)count);
}

static limits random_limits(uint64_t *seed) {
    static const double colors[] = {-1, -1, -1, 0, 20, 255}, depths[] = {-1, -1, 0, 5};
    static const double budgets[] = {-1, -1, -1, -1, 0, 10, 60, 99};
    limits made = {.color = colors[below(seed, RS_COUNT(colors))]};
    made.depth = depths[below(seed, RS_COUNT(depths))];
    made.pixels = budgets[below(seed, RS_COUNT(budgets))];
    made.percent = below(seed, 2);
    return made;
}

static plan random_plan(uint64_t *seed) {
    plan made = {.count = 4 + below(seed, MOST_NODES - 3)};
    made.frame = random_limits(seed);
    made.edges = below(seed, 4) == 0;
    for (int i = 0, open = NONE; i < made.count; i++) {
        node *next = &made.nodes[i];
        open = open != NONE && below(seed, 4) == 0 ? made.nodes[open].parent : open;
        next->parent = open;
        next->is_group = i > 0 && i < made.count - 1 && below(seed, 4) == 0;
        next->is_pane = i > 0 && below(seed, 3) == 0;
        next->is_named = below(seed, 2);
        int most = i == 0 || next->is_pane ? SIDE : SIDE / 2;
        next->area.width = most - below(seed, 10);
        next->area.height = most - below(seed, 10);
        next->area.x = below(seed, SIDE - next->area.width + 1);
        next->area.y = below(seed, SIDE - next->area.height + 1);
        next->color = (unsigned)below(seed, 1 << 24);
        next->own = random_limits(seed);
        open = next->is_group ? i : open;
    }
    return made;
}

static bool is_within(const plan *scene, int index, int ancestor) {
    while (index != NONE && index != ancestor) {
        index = scene->nodes[index].parent;
    }
    return index != NONE;
}

static void add_limits(rs_text *out, limits given) {
    if (given.color >= 0) {
        rs_text_printf(out, "color: %g, ", given.color);
    }
    if (given.depth >= 0) {
        rs_text_printf(out, "depth: %g, ", given.depth);
    }
    if (given.pixels >= 0) {
        rs_text_printf(out, "pixels: %g%s, ", given.pixels, given.percent ? "%" : "");
    }
}

static void add_children(rs_text *out, const plan *scene, int parent, change made) {
    for (int i = 0; i < scene->count; i++) {
        const node *one = &scene->nodes[i];
        if (one->parent != parent || (i == made.target && !made.paint)) {
            continue;
        }
        rs_text_add(out, "\n  {tolerance: {");
        add_limits(out, one->own);
        rs_text_add(out, "}, ");
        if (one->is_named) {
            rs_text_printf(out, "name: n%d, ", i);
        }
        if (one->is_group) {
            rs_text_add(out, "children: [");
            add_children(out, scene, i, made);
            rs_text_add(out, "]},");
            continue;
        }
        rs_rect area = one->area;
        rs_text_printf(
            out,
            "mesh: {box: {size: [%d, %d, 0.5]}}, transform: [{translate: [%g, %g, %d]}], "
            "material: {shading: flat, color: '#%06x%s'}%s},",
            area.width, area.height, area.x + area.width / 2.0, SIDE - area.y - area.height / 2.0,
            i, one->color ^ (is_within(scene, i, made.target) ? made.paint : 0),
            one->is_pane ? "60" : "",
            one->is_pane ? ", state: {blend: alpha, depth_write: false, cull: back}" : "");
    }
}

static rs_text scene_text(const plan *scene, change made) {
    rs_text text = {0};
    rs_text_printf(&text,
                   "size: [%d, %d]\ncamera: {position: [0, 0, 20], direction: [0, 0, -1], "
                   "orthographic: {left: 0, right: %d, bottom: 0, top: %d, near: 1, far: 30}}\n"
                   "tolerance: {",
                   SIDE, SIDE, SIDE, SIDE);
    add_limits(&text, scene->frame);
    rs_text_printf(&text, "edges: %s}\nobjects: [", scene->edges ? "true" : "false");
    add_children(&text, scene, NONE, made);
    rs_text_add(&text, "]\n");
    return text;
}

static bool shows_at(const plan *scene, int index, int x, int y) {
    for (int i = scene->count - 1; i >= index; i--) {
        const node *one = &scene->nodes[i];
        bool covers = !one->is_group && x >= one->area.x && x < one->area.x + one->area.width &&
                      y >= one->area.y && y < one->area.y + one->area.height;
        if (covers && (i == index || !one->is_pane)) {
            return i == index;
        }
    }
    return false;
}

static bool breaks_limits(const plan *scene, int index, const rs_frame *const frames[2], int x,
                          int y) {
    double color = -1, depth = -1;
    for (int i = index; i != NONE; i = scene->nodes[i].parent) {
        color = color < 0 ? scene->nodes[i].own.color : color;
        depth = depth < 0 ? scene->nodes[i].own.depth : depth;
    }
    color = color >= 0 ? color : scene->frame.color >= 0 ? scene->frame.color : 2;
    depth = depth >= 0 ? depth : fmax(scene->frame.depth, 0);
    double was = rs_frame_distance(frames[0], x, y), is = rs_frame_distance(frames[1], x, y);
    bool breaks = was != is && !(fabs(is - was) <= depth * was);
    for (int i = 4 * (y * SIDE + x); i < 4 * (y * SIDE + x + 1); i++) {
        breaks |= abs(rs_frame_color(frames[0])[i] - rs_frame_color(frames[1])[i]) > color;
    }
    return breaks;
}

static bool is_held_to(const plan *scene, int index, int budget) {
    if (budget != NONE) {
        return is_within(scene, index, budget);
    }
    while (index != NONE && scene->nodes[index].own.pixels < 0) {
        index = scene->nodes[index].parent;
    }
    return index == NONE;
}

/* `budget` is the node that states it, or NONE for the frame's. */
static bool overruns(const plan *scene, int target, int budget, const rs_frame *const frames[2]) {
    int area = 0, broken = 0;
    for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
        bool counts = budget == NONE, breaks = false;
        for (int i = 0; i < scene->count; i++) {
            if (is_held_to(scene, i, budget) && shows_at(scene, i, pixel % SIDE, pixel / SIDE)) {
                counts = true;
                breaks |= is_within(scene, i, target) &&
                          breaks_limits(scene, i, frames, pixel % SIDE, pixel / SIDE);
            }
        }
        area += counts;
        broken += breaks;
    }
    limits given = budget == NONE ? scene->frame : scene->nodes[budget].own;
    return broken > fmax(given.pixels, 0) * (given.percent ? area / 100.0 : 1);
}

static bool must_fail(const plan *scene, int target, const rs_frame *const frames[2]) {
    bool must = overruns(scene, target, NONE, frames);
    for (int i = 0; i < scene->count; i++) {
        must |= scene->nodes[i].own.pixels >= 0 && overruns(scene, target, i, frames);
    }
    return must;
}

typedef struct drawing {
    rs_text text;
    rs_scene *scene;
    rs_frame *frame;
} drawing;

static drawing draw(rs_session *session, const plan *scene, change made) {
    rs_error error;
    drawing drawn = {.text = scene_text(scene, made)};
    drawn.scene = rs_scene_open("a.scene", &(rs_scene_params){.text = drawn.text.data}, &error);
    /* Removing the last object that writes depth may leave a tolerance that is refused. */
    require_ok(drawn.scene ? (drawn.frame = rs_session_render(session, drawn.scene, &error)) != NULL
                           : made.target != NONE && strstr(error.message, "no frame could fail"),
               error);
    return drawn;
}

static void discard(drawing *drawn) {
    rs_frame_destroy(drawn->frame);
    rs_scene_close(drawn->scene);
    rs_text_free(&drawn->text);
}

static bool passes(const char *golden, const drawing *drawn) {
    rs_error error;
    rs_comparison *comparison = rs_golden_check(
        "golden", golden, drawn->frame, &(rs_compare_params){.scene = drawn->scene}, &error);
    require_ok(comparison || strstr(error.message, "no frame could fail"), error);
    bool passed = rs_comparison_passed(comparison);
    rs_comparison_destroy(comparison);
    return passed;
}

static void no_tolerance_hides_a_change_to_another_object(void **state) {
    (void)state;
    rs_error error;
    rs_session *session = rs_session_create(NULL, &error);
    require_ok(session, error);
    size_t caught = 0, allowed = 0;
    for (uint64_t number = 1; number <= SCENES; number++) {
        uint64_t seed = number;
        plan scene = random_plan(&seed);
        drawing before = draw(session, &scene, (change){NONE, 0});
        rs_remove_tree("golden");
        require_ok(
            rs_golden_update("golden", "a", before.frame,
                             &(rs_compare_params){.scene = before.scene}, NULL, &error) &&
                rs_frame_save(before.frame, "golden/bare.png", "golden/bare.depth.exr", &error),
            error);
        assert_true(passes("a", &before));
        for (int i = 0; i < 2 * scene.count; i++) {
            change made = {i / 2, i % 2 ? 0 : below(&seed, 2) ? 0x10 : 0x808080};
            drawing after = draw(session, &scene, made);
            if (!after.scene) {
                discard(&after);
                continue;
            }
            bool passed = passes("a", &after);
            bool must =
                must_fail(&scene, made.target, (const rs_frame *[]){before.frame, after.frame});
            /* A record never loosens a verdict, and only a removal needs one. */
            bool passed_bare = passes("bare", &after);
            if ((passed && (must || !passed_bare)) || (passed_bare && must && made.paint)) {
                fail_msg("scene %d passed with node %d %s:\n%s", (int)number, made.target,
                         made.paint ? "repainted" : "removed", before.text.data);
            }
            caught += must;
            allowed += passed;
            discard(&after);
        }
        discard(&before);
    }
    rs_session_destroy(session);
    assert_true(caught > 4 * (size_t)SCENES && allowed > 2 * (size_t)SCENES);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(no_tolerance_hides_a_change_to_another_object),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
