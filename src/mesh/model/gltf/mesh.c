/* A mesh's primitives as geometry, moved by their morph targets and their skin. */
#include <stdio.h>
#include <stdlib.h>

#include "mesh/build.h"
#include "mesh/model/gltf/gltf.h"

enum { POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN };

/* How one node shows a mesh. */
typedef struct pose {
    const json_t *weights;
    rs_mat4 *joints; /* from the mesh to the model, for each; NULL without a skin */
    size_t joint_count;
} pose;

typedef struct primitive_reader {
    rs_gltf *gltf;
    const json_t *primitive;
    const pose *pose;
    size_t declared_count, vertex_count; /* these differ only with Draco */
    rs_draco_mesh draco;
} primitive_reader;

static const json_t *find_accessor(const primitive_reader *reader, const json_t *index,
                                   const char *name, size_t width) {
    const json_t *accessor = rs_gltf_entry(reader->gltf, "accessors", index);
    size_t components = rs_gltf_components(accessor);
    bool fits = components == width || (components == 3 && rs_starts_with(name, "COLOR"));
    if (accessor && (!fits || rs_gltf_size(accessor, "count") != reader->declared_count)) {
        (void)RS_MODEL_FAIL(reader->gltf->source, 0,
                            "accessor %zu has the wrong type or count for its attribute %s",
                            rs_gltf_index(index), name);
        return NULL;
    }
    return accessor;
}

static bool is_normalized(const rs_gltf *gltf, const char *name) {
    return rs_starts_with(name, "COLOR") || rs_starts_with(name, "WEIGHTS") ||
           (rs_starts_with(name, "TEXCOORD") && !gltf->is_quantized);
}

/* False if the attribute is not among those that were compressed. */
static bool copy_decoded(const primitive_reader *reader, const json_t *accessor, const char *name,
                         size_t width, float *out) {
    size_t type = rs_gltf_size(accessor, "componentType"),
           components = rs_gltf_components(accessor);
    bool is_whole = !is_normalized(reader->gltf, name) &&
                    !json_is_true(json_object_get(accessor, "normalized"));
    float full = type == RS_GLTF_UNSIGNED_BYTE    ? (float)UINT8_MAX
                 : type == RS_GLTF_UNSIGNED_SHORT ? (float)UINT16_MAX
                                                  : 0;
    for (size_t i = 0; i < RS_DRACO_MOST_ATTRIBUTES; i++) {
        const float *from = reader->draco.values[i];
        if (from && strcmp(reader->draco.names[i], name) == 0) {
            for (size_t n = 0; n < reader->vertex_count * components; n++) {
                float value = from[n / components * 4 + n % components];
                out[n / components * width + n % components] =
                    i > 0 && is_whole && full > 0 ? roundf(value * full) : value;
            }
            return true;
        }
    }
    return false;
}

static bool read_stored(const primitive_reader *reader, const json_t *accessor, const char *name,
                        size_t width, float *out) {
    return (reader->vertex_count == reader->declared_count ||
            RS_MODEL_FAIL(reader->gltf->source, 0, "%s does not fit the Draco mesh's %zu vertices",
                          name, reader->vertex_count)) &&
           rs_gltf_read_floats(reader->gltf, accessor, is_normalized(reader->gltf, name), width,
                               out);
}

static bool add_targets(const primitive_reader *reader, const char *name, size_t width,
                        float *values) {
    const json_t *targets = json_object_get(reader->primitive, "targets");
    size_t count = reader->vertex_count * width;
    bool ok = true;
    for (size_t t = 0; ok && t < json_array_size(targets); t++) {
        const json_t *index = json_object_get(json_array_get(targets, t), name);
        float weight = (float)json_number_value(json_array_get(reader->pose->weights, t));
        if (!index || weight == 0) {
            continue;
        }
        const json_t *accessor = find_accessor(reader, index, name, width);
        float *offsets =
            accessor ? rs_allocate(count, sizeof *offsets, reader->gltf->source->error) : NULL;
        ok = offsets && read_stored(reader, accessor, name, width, offsets);
        for (size_t i = 0; ok && i < count; i++) {
            values[i] += weight * offsets[i];
        }
        free(offsets);
    }
    return ok;
}

