/* How a texture is sampled, in the form of state_table.h. The defaults are GL's own. A call has a
 * new `sampler`, and the texture bound to `target`. */
/* clang-format off */
ROW(wrap, 3, RS_FOR_ALL, NO_NEED, EITHER(&wrap, LIST(&wrap, .fewest = 1, .most_items = 3)),
    "For all axes, or for each; default repeat, and clamp for a pass or a cube map.",
    set_wrap(sampler, v), GL_REPEAT, GL_REPEAT, GL_REPEAT)
ROW(min_filter, 1, RS_FOR_ALL, NO_NEED, GL_KEYWORD(MINIFYING_FILTERS),
    "In place of `filter`, where texels are smaller than pixels.",
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, I(0)), GL_NEAREST_MIPMAP_LINEAR)
ROW(mag_filter, 1, RS_FOR_ALL, NO_NEED, GL_KEYWORD(MAGNIFYING_FILTERS),
    "In place of `filter`, where texels are larger than pixels.",
    glSamplerParameteri(sampler, GL_TEXTURE_MAG_FILTER, I(0)), GL_LINEAR)
ROW(border, 4, RS_FOR_ALL, NO_NEED, &rs_texel_type,
    "The texel beyond the edges under clamp_to_border; default zeros.",
    set_border(sampler, v, format), 0, 0, 0, 0)
ROW(lod_bias, 1, RS_FOR_ALL, NO_NEED, RANGE(-16, 16),
    "Added to the level of detail; default 0.",
    glSamplerParameterf(sampler, GL_TEXTURE_LOD_BIAS, F(0)), 0)
ROW(min_lod, 1, RS_FOR_ALL, NO_NEED, RANGE(-1000, 1000),
    "The least level of detail.",
    glSamplerParameterf(sampler, GL_TEXTURE_MIN_LOD, F(0)), -1000)
ROW(max_lod, 1, RS_FOR_ALL, NO_NEED, RANGE(-1000, 1000),
    "The greatest level of detail.",
    glSamplerParameterf(sampler, GL_TEXTURE_MAX_LOD, F(0)), 1000)
ROW(anisotropy, 1, RS_FOR_ALL, NEED(46, "GL_EXT_texture_filter_anisotropic"), RANGE(1, 16),
    "The most samples along a slanted footprint; default 1.",
    glSamplerParameterf(sampler, GL_TEXTURE_MAX_ANISOTROPY, F(0)), 1)
ROW(compare, 1, RS_FOR_ALL, NO_NEED, GL_KEYWORD(RS_COMPARISONS),
    "Compares depth with the reference, for a shadow sampler.",
    (glSamplerParameteri(sampler, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE),
     glSamplerParameteri(sampler, GL_TEXTURE_COMPARE_FUNC, I(0))), 0)
ROW(base_level, 1, RS_FOR_ALL, NO_NEED, WHOLE(0, 14),
    "The largest mip level that is used; default 0.",
    glTexParameteri(target, GL_TEXTURE_BASE_LEVEL, I(0)), 0)
ROW(max_level, 1, RS_FOR_ALL, NO_NEED, WHOLE(0, 1000),
    "The smallest mip level that is used.",
    glTexParameteri(target, GL_TEXTURE_MAX_LEVEL, I(0)), 1000)
ROW(swizzle, 4, RS_FOR_ALL, NO_NEED, TUPLE(4, GL_KEYWORD(CHANNELS)),
    "Where red, green, blue and alpha are read from.",
    glTexParameteriv(target, GL_TEXTURE_SWIZZLE_RGBA, ((const GLint[]){I(0), I(1), I(2), I(3)})),
    GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA)
/* clang-format on */
