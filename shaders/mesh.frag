in vec3 rs_world_position;
#ifdef rs_flat_normals
flat
#endif
in vec3 rs_world_normal;

#if defined(rs_textured) || defined(rs_emission_mapped)
in vec2 rs_texture_point;
#endif
#ifdef rs_textured
uniform sampler2D rs_texture;
#endif
#ifdef rs_emits
uniform vec3 rs_emission; // linear
#endif
#ifdef rs_emission_mapped
uniform sampler2D rs_emission_map;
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
#ifdef rs_emits
    vec3 emitted = rs_emission;
#endif
#ifdef rs_emission_mapped
    emitted *= rs_decode_srgb(texture(rs_emission_map, rs_texture_point).rgb);
#endif
#ifdef rs_masked
    if (base.a < rs_alpha_cutoff) {
        discard;
    }
    base.a = 1.0;
#endif
    vec3 outward = rs_unit(rs_world_normal);
    vec3 shaded_by = outward;
#if defined(rs_emits) || defined(rs_unlit)
    // The colour is finished here, and rs_shade does not light what has no normal.
    if (rs_shading == rs_lit) {
#ifdef rs_emits
        vec3 lit = rs_blinn_phong(base.rgb, gl_FrontFacing ? outward : -outward, rs_world_position);
        base.rgb = (outward != vec3(0.0) ? lit : base.rgb) + emitted;
#endif
        shaded_by = vec3(0.0);
    }
#endif
    rs_out_color = rs_shade(base, shaded_by, !gl_FrontFacing, rs_world_position);
    rs_out_mark = rs_object_id;
    rs_out_surface = rs_surface(outward, 0.0);
}