/* Sets `out` to `width` numbers for each vertex, or to NULL if the primitive has none. */
static bool read_attribute(const primitive_reader *reader, const char *name, size_t width,
                           float **out) {
    const json_t *index = json_object_get(json_object_get(reader->primitive, "attributes"), name);
    const json_t *accessor = index ? find_accessor(reader, index, name, width) : NULL;
    float *values = *out = accessor ? rs_model_allocate(reader->gltf->source, reader->vertex_count,
                                                        width * sizeof(float))
                                    : NULL;
    if (!values) {
        return !index;
    }
    for (size_t i = 0; rs_gltf_components(accessor) < width && i < reader->vertex_count; i++) {
        values[width * i + 3] = 1;
    }
    return (copy_decoded(reader, accessor, name, width, values) ||
            read_stored(reader, accessor, name, width, values)) &&
           add_targets(reader, name, width, values);
}

static void store(float *out, rs_vec3 value) {
    memcpy(out, (float[]){(float)value.x, (float)value.y, (float)value.z}, sizeof(float[3]));
}

/* `blends` gets each vertex's sum of weighted joints, with the sum of the weights last. */
static bool add_joints(const primitive_reader *reader, const float *joints, const float *weights,
                       rs_mat4 *blends) {
    for (size_t i = 0; i < 4 * reader->vertex_count; i++) {
        if (weights[i] == 0) {
            continue;
        }
        if (!(joints[i] >= 0 && joints[i] < (float)reader->pose->joint_count)) {
            return RS_MODEL_FAIL(
                reader->gltf->source, 0,
                "the model is damaged: a vertex names a joint that its skin lacks");
        }
        const rs_mat4 *joint = &reader->pose->joints[(size_t)joints[i]];
        for (int k = 0; k < 16; k++) {
            blends[i / 4].m[k / 4][k % 4] += weights[i] * joint->m[k / 4][k % 4];
        }
    }
    return true;
}

/* Takes the vertices to the model's space. One that no joint holds stays with its node. */
static bool apply_skin(const primitive_reader *reader, const rs_mat4 *world, float *positions,
                       float *normals) {
    rs_mat4 *blends =
        rs_allocate(reader->vertex_count, sizeof *blends, reader->gltf->source->error);
    bool ok = blends != NULL;
    for (unsigned set = 0; ok; set++) {
        char joints_name[32], weights_name[32];
        snprintf(joints_name, sizeof joints_name, "JOINTS_%u", set);
        snprintf(weights_name, sizeof weights_name, "WEIGHTS_%u", set);
        float *joints, *weights;
        ok = read_attribute(reader, joints_name, 4, &joints) &&
             read_attribute(reader, weights_name, 4, &weights);
        if (!ok || !joints || !weights) {
            break;
        }
        ok = add_joints(reader, joints, weights, blends);
    }
    for (size_t i = 0; ok && i < reader->vertex_count; i++) {
        const rs_mat4 *matrix = blends[i].m[3][3] > 0 ? &blends[i] : world;
        const float *at = positions + 3 * i;
        store(positions + 3 * i,
              rs_vec3_scale(rs_mat4_apply_to_point(matrix, (rs_vec3){at[0], at[1], at[2]}),
                            1 / matrix->m[3][3]));
        if (normals) {
            rs_mat4 turn = rs_model_normal_matrix(matrix, &(bool){false});
            at = normals + 3 * i;
            store(normals + 3 * i, rs_unit_normal(rs_mat4_apply_to_direction(
                                       &turn, (rs_vec3){at[0], at[1], at[2]})));
        }
    }
    free(blends);
    return ok;
}

/* Which of `count` indices is corner `corner` of face `face`. */
static size_t pick_index(size_t mode, size_t face, size_t corner, size_t count) {
    if (mode == TRIANGLE_STRIP) {
        return face + (corner < 2 ? corner ^ (face % 2) : corner);
    }
    return mode == TRIANGLE_FAN && corner == 0 ? 0 : (face + corner) % count;
}

/* Strips, fans and loops become separate triangles and lines. */
static bool unroll(rs_model_source *source, size_t mode, size_t count, size_t faces,
                   rs_geometry *geometry) {
    if (mode == POINTS || mode == LINES || mode == TRIANGLES) {
        return true;
    }
    uint32_t *corners = rs_model_allocate(source, faces * geometry->size, sizeof *corners);
    for (size_t i = 0; corners && i < faces * geometry->size; i++) {
        size_t at = pick_index(mode, i / geometry->size, i % geometry->size, count);
        corners[i] = geometry->corners ? geometry->corners[at] : (uint32_t)at;
    }
    geometry->corners = corners;
    return corners != NULL;
}

