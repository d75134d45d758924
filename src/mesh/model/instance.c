#include "mesh/model/instance.h"

#include "mesh/build.h"

/* The inverse transpose up to a positive factor, and defined for a matrix that flattens too. */
static void set_normal_matrix(rs_model_instance *instance) {
    rs_vec3 rows[3];
    for (int i = 0; i < 3; i++) {
        rows[i] = rs_vec4_xyz(rs_mat4_row(&instance->matrix, i));
    }
    instance->is_mirrored = rs_vec3_dot(rows[0], rs_vec3_cross(rows[1], rows[2])) < 0;
    for (int i = 0; i < 3; i++) {
        rs_vec3 row = rs_vec3_scale(rs_vec3_cross(rows[(i + 1) % 3], rows[(i + 2) % 3]),
                                    instance->is_mirrored ? -1 : 1);
        instance->normal_matrix.m[i][0] = row.x;
        instance->normal_matrix.m[i][1] = row.y;
        instance->normal_matrix.m[i][2] = row.z;
    }
}

rs_model_instance rs_model_instance_of(const rs_model_source *source, const struct aiMesh *mesh,
                                       const rs_model_material *material, const rs_mat4 *matrix,
                                       double color_scale) {
    unsigned set = material->uv_set;
    set = set < AI_MAX_NUMBER_OF_TEXTURECOORDS && mesh->mTextureCoords[set] ? set : 0;
    rs_model_instance instance = {.mesh = mesh,
                                  .material = material,
                                  .matrix = *matrix,
                                  .normals = source->ignores_normals ? NULL : mesh->mNormals,
                                  .uvs = mesh->mTextureCoords[set],
                                  .colors = mesh->mColors[0],
                                  .color_scale = color_scale};
    if (material->uvs_are_colors) {
        instance.uv_colors = mesh->mColors[mesh->mColors[1] ? 1 : 0];
        instance.colors = mesh->mColors[1] ? mesh->mColors[0] : NULL;
    }
    set_normal_matrix(&instance);
    return instance;
}

static rs_vec3 widen(struct aiVector3D v) {
    return (rs_vec3){v.x, v.y, v.z};
}

rs_vec3 rs_model_position(const rs_model_instance *instance, unsigned index) {
    return rs_mat4_apply_to_point(&instance->matrix, widen(instance->mesh->mVertices[index]));
}

rs_vec3 rs_model_normal(const rs_model_instance *instance, unsigned index) {
    if (!instance->normals) {
        return (rs_vec3){0, 0, 0};
    }
    return rs_unit_normal(
        rs_mat4_apply_to_direction(&instance->normal_matrix, widen(instance->normals[index])));
}

/* NaN becomes 0. */
static float channel(float value, double scale) {
    double unit = scale > 0 ? value * scale : value;
    unit = unit >= 1 ? 1 : unit > 0 ? unit : 0;
    return (float)(scale > 0 && unit < 1 ? rs_srgb_to_linear(unit) : unit);
}

rs_vertex rs_model_vertex(const rs_model_instance *instance, unsigned index) {
    double u = 0, v = 0;
    if (instance->uv_colors) {
        u = instance->uv_colors[index].r;
        v = 1 - (double)instance->uv_colors[index].g;
    } else if (instance->uvs && isfinite(instance->uvs[index].x) &&
               isfinite(instance->uvs[index].y)) {
        u = instance->uvs[index].x;
        v = instance->uvs[index].y;
    }
    const double(*map)[3] = instance->material->uv_transform;
    rs_vertex vertex = rs_vertex_at(
        rs_model_position(instance, index), rs_model_normal(instance, index),
        map[0][0] * u + map[0][1] * v + map[0][2], map[1][0] * u + map[1][1] * v + map[1][2]);
    if (instance->colors) {
        struct aiColor4D color = instance->colors[index];
        vertex.color[0] = channel(color.r, instance->color_scale);
        vertex.color[1] = channel(color.g, instance->color_scale);
        vertex.color[2] = channel(color.b, instance->color_scale);
        vertex.color[3] = instance->material->uses_vertex_alpha ? channel(color.a, 0) : 1;
    }
    return vertex;
}
