// What GLSL ES 3.00 has and desktop GLSL 3.30 lacks: packHalf2x16 and its kin, and vector.length().
#extension GL_ARB_shading_language_packing : enable
#extension GL_ARB_shading_language_420pack : enable
