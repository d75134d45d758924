#include "scene/resources.h"

#include <epoxy/gl.h>
#include <math.h>

int rs_sampler_slices(const rs_sampler *sampler, int level) {
    int slices = sampler->shape == RS_TEXTURE_VOLUME ? sampler->slices >> level : sampler->slices;
    return slices > 0 ? slices : 1;
}

void rs_sampling_set_filter(rs_sampling *sampling, rs_filter filter) {
    sampling->mag_filter[0] = filter == RS_FILTER_NEAREST ? GL_NEAREST : GL_LINEAR;
    sampling->min_filter[0] =
        filter == RS_FILTER_MIPMAP ? GL_LINEAR_MIPMAP_LINEAR : sampling->mag_filter[0];
}

rs_sampler rs_sampler_of_texture(const char *name, const rs_texture *texture, rs_texels *texels) {
    static const double wraps[] = {[RS_WRAP_REPEAT] = GL_REPEAT,
                                   [RS_WRAP_CLAMP] = GL_CLAMP_TO_EDGE,
                                   [RS_WRAP_MIRROR] = GL_MIRRORED_REPEAT};
    const rs_image *image = &texture->image;
    *texels = (rs_texels){image->width, image->height, GL_UNSIGNED_BYTE, image->rgba};
    rs_sampler sampler = {.name = name,
                          .format = rs_formats,
                          .width = image->width,
                          .height = image->height,
                          .slices = 1,
                          .texels = texels,
                          .levels = 1,
                          .top_first = texture->top_first,
                          .identity = texture,
                          .sampling = rs_default_sampling};
    sampler.sampling.wrap[0] = wraps[texture->wrap_u];
    sampler.sampling.wrap[1] = wraps[texture->wrap_v];
    rs_sampling_set_filter(&sampler.sampling, texture->filter);
    return sampler;
}

size_t rs_stored_size(unsigned type) {
    return type == GL_DOUBLE ? 8 : type >= GL_INT ? 4 : type >= GL_SHORT ? 2 : 1;
}

bool rs_store_numbers(const double *values, size_t count, unsigned type, void *out,
                      rs_location where, rs_error *error) {
    bool is_signed = type == GL_BYTE || type == GL_SHORT || type == GL_INT;
    size_t size = rs_stored_size(type);
    double range = ldexp(1, 8 * (int)size), least = is_signed ? -range / 2 : 0;
    for (size_t i = 0; i < count; i++) {
        double value = values[i];
        if (type == GL_DOUBLE) {
            ((double *)out)[i] = value;
        } else if (type == GL_FLOAT) {
            ((float *)out)[i] = (float)value;
        } else if (value != floor(value) || value < least || value >= least + range) {
            return RS_FAIL_AT(error, RS_ERROR_INPUT, where,
                              "%.15g is not a whole number from %.0f to %.0f", value, least,
                              least + range - 1);
        } else if (size == 4) {
            ((uint32_t *)out)[i] = (uint32_t)(int64_t)value;
        } else if (size == 2) {
            ((uint16_t *)out)[i] = (uint16_t)(int64_t)value;
        } else {
            ((uint8_t *)out)[i] = (uint8_t)(int64_t)value;
        }
    }
    return true;
}
