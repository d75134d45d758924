in vec3 rs_world_position;
in vec3 rs_world_normal;

#ifdef rs_textured
uniform sampler2D rs_texture;
in vec2 rs_texture_point;
#endif
#ifdef rs_tinted
in vec4 rs_tint;
#endif
#ifdef rs_masked
uniform float rs_alpha_cutoff;
#endif

void main() {
    vec4 base = rs_base_color;
#ifdef rs_textured
    vec4 texel = texture(rs_texture, rs_texture_point);
    base *= vec4(rs_decode_srgb(texel.rgb), texel.a);
#endif
#ifdef rs_tinted
    base *= rs_tint;
#endif
#ifdef rs_masked
    if (base.a < rs_alpha_cutoff) {
        discard;
    }
    base.a = 1.0;
#endif
    vec3 outward = rs_unit(rs_world_normal);
    rs_out_color = rs_shade(base, outward, !gl_FrontFacing, rs_world_position);
    rs_out_mark = rs_object_id;
    rs_out_surface = rs_surface(outward, 0.0);
}
