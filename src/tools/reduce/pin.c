/* Writes out what a scene leaves to be worked out from parts that may go. */
#include <math.h>
#include <string.h>

#include "base/limits.h"
#include "tools/reduce/search.h"

static void set(rs_search *search, rs_yaml *map, const char *key, rs_yaml *value) {
    rs_search_check(search, map && rs_yaml_set(&search->arena, map, key, value, search->error));
}

static void set_number(rs_search *search, rs_yaml *map, const char *key, double number) {
    set(search, map, key, rs_yaml_new_number(&search->arena, number, search->error));
}

static void set_numbers(rs_search *search, rs_yaml *map, const char *key, const double *numbers,
                        size_t count) {
    set(search, map, key, rs_yaml_new_numbers(&search->arena, numbers, count, search->error));
}

static void set_vector(rs_search *search, rs_yaml *map, const char *key, rs_vec3 vector) {
    set_numbers(search, map, key, (double[]){vector.x, vector.y, vector.z}, 3);
}

/* The mapping under the key, which is made if need be. */
static rs_yaml *open_map(rs_search *search, rs_yaml *map, const char *key) {
    if (!rs_yaml_get(map, key)) {
        set(search, map, key, rs_yaml_new(&search->arena, RS_YAML_MAP, search->error));
    }
    return rs_yaml_get(map, key);
}

static void pin_camera(rs_search *search, rs_yaml *pass, const rs_camera *camera) {
    static const char *const names[] = {[RS_PROJECTION_PERSPECTIVE] = "perspective",
                                        [RS_PROJECTION_FRUSTUM] = "frustum",
                                        [RS_PROJECTION_ORTHOGRAPHIC] = "orthographic"};
    rs_yaml *node = open_map(search, pass, "camera");
    if (!rs_yaml_get(node, "position")) {
        rs_yaml_remove(node, "target");
        set_vector(search, node, "position", camera->position);
        set_vector(search, node, "direction", camera->direction);
        set_vector(search, node, "up", camera->up);
    }
    const rs_projection *projection = &camera->projection;
    if (projection->kind == RS_PROJECTION_MATRIX) {
        return;
    }
    rs_yaml *volume = open_map(search, node, names[projection->kind]);
    if (projection->kind != RS_PROJECTION_PERSPECTIVE) {
        set_number(search, volume, "left", projection->left);
        set_number(search, volume, "right", projection->right);
        set_number(search, volume, "bottom", projection->bottom);
        set_number(search, volume, "top", projection->top);
    }
    set_number(search, volume, "near", projection->near);
    set_number(search, volume, "far", projection->far);
}

static void pin_lights(rs_search *search, const rs_scene *scene) {
    if (rs_yaml_get(search->root, "lights")) {
        return;
    }
    rs_yaml *list = rs_yaml_new(&search->arena, RS_YAML_LIST, search->error);
    set(search, search->root, "lights", list);
    for (size_t i = 0; !search->failed && i < scene->frame.light_count; i++) {
        rs_yaml *light = rs_yaml_new(&search->arena, RS_YAML_MAP, search->error);
        set_vector(search, light, "direction", scene->frame.lights[i].vector);
        set_number(search, light, "intensity", scene->frame.lights[i].intensity);
        rs_search_check(search, rs_yaml_insert(&search->arena, list, i, light, search->error));
    }
}

static void list_nodes(const rs_yaml *objects, rs_yaml **nodes, size_t *count) {
    for (size_t i = 0; i < rs_yaml_count(objects); i++) {
        nodes[(*count)++] = objects->items[i];
        list_nodes(rs_yaml_get(objects->items[i], "children"), nodes, count);
    }
}

/* The node of the pass that rs_scene_pass gives for the index, in a tree that still has them all.
 */
static rs_yaml *find_pass(rs_yaml *root, size_t index) {
    const rs_yaml *passes = rs_yaml_get(root, "passes");
    return index < rs_yaml_count(passes) ? passes->items[index] : root;
}

/* The node of each of that pass's objects. */
static rs_yaml **find_nodes(rs_search *search, rs_yaml *root, size_t index) {
    const rs_scene *scene = search->fault->scene;
    const rs_yaml *objects = rs_yaml_get(find_pass(root, index), "objects");
    size_t count = rs_count_objects(objects->items, objects->count);
    bool is_same = count == rs_scene_pass(scene, index)->object_count &&
                   rs_yaml_count(rs_yaml_get(root, "passes")) == scene->pass_count;
    rs_yaml **nodes = rs_arena_allocate(&search->arena, count, sizeof(rs_yaml *), search->error);
    if (!rs_search_check(search,
                         nodes && (is_same || RS_FAIL(search->error, RS_ERROR_INPUT,
                                                      "the scene changed while it was read")))) {
        return NULL;
    }
    list_nodes(objects, nodes, &(size_t){0});
    return nodes;
}

