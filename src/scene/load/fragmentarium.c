/* What a field takes from Fragmentarium's markup: a preset, textures, colours and a view. */
#include "base/file.h"
#include "base/path.h"
#include "glsl/call.h"
#include "scene/load/loader.h"

/* Presets look at fractals from close by. */
static const double NEAR = 0.005, FAR = 200;

static bool refuse_preset(rs_loader *loader, const rs_markup *markup, const char *name,
                          rs_location where) {
    rs_text names = {0};
    for (size_t i = 0; i < markup->preset_count; i++) {
        rs_text_printf(&names, "%s`%s`", i ? ", " : "its presets are ", markup->presets[i].name);
    }
    (void)RS_REFUSE(loader, where, "the GLSL has no preset `%s`", name);
    rs_error_hint(loader->error, "%s", names.length ? names.data : "it has no #preset at all");
    rs_text_free(&names);
    return false;
}

static bool load_preset(rs_loader *loader, const rs_yaml *choice, rs_object *object) {
    const rs_markup *markup = rs_glsl_markup(object->glsl);
    bool takes_option = loader->preset && markup->preset_count > 0;
    const char *name = takes_option ? loader->preset : choice ? choice->text : NULL;
    loader->has_used_preset |= takes_option;
    object->preset = rs_markup_preset(markup, name ? name : "Default");
    if (name && !object->preset) {
        return refuse_preset(loader, markup, name, takes_option ? object->where : choice->where);
    }
    for (size_t i = 0; i < markup->sliders.count; i++) {
        const rs_control *slider = &markup->sliders.controls[i];
        const rs_control *value = rs_preset_control(object->preset, slider->name);
        if (value && slider->count > 0 && value->count != slider->count) {
            rs_warn(&loader->scene->assets.warnings, value->where,
                    "`%s` takes %zu number%s, so it keeps its default", slider->name, slider->count,
                    rs_plural(slider->count));
        }
    }
    return true;
}

/* Looks where #include does. `path` is NULL if the file is nowhere. */
static bool find_texture(rs_loader *loader, const rs_control *control, const char **path) {
    *path = NULL;
    for (size_t i = 0; !*path && i <= loader->include_path_count; i++) {
        char *place =
            i == 0 ? rs_path_beside(control->where.file, control->file, loader->error)
                   : rs_path_join(loader->include_paths[i - 1], control->file, loader->error);
        place = rs_arena_take_string(&loader->scratch, place, loader->error);
        if (!place) {
            return false;
        }
        *path = rs_is_file(place) ? place : NULL;
    }
    return true;
}

/* They join the object's `textures`. A missing one is an error only if the program reads it. */
static bool load_textures(rs_loader *loader, const rs_yaml *node, rs_object *object) {
    const rs_preset *sliders = &rs_glsl_markup(object->glsl)->sliders;
    rs_arena *arena = &loader->scratch;
    rs_error *error = loader->error;
    rs_yaml *whole = NULL, *textures = NULL;
    for (size_t i = 0; i < sliders->count; i++) {
        const rs_control *control = &sliders->controls[i];
        const char *path = NULL;
        if (control->file && !rs_object_sampler(object, control->name) &&
            !find_texture(loader, control, &path)) {
            return false;
        }
        if (!path) {
            continue;
        }
        if (!whole) {
            const rs_yaml *given = rs_yaml_get(node, "textures");
            textures = given ? rs_yaml_copy_top(arena, given, 0, error)
                             : rs_yaml_new(arena, RS_YAML_MAP, error);
            whole = rs_yaml_copy_top(arena, node, 1, error);
        }
        rs_yaml *texture = rs_yaml_new(arena, RS_YAML_MAP, error);
        rs_yaml *file = rs_yaml_new_text(arena, path, error);
        if (!whole || !textures || !texture || !rs_yaml_set(arena, texture, "file", file, error) ||
            !rs_yaml_set(arena, textures, control->name, texture, error)) {
            return false;
        }
        file->where = texture->where = textures->keys[textures->count - 1]->where = control->where;
    }
    object->sampler_count *= !whole;
    return !whole || (rs_yaml_set(arena, whole, "textures", textures, error) &&
                      rs_load_samplers(loader, whole, object));
}

bool rs_load_markup(rs_loader *loader, const rs_yaml *node, const rs_yaml *choice,
                    rs_object *object) {
    return load_preset(loader, choice, object) && load_textures(loader, node, object);
}

/* The trap is that of one more call at the surface. A file's own colour may read what it leaves. */
bool rs_load_orbit_color(rs_loader *loader, const rs_object *object, const char *distance_call,
                         rs_text *out) {
    const rs_glsl *glsl = object->glsl;
    if (!rs_object_control(object, "OrbitStrength", 1)) {
        return true;
    }
    bool has_trap = rs_glsl_uses(glsl, "orbitTrap");
    rs_text_printf(out, "%s    {\n%s    }\n", has_trap ? "    orbitTrap = vec4(1e4);\n" : "",
                   distance_call);
    rs_glsl_call own = {.function = rs_glsl_defines(glsl, "baseColor") ? "baseColor" : "color",
                        .is_color = true};
    bool has_own = rs_glsl_defines(glsl, "providesColor") && rs_glsl_defines(glsl, own.function);
    bool ok = !has_own || rs_glsl_write_call(glsl, &own, out, loader->error);
    rs_text_printf(out, "    return rs_over_base(%s);\n",
                   has_own    ? "rs_color"
                   : has_trap ? "rs_orbit_color(orbitTrap)"
                              : "rs_orbit_base");
    return ok;
}

static rs_vec3 as_vector(const double *values) {
    return (rs_vec3){values[0], values[1], values[2]};
}

/* FOV is the tangent of half the angle from bottom to top. The view moves with the object. */
static bool take_view(const rs_object *object, const rs_yaml *projection, rs_camera *camera) {
    const double *eye = rs_object_control(object, "Eye", 3),
                 *up = rs_object_control(object, "Up", 3);
    const double *target = rs_object_control(object, "Target", 3);
    const double *fov = rs_object_control(object, "FOV", 1);
    if (!eye || !target) {
        return false;
    }
    rs_mat4 model = rs_mat4_multiply(&object->model, &object->field->transform);
    rs_vec3 way = rs_vec3_subtract(as_vector(target), as_vector(eye));
    rs_vec3 upward = up ? as_vector(up) : (rs_vec3){0, 1, 0};
    if (!(rs_vec3_length(rs_vec3_cross(way, upward)) > 0)) {
        return false;
    }
    camera->position = rs_vec4_xyz(rs_mat4_apply(&model, rs_vec4_from(as_vector(eye), 1)));
    camera->direction = rs_mat4_apply_to_direction(&model, way);
    camera->up = rs_mat4_apply_to_direction(&model, upward);
    rs_projection *p = &camera->projection;
    double scale = rs_vec3_length(camera->direction) / rs_vec3_length(way);
    if (p->kind == RS_PROJECTION_PERSPECTIVE) {
        bool takes_fov = fov && *fov > 0 && !rs_yaml_get(projection, "fov_y");
        p->fov_y = takes_fov ? atan(*fov) * 360 / RS_PI : p->fov_y;
        p->near = isnan(p->near) && isnan(p->far) ? NEAR * scale : p->near;
        p->far = isnan(p->far) && p->near < FAR * scale ? FAR * scale : p->far;
    }
    return true;
}

void rs_load_preset_view(const rs_pass *pass, const rs_yaml *projection, rs_camera *camera) {
    for (size_t i = 0; i < pass->object_count; i++) {
        if (take_view(&pass->objects[i], projection, camera)) {
            return;
        }
    }
}
