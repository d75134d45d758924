/* What shaders read and write beside uniforms: textures, images, buffers and vertex data. */
#ifndef RS_SCENE_RESOURCES_H
#define RS_SCENE_RESOURCES_H

#include "base/error.h"
#include "base/limits.h"
#include "inputs/texture.h"
#include "scene/formats.h"

/* A layer below RS_MAX_COLOR_LAYERS is the colour from the fragment output of that number. */
enum { RS_LAYER_DEPTH = RS_MAX_COLOR_LAYERS, RS_LAYER_STENCIL };

typedef struct rs_pass_layer {
    const struct rs_pass *pass;
    int layer;
} rs_pass_layer;

/* A picture as RGBA, top row first. */
typedef struct rs_texels {
    int width, height;
    unsigned type; /* of a channel, such as GL_FLOAT */
    const void *rgba;
} rs_texels;

typedef enum rs_texture_shape {
    RS_TEXTURE_2D,
    RS_TEXTURE_CUBE, /* six slices, or a multiple for an array of cubes */
    RS_TEXTURE_ARRAY,
    RS_TEXTURE_VOLUME,
} rs_texture_shape;

/* What one sampler or image uniform is given. */
typedef struct rs_sampler {
    const char *name; /* of the uniform, such as iChannel0 */
    rs_location where;
    bool is_image; /* the shader may write to it */
    bool is_empty; /* a Shadertoy's channel that has no texture, and reads black */

    rs_texture_shape shape;
    const rs_format *format;
    int width, height, slices;
    rs_pass_layer from;      /* or else its texels are these: */
    const rs_texels *texels; /* each level's slices, level after level */
    int levels;
    bool top_first;       /* v = 0 is the picture's top; otherwise its bottom, as in GL */
    const void *identity; /* equal for samplers that can share one texture */
    rs_sampling sampling;
} rs_sampler;

/* How many slices a mip level has. */
int rs_sampler_slices(const rs_sampler *sampler, int level);

/* Sets both filters. */
void rs_sampling_set_filter(rs_sampling *sampling, rs_filter filter);

/* A model's texture as a sampler, which borrows `texels` as room. */
rs_sampler rs_sampler_of_texture(const char *name, const rs_texture *texture, rs_texels *texels);

/* Storage that lasts through all passes and frames. */
typedef struct rs_buffer {
    const char *name; /* of the storage block or the atomic counter that it is bound to */
    rs_location where;
    size_t size;         /* in bytes */
    const void *initial; /* its first bytes; the rest are zero */
    size_t initial_size;
} rs_buffer;

/* The values of a vertex attribute that the scene gives. */
typedef struct rs_vertex_data {
    const char *name;
    rs_location where;
    const double *values; /* matrices are row by row */
    size_t count, each;   /* elements, and numbers in each */
    unsigned divisor;     /* instances to an element; 0 for an element to each vertex */
    unsigned type;        /* as it is stored, such as GL_SHORT; 0 for the shader's own */
    bool normalized;
} rs_vertex_data;

/* The bytes of one number of a type such as GL_SHORT. */
size_t rs_stored_size(unsigned type);

/* Packs numbers as that type. One that does not fit it is an error at `where`. */
RS_MUST_CHECK bool rs_store_numbers(const double *values, size_t count, unsigned type, void *out,
                                    rs_location where, rs_error *error);

#endif
