layout(location = 0) in vec3 rs_position;
layout(location = 1) in vec3 rs_normal;
uniform mat4 rs_to_clip;
uniform mat3 rs_to_world; // counted from the model's origin
uniform mat3 rs_normal_to_world;
out vec3 rs_world_position;
#ifdef rs_flat_normals
flat
#endif
out vec3 rs_world_normal;

#if defined(rs_textured) || defined(rs_emission_mapped)
layout(location = 2) in vec2 rs_uv;
out vec2 rs_texture_point;
#endif
#ifdef rs_tinted
layout(location = 3) in vec4 rs_color;
out vec4 rs_tint;
#endif

void main() {
    gl_Position = rs_to_clip * vec4(rs_position, 1.0);
    rs_world_position = rs_to_world * rs_position;
    rs_world_normal = rs_normal_to_world * rs_normal;
#if defined(rs_textured) || defined(rs_emission_mapped)
    rs_texture_point = rs_uv;
#endif
#ifdef rs_tinted
    rs_tint = rs_color;
#endif
}
