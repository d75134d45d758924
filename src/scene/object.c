#include "scene/object.h"

#include <string.h>

const char *rs_object_kind_name(rs_object_kind kind) {
    static const char *const names[] = {[RS_OBJECT_GROUP] = "group",
                                        [RS_OBJECT_MESH] = "mesh",
                                        [RS_OBJECT_FIELD] = "field",
                                        [RS_OBJECT_SHADERTOY] = "shadertoy",
                                        [RS_OBJECT_COMPUTE] = "compute"};
    return names[kind];
}

const char *const rs_attribute_words[] = {"position", "normal",    "uv", "color",
                                          "tangent",  "bitangent", NULL};

const rs_glsl *rs_last_vertex_stage(const rs_user_shader *shader) {
    return shader->geometry          ? shader->geometry
           : shader->tess_evaluation ? shader->tess_evaluation
                                     : shader->vertex;
}

const rs_glsl *rs_object_stage(const rs_object *object, int stage) {
    return object->shader              ? object->shader->stages[stage]
           : stage == RS_GLSL_FRAGMENT ? object->glsl
                                       : NULL;
}

const double *rs_object_control(const rs_object *object, const char *name, size_t count) {
    if (!object->glsl || !rs_glsl_markup(object->glsl)->is_present) {
        return NULL;
    }
    for (size_t i = 0; i < object->uniform_count; i++) {
        if (strcmp(object->uniforms[i].name, name) == 0 && object->uniforms[i].count == count) {
            return object->uniforms[i].values;
        }
    }
    const rs_control *control = rs_preset_control(object->preset, name);
    if (!control || control->count != count) {
        control = rs_preset_control(&rs_glsl_markup(object->glsl)->sliders, name);
    }
    return control && control->count == count ? control->values : NULL;
}

const rs_sampler *rs_object_sampler(const rs_object *object, const char *name) {
    for (size_t i = 0; i < object->sampler_count; i++) {
        if (strcmp(object->samplers[i].name, name) == 0) {
            return &object->samplers[i];
        }
    }
    return NULL;
}

bool rs_is_backdrop(const rs_object *object) {
    return object->kind == RS_OBJECT_SHADERTOY && !rs_glsl_uses(object->glsl, "gl_FragDepth") &&
           !rs_glsl_uses(object->glsl, "rs_write_depth");
}

bool rs_object_writes_storage(const rs_object *object) {
    bool writes = object->shader && (object->shader->compute || object->shader->feedback);
    for (size_t i = 0; i < object->sampler_count; i++) {
        writes |= object->samplers[i].is_image;
    }
    return writes;
}
