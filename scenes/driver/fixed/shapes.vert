#version 450
#include "shapes.glsl"
uniform vec4 rs_viewport;
flat out vec3 bit;
#ifdef CHECKS_INPUTS
out vec4 with_perspective;
noperspective out vec2 without_perspective;
flat out int provoking;
#endif
#ifdef CLIPS
out float gl_ClipDistance[CLIPS];
#define CLIP(plane) if (plane < CLIPS) gl_ClipDistance[plane % CLIPS] = clip_distance(gl_InstanceID, gl_VertexID, plane);
#endif
#ifdef CULLS
out float gl_CullDistance[2];
#endif

void main() {
    vec4 v = vertex(gl_InstanceID, gl_VertexID);
    vec2 radius = rs_viewport.zw / 2.0;
    gl_Position = vec4((v.xy - (rs_viewport.xy + radius) * v.w) / radius, v.zw);
    bit = bit_of(gl_InstanceID) / 255.0;
#if CORNERS == 1
    gl_PointSize = point_size(gl_InstanceID);
#endif
#ifdef CHECKS_INPUTS
    with_perspective = v;
    without_perspective = v.xy / v.w;
    provoking = gl_VertexID;
#endif
#ifdef CLIPS
    CLIP(0) CLIP(1) CLIP(2) CLIP(3) CLIP(4) CLIP(5) CLIP(6) CLIP(7)
#endif
#ifdef CULLS
    gl_CullDistance[0] = 1.0;
    gl_CullDistance[1] = cull_distance(gl_InstanceID, gl_VertexID);
#endif
}
