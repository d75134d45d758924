#include "meshes.h"

#include <stdio.h>
#include <unistd.h>

#include "image/codec.h"
#include "support/allocation.h"

rs_assets assets;

int leave_mesh_test(void **state) {
    rs_assets_release(&assets);
    return testing_leave_folder(state);
}

const rs_mesh *load_model(const char *path) {
    rs_error error = {0};
    rs_assets_release(&assets);
    const rs_mesh *mesh = rs_mesh_from_file(&assets, path, false, &error);
    require_ok(mesh && rs_mesh_require_textures(mesh, false, &error), error);
    return mesh;
}

const rs_mesh *load_written(const char *path, const char *text) {
    write_text(path, text);
    return load_model(path);
}

const char *warnings(void) {
    return rs_text_string(&assets.warnings);
}

const char *refusal(const char *path, rs_error_code code) {
    static char message[2048];
    rs_error error = {0};
    rs_assets_release(&assets);
    const rs_mesh *mesh = rs_mesh_from_file(&assets, path, false, &error);
    require(!mesh || !rs_mesh_require_textures(mesh, false, &error));
    rs_text text = {0};
    rs_error_format(&text, &error);
    snprintf(message, sizeof message, "%s", rs_text_string(&text));
    rs_text_free(&text);
    if (error.code != code) {
        testing_fail(__FILE__, __LINE__, "code %d, not %d: %s", error.code, code, message);
    }
    return message;
}

const char *refusal_of_written(const char *path, const char *text) {
    write_text(path, text);
    return refusal(path, RS_ERROR_INPUT);
}

void assert_truncations_refused(const char *path, size_t slack) {
    rs_text whole = read_whole(path);
    load_model(path);
    for (size_t length = whole.length - slack; length-- > 0;) {
        require(truncate(path, (off_t)length) == 0);
        assert_contains(refusal(path, RS_ERROR_INPUT), path);
    }
    write_bytes(path, whole.data, whole.length);
    rs_text_free(&whole);
}

static bool try_loading(void *path, rs_error *error) {
    rs_assets own = {0};
    bool ok = rs_mesh_from_file(&own, path, false, error) != NULL;
    rs_assets_release(&own);
    return ok;
}

void assert_allocation_failures_reported(const char *path) {
    sweep_allocation_failures(try_loading, (void *)path);
}

rs_vec3 position_of(const rs_vertex *vertex) {
    return (rs_vec3){vertex->position[0], vertex->position[1], vertex->position[2]};
}

rs_vec3 normal_of(const rs_vertex *vertex) {
    return (rs_vec3){vertex->normal[0], vertex->normal[1], vertex->normal[2]};
}

const rs_vertex *vertex_at(const rs_mesh *mesh, double x, double y, double z) {
    for (size_t i = 0; i < mesh->index_count; i++) {
        const rs_vertex *vertex = &mesh->vertices[mesh->indices[i]];
        if (rs_vec3_length(rs_vec3_subtract(position_of(vertex), (rs_vec3){x, y, z})) < 1e-5) {
            return vertex;
        }
    }
    testing_fail(__FILE__, __LINE__, "no vertex at %g %g %g", x, y, z);
}

typedef struct measures {
    double area, volume, agreement;
} measures;

static measures measure(const rs_mesh *mesh) {
    measures sum = {.agreement = 1};
    for (const rs_mesh_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        for (size_t i = 0; part->primitive == RS_TRIANGLES && i < part->index_count; i += 3) {
            const uint32_t *corners = &mesh->indices[part->first_index + i];
            rs_vec3 a = position_of(&mesh->vertices[corners[0]]);
            rs_vec3 doubled =
                rs_vec3_cross(rs_vec3_subtract(position_of(&mesh->vertices[corners[1]]), a),
                              rs_vec3_subtract(position_of(&mesh->vertices[corners[2]]), a));
            sum.area += rs_vec3_length(doubled) / 2;
            sum.volume += rs_vec3_dot(a, doubled) / 6;
            for (int c = 0; c < 3 && rs_vec3_length(doubled) > 0; c++) {
                double cosine =
                    rs_vec3_dot(rs_vec3_normalize(doubled), normal_of(&mesh->vertices[corners[c]]));
                sum.agreement = cosine >= sum.agreement ? sum.agreement : cosine;
            }
        }
    }
    return sum;
}

double mesh_area(const rs_mesh *mesh) {
    return measure(mesh).area;
}

double mesh_volume(const rs_mesh *mesh) {
    return measure(mesh).volume;
}

double worst_normal_agreement(const rs_mesh *mesh) {
    return measure(mesh).agreement;
}

rs_text png_bytes(uint8_t red) {
    rs_image image = {.width = 2, .height = 1, .rgba = (uint8_t[]){red, 0, 0, 255, 0, 255, 0, 64}};
    rs_text bytes = {0};
    rs_error error;
    require_ok(rs_png_encode(&image, RS_EFFORT_FAST, &bytes, &error), error);
    return bytes;
}

void write_png(const char *path, uint8_t red) {
    rs_text bytes = png_bytes(red);
    write_bytes(path, bytes.data, bytes.length);
    rs_text_free(&bytes);
}
