// Lookups in a channel that has no texture. They compile whatever kind of texture was meant, and
// they do read the sampler, so that a field which needs one is refused.
vec4 rs_unfed_texture(sampler2D rs_channel, vec2 rs_at) { return texture(rs_channel, rs_at); }
vec4 rs_unfed_texture(sampler2D rs_channel, vec3 rs_at) { return texture(rs_channel, rs_at.xy); }
#define rs_unfed_textureLod rs_unfed_texture

vec4 rs_unfed_texture(sampler2D rs_channel, vec2 rs_at, float rs_level) {
    return texture(rs_channel, rs_at);
}

vec4 rs_unfed_texture(sampler2D rs_channel, vec3 rs_at, float rs_level) {
    return texture(rs_channel, rs_at.xy);
}
