
#include "base/limits.h"
#include "scene/keys/types.h"
#include "scene/load/loader.h"

typedef struct census {
    size_t count, earlier; /* in this pass, and in the others */
    bool has_tolerance;
} census;

static bool count_objects(rs_loader *loader, const rs_yaml *list, census *total) {
    for (size_t i = 0; i < rs_yaml_count(list); i++) {
        if (++total->count + total->earlier > RS_MAX_OBJECTS) {
            return RS_FAIL_AT(loader->error, RS_ERROR_LIMIT, list->items[i]->where,
                              "the scene is past the limit of %d objects", RS_MAX_OBJECTS);
        }
        total->has_tolerance |= rs_yaml_get(list->items[i], "tolerance") != NULL;
        if (!count_objects(loader, rs_yaml_get(list->items[i], "children"), total)) {
            return false;
        }
    }
    return true;
}

static bool load_name(rs_loader *loader, const rs_yaml *node, size_t place, rs_object *object) {
    const rs_yaml *given = rs_yaml_get(node, "name");
    rs_location where = given ? given->where : node->where;
    if (given && rs_equal_ignoring_case(given->text, "background")) {
        return RS_REFUSE(loader, where,
                         "the name `background` is reserved for pixels that show no object");
    }
    if (given) {
        object->name = rs_arena_string(loader->arena, given->text, loader->error);
    } else if (object->parent == RS_NO_PARENT) {
        object->name = rs_arena_printf(loader->arena, loader->error, "objects[%zu]", place);
    } else {
        object->name = rs_arena_printf(loader->arena, loader->error, "%s/children[%zu]",
                                       loader->objects[object->parent].name, place);
    }
    if (!object->name) {
        return false;
    }
    const rs_object *twin = rs_lookup_find(&loader->names, object->name);
    return twin ? RS_REFUSE(loader, where, "the name `%s` is already taken by the object at %s:%d",
                            object->name, twin->where.file, twin->where.line)
                : rs_lookup_set(&loader->names, object->name, object, loader->error);
}

static void load_material(const rs_yaml *node, rs_material *material) {
    const rs_yaml *color = rs_yaml_get(node, "color");
    material->color = rs_load_color(color, material->color);
    material->has_color |= color != NULL;
    material->shading = (rs_shading)rs_yaml_choice(rs_yaml_get(node, "shading"), rs_shading_words,
                                                   (int)material->shading);
    material->specular = rs_load_number(node, "specular", material->specular);
    material->shininess = rs_load_number(node, "shininess", material->shininess);
}

static bool load_content(rs_loader *loader, const rs_yaml *node, rs_object *object) {
    bool has_shader = rs_yaml_get(node, "shader") != NULL,
         is_group = rs_yaml_get(node, "children") != NULL;
    object->kind = rs_yaml_get(node, "sdf")                                 ? RS_OBJECT_FIELD
                   : rs_yaml_get(node, "shadertoy")                         ? RS_OBJECT_SHADERTOY
                   : rs_yaml_get(node, "compute")                           ? RS_OBJECT_COMPUTE
                   : rs_yaml_get(node, "mesh") || (has_shader && !is_group) ? RS_OBJECT_MESH
                                                                            : RS_OBJECT_GROUP;
    if (object->kind == RS_OBJECT_MESH) {
        return rs_load_mesh(loader, node, object) && rs_load_mesh_shader(loader, node, object) &&
               rs_check_model_textures(loader, node, object);
    }
    if (!RS_FORBID(loader, node, "goes only with `mesh`", "shader", "instances", "attributes")) {
        return false;
    }
    switch (object->kind) {
    case RS_OBJECT_FIELD:
        return rs_load_field(loader, node, object);
    case RS_OBJECT_SHADERTOY:
        return (is_group ||
                RS_FORBID(loader, node, "has no effect on a Shadertoy", "material", "transform")) &&
               rs_load_shadertoy(loader, node, object);
    case RS_OBJECT_COMPUTE:
        return RS_FORBID(loader, node, "has no effect on a compute shader", "state") &&
               rs_load_compute(loader, node, object);
    default:
        return RS_FORBID(loader, node, "has no effect on a group: children do not inherit it",
                         "state");
    }
}