static bool read_corners(primitive_reader *reader, const json_t *indices, const char *uv_name,
                         rs_geometry *geometry) {
    size_t count = rs_gltf_size(indices, "count");
    if (rs_gltf_extension(reader->primitive, RS_GLTF_DRACO) && indices) {
        reader->draco =
            (rs_draco_mesh){reader->vertex_count, count,
                            .names = {"POSITION", "NORMAL", "COLOR_0", uv_name, "JOINTS_0",
                                      "WEIGHTS_0", "JOINTS_1", "WEIGHTS_1"}};
        bool ok = rs_gltf_decode_draco(reader->gltf, reader->primitive, &reader->draco);
        reader->vertex_count = reader->draco.vertex_count;
        geometry->corners = reader->draco.indices;
        return ok;
    }
    uint32_t *corners =
        indices ? rs_model_allocate(reader->gltf->source, count, sizeof *corners) : NULL;
    geometry->corners = corners;
    return !indices || (corners && rs_gltf_read_indices(reader->gltf, indices, corners));
}

static bool read_vertices(const primitive_reader *reader, const char *uv_name, rs_placement *out,
                          rs_geometry *geometry) {
    float *positions, *normals, *uvs, *colors;
    if (!read_attribute(reader, "POSITION", 3, &positions) || !positions ||
        !read_attribute(reader, "NORMAL", 3, &normals) ||
        !read_attribute(reader, uv_name, 2, &uvs) ||
        !read_attribute(reader, "COLOR_0", 4, &colors)) {
        return false;
    }
    for (size_t i = 0; uvs && i < reader->vertex_count; i++) {
        uvs[2 * i + 1] = 1 - uvs[2 * i + 1];
    }
    geometry->vertex_count = reader->vertex_count;
    geometry->positions = positions;
    geometry->normals = normals;
    geometry->uvs = uvs;
    geometry->colors = colors;
    return !reader->pose->joints || apply_skin(reader, out->matrix, positions, normals);
}

/* Each morph target in use, and with a skin each attribute, is a way through all the vertices. */
static bool spend_on_pose(const primitive_reader *reader) {
    size_t targets = json_array_size(json_object_get(reader->primitive, "targets"));
    size_t ways = reader->pose->joints
                      ? json_object_size(json_object_get(reader->primitive, "attributes"))
                      : 0;
    for (size_t t = 0; t < targets; t++) {
        ways += json_number_value(json_array_get(reader->pose->weights, t)) != 0;
    }
    return rs_gltf_spend(reader->gltf, targets + ways * reader->vertex_count, sizeof(float[4]));
}

static bool read_primitive(primitive_reader *reader, rs_placement *out) {
    rs_gltf *gltf = reader->gltf;
    rs_model_source *source = gltf->source;
    const json_t *primitive = reader->primitive, *indices = json_object_get(primitive, "indices");
    const json_t *positions = json_object_get(json_object_get(primitive, "attributes"), "POSITION");
    if ((positions && !(positions = rs_gltf_entry(gltf, "accessors", positions))) ||
        (indices && !(indices = rs_gltf_entry(gltf, "accessors", indices)))) {
        return false;
    }
    size_t mode = json_object_get(primitive, "mode") ? rs_gltf_size(primitive, "mode") : TRIANGLES;
    if (mode > TRIANGLE_FAN) {
        return RS_MODEL_FAIL(source, 0, "a primitive has an unknown mode");
    }
    if (mode == TRIANGLE_STRIP && rs_gltf_extension(primitive, RS_GLTF_DRACO)) {
        mode = TRIANGLES; /* which is what Draco decodes to */
    }
    if (rs_gltf_extension(primitive, RS_GLTF_DRACO) && !indices &&
        !json_object_get(positions, "bufferView")) {
        return RS_FAIL_AT(source->error, RS_ERROR_UNSUPPORTED, RS_IN_FILE(source->path),
                          "a Draco primitive without indices is not supported");
    }
    size_t vertices = reader->declared_count = reader->vertex_count =
        rs_gltf_size(positions, "count");
    size_t n = indices ? rs_gltf_size(indices, "count") : vertices, strip = n > 2 ? n - 2 : 0;
    const size_t faces[] = {n, n / 2, n > 1 ? n : 0, n > 1 ? n - 1 : 0, n / 3, strip, strip};
    if (vertices == 0 || faces[mode] == 0) {
        rs_model_omit(source, "a primitive with no positions or too few");
        return true;
    }
    rs_geometry *geometry = rs_model_allocate(source, 1, sizeof *geometry);
    if (!geometry ||
        !rs_model_declare(source, faces[mode] > vertices / 3 ? faces[mode] : vertices / 3) ||
        !spend_on_pose(reader) ||
        !(out->material = rs_gltf_material(gltf, json_object_get(primitive, "material")))) {
        return false;
    }
    char uv_name[32];
    snprintf(uv_name, sizeof uv_name, "TEXCOORD_%u", out->material->uv_set);
    rs_gltf_omit_extensions(gltf, primitive);
    geometry->size = mode == POINTS ? 1 : mode < TRIANGLES ? 2 : 3;
    out->geometry = geometry;
    out->face_count = faces[mode];
    return read_corners(reader, indices, uv_name, geometry) &&
           read_vertices(reader, uv_name, out, geometry) &&
           unroll(source, mode, n, faces[mode], geometry);
}