/* A percentage of fewer pixels would be a tighter tolerance. */
static void pin_budgets(rs_search *search, const rs_tolerance *tolerance, rs_yaml *const *nodes) {
    const rs_verdict *verdict = &search->fault->pixels.verdict;
    for (uint32_t id = 0; id < verdict->account_count; id++) {
        if (id ? rs_object_limits(tolerance, id).pixels.percent : tolerance->pixels.percent) {
            set_number(search, open_map(search, id ? nodes[id - 1] : search->root, "tolerance"),
                       "pixels", (double)verdict->accounts[id].allowed);
        }
    }
}

static void pin_pass(rs_search *search, size_t index) {
    const rs_pass *pass = rs_scene_pass(search->fault->scene, index);
    rs_yaml *node = find_pass(search->root, index),
            **nodes = find_nodes(search, search->root, index);
    if (!nodes) {
        return;
    }
    if (!pass->name || !pass->shares_camera) {
        pin_camera(search, node, &pass->camera);
    }
    if (pass->name) { /* or else it would be cropped with the frame */
        rs_rect view = pass->viewport;
        set_numbers(search, node, "size", (double[]){pass->width, pass->height}, 2);
        set_numbers(search, node, "viewport", (double[]){view.x, view.y, view.width, view.height},
                    4);
    }
    bool is_compared = !pass->name && search->fault->is_difference;
    for (size_t i = 0; i < pass->object_count; i++) {
        const char *name = pass->objects[i].name;
        if (!rs_yaml_get(nodes[i], "name") && strlen(name) <= RS_MAX_NAME_BYTES) {
            set(search, nodes[i], "name", rs_yaml_new_text(&search->arena, name, search->error));
        }
        if (!is_compared) {
            rs_yaml_remove(nodes[i], "tolerance");
        }
    }
    if (is_compared) {
        pin_budgets(search, &search->fault->scene->tolerance, nodes);
    } else {
        rs_yaml_remove(node, "tolerance");
    }
}

void rs_reduce_pin(rs_search *search) {
    const rs_scene *scene = search->fault->scene;
    if (!scene) {
        return;
    }
    search->window = (rs_rect){0, 0, scene->frame.width, scene->frame.height};
    for (size_t i = 0; i <= scene->pass_count; i++) {
        pin_pass(search, i);
    }
    pin_lights(search, scene);
}

static const rs_yaml *uniform_in(const rs_yaml *node, const char *name) {
    return rs_yaml_get(rs_yaml_get(node, "uniforms"), name);
}

/* The scene's value comes first, then the object's, then those of its parents. */
static const rs_yaml *find_uniform(const rs_search *search, const rs_pass *pass,
                                   rs_yaml *const *nodes, size_t index, const char *name) {
    const rs_yaml *value = uniform_in(search->root, name);
    for (; !value && index != RS_NO_PARENT; index = pass->objects[index].parent) {
        value = uniform_in(nodes[index], name);
    }
    return value;
}

static void give(rs_search *search, rs_yaml *node, const char *key, const char *name,
                 const rs_yaml *value) {
    if (value) {
        set(search, open_map(search, node, key), name,
            rs_yaml_copy(&search->arena, value, search->error));
    }
}

/* Gives the draft's objects of one pass what they share. True if a parent had any of it. */
static bool share_out_in(rs_search *search, rs_yaml *draft, size_t index) {
    const rs_pass *pass = rs_scene_pass(search->fault->scene, index);
    const rs_yaml *defines = rs_yaml_get(search->root, "defines");
    rs_yaml **nodes = find_nodes(search, search->root, index);
    rs_yaml **copies = find_nodes(search, draft, index);
    bool inherits = false;
    for (size_t i = 0; nodes && copies && i < pass->object_count; i++) {
        const rs_object *object = &pass->objects[i];
        inherits |= rs_yaml_remove(copies[i], "uniforms") && rs_yaml_get(nodes[i], "children");
        for (size_t j = 0; j < object->uniform_count; j++) {
            const char *name = object->uniforms[j].name;
            give(search, copies[i], "uniforms", name, find_uniform(search, pass, nodes, i, name));
        }
        for (size_t j = 0; (object->glsl || object->shader) && j < rs_yaml_count(defines); j++) {
            give(search, copies[i], "defines", defines->keys[j]->text, defines->items[j]);
        }
    }
    return inherits;
}

/* Uniforms and defines that are shared must reach some object, which would keep the last such
 * object from being dropped. So each object gets its own. */
void rs_reduce_share_out(rs_search *search) {
    const rs_scene *scene = search->fault->scene;
    rs_yaml *draft = scene ? rs_yaml_copy(&search->arena, search->root, search->error) : NULL;
    if (!scene || !rs_search_check(search, draft != NULL)) {
        return;
    }
    bool shares = rs_yaml_remove(draft, "uniforms");
    shares |= rs_yaml_remove(draft, "defines");
    for (size_t i = 0; i <= scene->pass_count; i++) {
        shares |= share_out_in(search, draft, i);
    }
    if (shares) {
        rs_search_try(search, search->root, draft);
    }
}
