// A shader_test has one program, so rs_program chooses which of the scene's runs. This also does
// what shader_runner has no command for.
uniform int rs_program;
layout(location = 0) in vec4 rs_position;
layout(location = 1) in vec4 rs_normal;
layout(location = 2) in vec4 rs_uv;
layout(location = 3) in vec4 rs_color;

#ifdef rs_paints_texels
flat out vec4 rs_texel;
#endif
#ifdef rs_maps_depth
// In place of glClipControl and glDepthRange: the weights of z and w, and NDC z's lower limit.
uniform vec3 rs_depth_map;
#endif

void rs_run_program();

void main() {
    rs_run_program();
#ifdef rs_clips_depth
    gl_ClipDistance[0] = gl_Position.z - rs_depth_map.z * gl_Position.w;
    gl_ClipDistance[1] = gl_Position.w - gl_Position.z;
#endif
#ifdef rs_maps_depth
    gl_Position.z = dot(rs_depth_map.xy, gl_Position.zw);
#endif
#ifdef rs_paints_texels
    // In place of glTexImage2D: program 0 draws a point for each texel.
    rs_texel = rs_color;
    if (rs_program == 0) {
        gl_Position = rs_position;
    }
#endif
}