static bool check_against_pass(rs_loader *loader, const rs_yaml *node, const rs_object *object) {
    const rs_pass *pass = loader->pass;
    if (pass->name && rs_yaml_get(node, "tolerance") &&
        !rs_lookup_find(loader->frame_names, object->name)) {
        rs_warn(&loader->scene->assets.warnings, rs_yaml_key_location(node, "tolerance"),
                "`tolerance` has no effect in a pass: only the frame is compared");
    }
    for (int i = 0; i < pass->color_count && i < 2; i++) {
        if (rs_format_is_integer(pass->formats[i]) && !object->shader &&
            object->kind != RS_OBJECT_GROUP) {
            return RS_REFUSE(loader, node->where, "only a `shader` can draw into %s",
                             pass->formats[i]->name);
        }
    }
    return true;
}

static bool load_shader_inputs(rs_loader *loader, const rs_yaml *node, rs_object *object) {
    if (object->glsl || object->shader) {
        return rs_load_uniforms(loader, object);
    }
    const char *problem = "has no effect on an object without `glsl`, `shader` or `shadertoy`";
    return RS_FORBID(loader, node, problem, "defines", "textures", "images") &&
           (rs_yaml_count(rs_yaml_get(node, "children")) > 0 ||
            RS_FORBID(loader, node, problem, "uniforms"));
}

/* `tolerances` is NULL when no object has its own. */
static bool load_list(rs_loader *loader, const rs_yaml *list, size_t parent,
                      rs_object_tolerance *tolerances) {
    bool is_top = parent == RS_NO_PARENT;
    for (size_t i = 0; i < rs_yaml_count(list); i++) {
        const rs_yaml *node = list->items[i];
        size_t index = loader->pass->object_count++;
        rs_object *object = &loader->objects[index];
        object->where = node->where;
        object->parent = parent;
        object->model = is_top ? rs_mat4_identity() : loader->objects[parent].model;
        object->material = is_top ? RS_DEFAULT_MATERIAL : loader->objects[parent].material;
        load_material(rs_yaml_get(node, "material"), &object->material);
        if (!load_name(loader, node, i, object)) {
            return false;
        }
        if (tolerances) {
            rs_load_object_tolerance(loader, rs_yaml_get(node, "tolerance"), index, tolerances);
        }
        rs_uniform_scope uniforms;
        if (!rs_open_uniforms(loader, node, &uniforms) ||
            !rs_load_transform(loader, node, &object->model) ||
            !rs_load_samplers(loader, node, object) || !load_content(loader, node, object) ||
            !rs_load_state(loader, node, object) || !check_against_pass(loader, node, object) ||
            !load_shader_inputs(loader, node, object) ||
            !load_list(loader, rs_yaml_get(node, "children"), index, tolerances) ||
            !rs_close_uniforms(loader, index)) {
            return false;
        }
    }
    return true;
}

bool rs_load_objects(rs_loader *loader) {
    rs_scene *scene = loader->scene;
    const rs_yaml *list = rs_yaml_get(loader->pass_node, "objects");
    if (!list) {
        (void)RS_REFUSE(loader, loader->root->where, "the scene needs `objects`");
        return RS_FAIL_HINT(loader->error, "`objects: []` draws only the background");
    }
    census total = {0};
    for (size_t i = 0; i <= scene->pass_count; i++) {
        total.earlier += rs_scene_pass(scene, i)->object_count;
    }
    if (!count_objects(loader, list, &total)) {
        return false;
    }
    total.has_tolerance &= !loader->pass->name;
    size_t tolerance_count = total.has_tolerance ? total.count : 0;
    rs_object_tolerance *tolerances =
        rs_arena_allocate(loader->arena, tolerance_count, sizeof *tolerances, loader->error);
    loader->objects =
        rs_arena_allocate(loader->arena, total.count, sizeof(rs_object), loader->error);
    if (!tolerances || !loader->objects) {
        return false;
    }
    loader->pass->objects = loader->objects;
    if (total.has_tolerance) {
        scene->tolerance.objects = tolerances;
        scene->tolerance.object_count = tolerance_count;
    }
    return load_list(loader, list, RS_NO_PARENT, total.has_tolerance ? tolerances : NULL);
}
