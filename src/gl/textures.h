/* GL's textures of every kind. The context must be current. */
#ifndef RS_GL_TEXTURES_H
#define RS_GL_TEXTURES_H

#include "scene/resources.h"

/* A draw's textures take the units below this, which is for making textures meanwhile. */
enum { RS_SPARE_UNIT = RS_MAX_TEXTURES + 1 };

/* The usual target for a shape, such as GL_TEXTURE_2D. */
unsigned rs_texture_kind(rs_texture_shape shape);

/* Gives a level of the texture that is bound to `kind` undefined storage. */
RS_MUST_CHECK bool rs_texture_allocate(unsigned kind, int level, unsigned storage, int width,
                                       int height, int slices, rs_error *error);

/* Fills the texture that is bound to `kind` with the sampler's texels, and makes any mipmaps. */
RS_MUST_CHECK bool rs_texture_upload(unsigned kind, const rs_sampler *sampler, rs_error *error);

#endif