static bool is_near(const rs_mat4 *a, const rs_mat4 *b) {
    double least, most;
    rs_mat4_stretch(a, &least, &most);
    bool near = true;
    for (int i = 0; i < 12; i++) {
        near &= fabs(a->m[i / 4][i % 4] - b->m[i / 4][i % 4]) <= 1e-5 * least;
    }
    return near;
}

/* Most skins at rest put the mesh where its node would. Those are left out, with their rounding. */
static bool read_skin(rs_gltf *gltf, const json_t *index, const rs_mat4 *world, pose *out) {
    rs_model_source *source = gltf->source;
    const json_t *skin = rs_gltf_entry(gltf, "skins", index),
                 *joints = json_object_get(skin, "joints");
    const json_t *binds = json_object_get(skin, "inverseBindMatrices");
    if (!skin || (binds && !(binds = rs_gltf_entry(gltf, "accessors", binds)))) {
        return false;
    }
    size_t count = json_array_size(joints), stored = rs_gltf_size(binds, "count");
    if (binds && (rs_gltf_components(binds) != 16 || stored < count)) {
        return RS_MODEL_FAIL(source, 0,
                             "a skin lacks an inverse bind matrix for each of its joints");
    }
    float *columns = rs_gltf_spend(gltf, stored + count, sizeof(rs_mat4))
                         ? rs_model_allocate(source, stored, sizeof(float[16]))
                         : NULL;
    rs_mat4 *matrices = columns ? rs_model_allocate(source, count, sizeof *matrices) : NULL;
    if (!matrices || (binds && !rs_gltf_read_floats(gltf, binds, false, 16, columns))) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const json_t *joint = json_array_get(joints, i);
        if (!rs_gltf_entry(gltf, "nodes", joint)) {
            return false;
        }
        rs_mat4 bind = binds ? rs_gltf_matrix(columns + 16 * i) : rs_mat4_identity();
        matrices[i] = rs_mat4_multiply(&gltf->nodes[rs_gltf_index(joint)].world, &bind);
        out->joints = is_near(world, &matrices[i]) ? out->joints : matrices;
    }
    out->joint_count = count;
    return true;
}

bool rs_gltf_place_mesh(rs_gltf *gltf, const json_t *node, const rs_mat4 *world) {
    const json_t *mesh = rs_gltf_entry(gltf, "meshes", json_object_get(node, "mesh"));
    const json_t *skin = json_object_get(node, "skin"), *weights = json_object_get(node, "weights");
    pose own = {.weights = weights ? weights : json_object_get(mesh, "weights")};
    if (!mesh || (skin && !read_skin(gltf, skin, world, &own))) {
        return false;
    }
    const json_t *primitives = json_object_get(mesh, "primitives");
    size_t count = json_array_size(primitives);
    rs_placement *posed = NULL;
    rs_placement **kept =
        weights || own.joints ? &posed : &gltf->meshes[rs_gltf_size(node, "mesh")];
    bool is_new = !*kept;
    bool ok = rs_gltf_spend(gltf, count, sizeof **kept) &&
              (!is_new || (*kept = rs_model_allocate(gltf->source, count, sizeof **kept)));
    rs_gltf_omit_extensions(gltf, mesh);
    for (size_t i = 0; ok && i < count; i++) {
        rs_placement *placement = &(*kept)[i];
        primitive_reader reader = {gltf, json_array_get(primitives, i), .pose = &own};
        placement->matrix = world;
        ok = !is_new || read_primitive(&reader, placement);
        placement->matrix = own.joints ? NULL : world;
        size_t vertices = placement->geometry ? placement->geometry->vertex_count : 0;
        ok = ok && rs_gltf_spend(gltf, vertices, sizeof(uint32_t)) &&
             rs_model_place(gltf->source, *placement);
    }
    return ok;
}
