// Section 8.14 in plain arithmetic, on the texels of `source`. DIMENSIONS is how many axes are filtered,
// and a further one is an array's layer.
uniform SAMPLER source;
const int REPEAT = 0, CLAMP = 1, MIRROR = 2, BORDER = 3, MIRROR_ONCE = 4;
const vec4 border = vec4(0.2, 0.4, 0.6, 0.8);
const bvec3 is_filtered = bvec3(true, DIMENSIONS > 1, DIMENSIONS > 2);

ivec3 padded(ivec2 n) { return ivec3(n, 1); }
ivec3 padded(ivec3 n) { return n; }

ivec3 size_of(int level) { return max(padded(textureSize(source, 0)) >> level * ivec3(is_filtered), 1); }

int modulo(int i, int n) { return (i + 1024 * n) % n; }
int mirrored(int i) { return i >= 0 ? i : -1 - i; }

// Table 8.20.
int wrapped(int i, int n, int mode) {
    return mode == REPEAT ? modulo(i, n) : mode == CLAMP ? clamp(i, 0, n - 1)
         : mode == MIRROR ? n - 1 - mirrored(modulo(i, 2 * n) - n) : mode == BORDER ? i : min(mirrored(i), n - 1);
}

vec4 texel(ivec3 i, int level, ivec3 wrap) {
    ivec3 n = size_of(level);
    wrap = mix(ivec3(CLAMP), wrap, is_filtered);
    i = ivec3(wrapped(i.x, n.x, wrap.x), wrapped(i.y, n.y, wrap.y), wrapped(i.z, n.z, wrap.z));
    return i == clamp(i, ivec3(0), n - 1) ? texelFetch(source, i.AXES, level) : border;
}

vec4 filtered(vec3 at, int level, ivec3 wrap, bool is_linear, ivec3 offset) {
    vec3 u = mix(at + 0.5, at * size_of(level) + offset - (is_linear ? 0.5 : 0.0), is_filtered);
    vec3 share = mix(vec3(0), fract(u) * float(is_linear), is_filtered);
    vec4 sum = vec4(0);
    for (int i = 0; i < (is_linear ? 1 << DIMENSIONS : 1); i++) {
        ivec3 corner = ivec3(i) >> ivec3(0, 1, 2) & 1;
        vec3 weight = mix(1.0 - share, share, vec3(corner));
        sum += weight.x * weight.y * weight.z * texel(ivec3(floor(u)) + corner, level, wrap);
    }
    return sum;
}
