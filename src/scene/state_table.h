/* The one table of a draw's GL state. It makes the members of rs_draw_state, the keys of `state`
 * with their schema, and the GL calls. Whoever includes it defines
 *
 *     ROW(name, count, scope, needs, type, help, call, defaults...)
 *
 * A value is `count` numbers, which `call` sees as `v`. A keyword is its GL constant, and a mapping
 * is RS_GIVEN followed by its keys in order. The types are in keys/state.c and the calls' helpers
 * in gl/state.c. A row that needs more than GL 3.3 has GL's own defaults. */
/* clang-format off */
ROW(cull, 1, RS_FOR_MESHES, NO_NEED, GL_KEYWORD(CULLED_FACES),
    "Which faces of a mesh to drop; default none. `model` follows its materials.",
    if (turn(GL_CULL_FACE, v[0])) glCullFace(E(0)), 0)
ROW(front_face, 1, RS_FOR_MESHES, NO_NEED, GL_KEYWORD(WINDINGS),
    "How front faces are wound, seen from outside; default ccw.",
    glFrontFace(E(0)), GL_CCW)
ROW(polygon_mode, 1, RS_FOR_MESHES, NO_NEED, GL_KEYWORD(POLYGON_MODES),
    "Draws faces, their edges or their corners; default fill.",
    glPolygonMode(GL_FRONT_AND_BACK, E(0)), GL_FILL)
ROW(polygon_offset, 3, RS_FOR_MESHES, NO_NEED, &polygon_offset,
    "Shifts a mesh's depth.",
    set_polygon_offset(v), 0, 0, 0)
ROW(line_width, 1, RS_FOR_MESHES, NO_NEED, ABOVE_ZERO(255),
    "In pixels; default 1.",
    glLineWidth(F(0)), 1)
ROW(line_smooth, 1, RS_FOR_MESHES, NO_NEED, &rs_boolean_type,
    "Multiplies a line's alpha by its coverage; default false.",
    turn(GL_LINE_SMOOTH, v[0]), 0)
ROW(point_size, 1, RS_FOR_MESHES, NO_NEED, ABOVE_ZERO(255),
    "In pixels; default the shader's gl_PointSize, or 1.",
    (turn(GL_PROGRAM_POINT_SIZE, v[0] == 0), glPointSize(v[0] > 0 ? F(0) : 1)), RS_AUTOMATIC)
ROW(point_origin, 1, RS_FOR_SHADERS, NO_NEED, GL_KEYWORD(CORNERS),
    "Where gl_PointCoord is zero; default upper_left.",
    glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, I(0)), GL_UPPER_LEFT)
ROW(provoking_vertex, 1, RS_FOR_SHADERS, NO_NEED, GL_KEYWORD(PROVOKING_VERTICES),
    "The vertex that flat outputs come from; default last.",
    glProvokingVertex(E(0)), GL_LAST_VERTEX_CONVENTION)
ROW(clip_distances, 1, RS_FOR_SHADERS, NO_NEED, WHOLE(0, 8),
    "How many elements of gl_ClipDistance clip; default all that the shader has.",
    set_clip_distances(v), RS_AUTOMATIC)
ROW(tess_levels, 7, RS_FOR_SHADERS, NEED(40, "GL_ARB_tessellation_shader"), &tess_levels,
    "For tessellation without a control shader; default all 1.",
    set_tess_levels(v), 0, 1, 1, 1, 1, 1, 1)
ROW(rasterizer_discard, 1, RS_FOR_SHADERS, NO_NEED, &rs_boolean_type,
    "Runs the stages before the rasteriser, and draws nothing; default false.",
    turn(GL_RASTERIZER_DISCARD, v[0]), 0)
ROW(scissor, 4, RS_FOR_ALL, NO_NEED, &rs_rectangle_type,
    "As glScissor, from the bottom left; default the viewport.",
    if (turn(GL_SCISSOR_TEST, v[2] >= 0)) glScissor(I(0), I(1), I(2), I(3)), 0, 0, -1, -1)
ROW(multisample, 1, RS_FOR_MESHES, NO_NEED, &rs_boolean_type,
    "With false, all samples of a pixel are covered if its centre is; default true.",
    turn(GL_MULTISAMPLE, v[0]), 1)
