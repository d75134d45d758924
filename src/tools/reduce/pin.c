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

static void set_vector(rs_search *search, rs_yaml *map, const char *key, rs_vec3 vector) {
    const double numbers[] = {vector.x, vector.y, vector.z};
    set(search, map, key, rs_yaml_new_numbers(&search->arena, numbers, 3, search->error));
}

/* The mapping under the key, which is made if need be. */
static rs_yaml *open_map(rs_search *search, rs_yaml *map, const char *key) {
    if (!rs_yaml_get(map, key)) {
        set(search, map, key, rs_yaml_new(&search->arena, RS_YAML_MAP, search->error));
    }
    return rs_yaml_get(map, key);
}

static void pin_camera(rs_search *search, const rs_camera *camera) {
    static const char *const names[] = {[RS_PROJECTION_PERSPECTIVE] = "perspective",
                                        [RS_PROJECTION_FRUSTUM] = "frustum",
                                        [RS_PROJECTION_ORTHOGRAPHIC] = "orthographic"};
    rs_yaml *node = open_map(search, search->root, "camera");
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

/* The node of each of the original scene's objects, in a tree that still has them all. */
static rs_yaml **find_nodes(rs_search *search, const rs_yaml *root) {
    const rs_yaml *objects = rs_yaml_get(root, "objects");
    size_t count = rs_count_objects(objects->items, objects->count);
    rs_yaml **nodes = rs_arena_allocate(&search->arena, count, sizeof(rs_yaml *), search->error);
    if (!rs_search_check(search, nodes && (count == search->fault->scene->frame.object_count ||
                                           RS_FAIL(search->error, RS_ERROR_INPUT,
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

void rs_reduce_pin(rs_search *search) {
    const rs_scene *scene = search->fault->scene;
    rs_yaml **nodes = scene ? find_nodes(search, search->root) : NULL;
    if (!nodes) {
        return;
    }
    search->window = (rs_rect){0, 0, scene->frame.width, scene->frame.height};
    pin_camera(search, &scene->frame.camera);
    pin_lights(search, scene);
    for (size_t i = 0; i < scene->frame.object_count; i++) {
        const char *name = scene->frame.objects[i].name;
        if (!rs_yaml_get(nodes[i], "name") && strlen(name) <= RS_MAX_NAME_BYTES) {
            set(search, nodes[i], "name", rs_yaml_new_text(&search->arena, name, search->error));
        }
    }
    if (search->fault->is_difference) {
        pin_budgets(search, &scene->tolerance, nodes);
        return;
    }
    rs_yaml_remove(search->root, "tolerance");
    for (size_t i = 0; i < scene->frame.object_count; i++) {
        rs_yaml_remove(nodes[i], "tolerance");
    }
}

static const rs_yaml *uniform_in(const rs_yaml *node, const char *name) {
    return rs_yaml_get(rs_yaml_get(node, "uniforms"), name);
}

/* The scene's value comes first, then the object's, then those of its parents. */
static const rs_yaml *find_uniform(const rs_search *search, rs_yaml *const *nodes, size_t index,
                                   const char *name) {
    const rs_yaml *value = uniform_in(search->root, name);
    for (; !value && index != RS_NO_PARENT;
         index = search->fault->scene->frame.objects[index].parent) {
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

/* Uniforms and defines that are shared must reach some object, which would keep the last such
 * object from being dropped. So each object gets its own. */
void rs_reduce_share_out(rs_search *search) {
    const rs_scene *scene = search->fault->scene;
    rs_yaml **nodes = scene ? find_nodes(search, search->root) : NULL;
    const rs_yaml *defines = rs_yaml_get(search->root, "defines");
    bool shares = defines || rs_yaml_get(search->root, "uniforms");
    for (size_t i = 0; nodes && i < scene->frame.object_count; i++) {
        shares |= rs_yaml_get(nodes[i], "children") && rs_yaml_get(nodes[i], "uniforms");
    }
    if (!nodes || !shares) {
        return;
    }
    rs_yaml *draft = rs_yaml_copy(&search->arena, search->root, search->error);
    rs_yaml **copies = rs_search_check(search, draft != NULL) ? find_nodes(search, draft) : NULL;
    for (size_t i = 0; copies && i < scene->frame.object_count; i++) {
        const rs_object *object = &scene->frame.objects[i];
        rs_yaml_remove(copies[i], "uniforms");
        for (size_t j = 0; j < object->uniform_count; j++) {
            const char *name = object->uniforms[j].name;
            give(search, copies[i], "uniforms", name, find_uniform(search, nodes, i, name));
        }
        for (size_t j = 0; (object->glsl || object->shader) && j < rs_yaml_count(defines); j++) {
            give(search, copies[i], "defines", defines->keys[j]->text, defines->items[j]);
        }
    }
    rs_yaml_remove(draft, "uniforms");
    rs_yaml_remove(draft, "defines");
    rs_search_try(search, search->root, draft);
}
