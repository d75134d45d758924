// The shading of meshes and fields alike. Positions are in the world, counted from the object.
const int rs_lit = 0, rs_flat = 1, rs_normal_shading = 2;
uniform int rs_shading;
uniform vec4 rs_base_color; // linear
uniform vec2 rs_highlight;  // strength, exponent
uniform vec3 rs_ambient;

// Homogeneous: w is 0 for a directional light and for an orthographic eye.
uniform vec4 rs_eye;
#if rs_light_count > 0
uniform vec4 rs_light_places[rs_light_count];
uniform vec3 rs_light_colors[rs_light_count];
#endif

vec3 rs_decode_srgb(vec3 encoded) {
    vec3 curve = pow((max(encoded, 0.0) + 0.055) / 1.055, vec3(2.4));
    return mix(curve, encoded / 12.92, lessThanEqual(encoded, vec3(0.04045)));
}

vec3 rs_encode_srgb(vec3 light) {
    vec3 curve = 1.055 * pow(clamp(light, 0.003, rs_brightest), vec3(1.0 / 2.4)) - 0.055;
    return mix(curve, light * 12.92, lessThanEqual(light, vec3(0.0031308)));
}

// The zero vector stays zero.
vec3 rs_unit(vec3 v) {
    return v / max(length(v), 1e-30);
}

vec3 rs_blinn_phong(vec3 base, vec3 facing, vec3 position) {
    vec3 sum = base * rs_ambient;
#if rs_light_count > 0
    vec3 to_eye = rs_unit(rs_eye.xyz - position * rs_eye.w);
    for (int i = 0; i < rs_light_count; i++) {
        vec3 to_light = rs_unit(rs_light_places[i].xyz - position * rs_light_places[i].w);
        float diffuse = dot(facing, to_light);
        float gloss = pow(max(dot(facing, rs_unit(to_light + to_eye)), 1e-30), rs_highlight.y);
        vec3 reflected = base * diffuse + rs_highlight.x * gloss;
        sum += rs_light_colors[i] * (diffuse > 0.0 ? reflected : vec3(0.0));
    }
#endif
    return sum;
}

// `outward` is a unit normal, or zero on a point or line, which is then not lit.
vec4 rs_shade(vec4 base, vec3 outward, bool from_behind, vec3 position) {
    vec3 lit = rs_blinn_phong(base.rgb, from_behind ? -outward : outward, position);
    vec3 encoded = rs_encode_srgb(rs_shading == rs_lit && outward != vec3(0.0) ? lit : base.rgb);
    vec3 color = rs_shading == rs_normal_shading ? outward * 0.5 + 0.5 : encoded;
#ifdef rs_target_encodes
    color = rs_decode_srgb(color);
#endif
    return vec4(color, base.a);
}