ROW(sample_shading, 1, RS_FOR_ALL, NEED(40, "GL_ARB_sample_shading"), RANGE(0, 1),
    "The share of a pixel's samples that are shaded apart; default 0.",
    if (turn(GL_SAMPLE_SHADING, v[0])) glMinSampleShading(F(0)), 0)
ROW(sample_mask, 1, RS_FOR_ALL, NO_NEED, WHOLE(0, 4294967295.0),
    "A bit for each sample that may be written; default all.",
    if (turn(GL_SAMPLE_MASK, v[0] >= 0)) glSampleMaski(0, E(0)), -1)
ROW(alpha_to_coverage, 1, RS_FOR_ALL, NO_NEED, &rs_boolean_type,
    "Covers a share of the samples that follows alpha; default false.",
    turn(GL_SAMPLE_ALPHA_TO_COVERAGE, v[0]), 0)
ROW(alpha_to_one, 1, RS_FOR_ALL, NO_NEED, &rs_boolean_type,
    "Makes alpha 1 after that, under multisampling; default false.",
    turn(GL_SAMPLE_ALPHA_TO_ONE, v[0]), 0)
ROW(stencil, 8, RS_FOR_ALL, NO_NEED, &stencil,
    "The stencil test. A pass that has one gets 8 bits of stencil, cleared to 0.",
    (turn(GL_STENCIL_TEST, v[0]), set_stencil(GL_FRONT, v)),
    0, GL_ALWAYS, 0, 255, 255, GL_KEEP, GL_KEEP, GL_KEEP)
ROW(stencil_back, 8, RS_FOR_MESHES, NO_NEED, &stencil,
    "The same for back faces; default `stencil`.",
    set_stencil(GL_BACK, v), 0, GL_ALWAYS, 0, 255, 255, GL_KEEP, GL_KEEP, GL_KEEP)
ROW(depth_test, 1, RS_FOR_ALL, NO_NEED, &rs_boolean_type,
    "Default true. Without the test, no depth is written either.",
    turn(GL_DEPTH_TEST, v[0]), 1)
ROW(depth_func, 1, RS_FOR_ALL, NO_NEED, GL_KEYWORD(RS_COMPARISONS),
    "Default less, or greater with reversed depth.",
    glDepthFunc(v[0] == RS_AUTOMATIC ? GL_LESS : E(0)), RS_AUTOMATIC)
ROW(depth_write, 1, RS_FOR_ALL, NO_NEED, &rs_boolean_type,
    "Default true.",
    glDepthMask(v[0] != 0), 1)
ROW(depth_clamp, 1, RS_FOR_MESHES, NO_NEED, &rs_boolean_type,
    "Clamps depth in place of clipping at the near and far planes; default false.",
    turn(GL_DEPTH_CLAMP, v[0]), 0)
ROW(blend, 11, RS_FOR_ALL, NO_NEED, EITHER(GL_KEYWORD(BLEND_MODES), &rs_boolean_type, &blend),
    "`alpha` is source alpha over what is already drawn; default none.",
    set_blend(v, outputs), 0, GL_ONE, GL_ZERO, GL_FUNC_ADD, RS_AUTOMATIC, RS_AUTOMATIC,
    RS_AUTOMATIC, 0, 0, 0, 0)
ROW(logic_op, 1, RS_FOR_SHADERS, NO_NEED, GL_KEYWORD(LOGIC_OPERATIONS),
    "Combines the bits of colours in place of blending; default none.",
    if (turn(GL_COLOR_LOGIC_OP, v[0])) glLogicOp(E(0)), 0)
ROW(color_mask, 4, RS_FOR_ALL, NO_NEED, EITHER(&rs_boolean_type, TUPLE(4, &rs_boolean_type)),
    "Whether red, green, blue and alpha are written; default true.",
    set_color_mask(v, outputs), 1, 1, 1, 1)
ROW(seamless_cube_maps, 1, RS_FOR_ALL, NO_NEED, &rs_boolean_type,
    "Filters across the edges of a cube map's faces; default true.",
    turn(GL_TEXTURE_CUBE_MAP_SEAMLESS, v[0]), 1)
/* clang-format on */
