// For a mesh that has only a fragment shader, and compiled in that shader's version of GLSL.
#if __VERSION__ < 130
#define rs_in attribute
#define rs_out varying
#else
#define rs_in in
#define rs_out out
#endif

rs_in vec3 rs_position;
rs_in vec3 rs_normal;
rs_in vec2 rs_uv;
rs_in vec4 rs_color;
uniform mat4 rs_model;
uniform mat4 rs_model_view_projection;
uniform mat3 rs_normal_matrix;
rs_out vec3 rs_world_position;
rs_out vec3 rs_world_normal;
rs_out vec2 rs_vertex_uv;
rs_out vec4 rs_vertex_color;

void main() {
#ifdef rs_fills_screen
    gl_Position = vec4(rs_position, 1.0);
#else
    gl_Position = rs_model_view_projection * vec4(rs_position, 1.0);
#endif
    rs_world_position = (rs_model * vec4(rs_position, 1.0)).xyz;
    rs_world_normal = rs_normal_matrix * rs_normal;
    rs_vertex_uv = rs_uv;
    rs_vertex_color = rs_color;
}
