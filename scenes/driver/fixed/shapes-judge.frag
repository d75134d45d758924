#version 450
// Each inside() gives how many pixels a point is within a shape, which is negative outside of it, and
// zero where the specification allows both.
#include "judge.glsl"
#include "samples.glsl"
#include "shapes.glsl"
uniform float slack;
uniform vec4 box;
uniform vec2 z_planes;
uniform int clip_planes, facing;

// The near plane, the far plane and then the clip distances, at one vertex (section 13.5).
float plane_at(int shape, int corner, int plane) {
    vec4 v = vertex(shape, corner);
    return plane == 0 ? v.z - z_planes.x * v.w : plane == 1 ? z_planes.y * v.w - v.z : clip_distance(shape, corner, plane - 2);
}

#if CORNERS == 3 // Section 14.6.1, in homogeneous form so that w may have any sign.
float from_line(dvec3 line, vec2 p) { return float(dot(line, dvec3(p, 1))) / max(length(vec2(line.xy)), 1e-20); }

float inside(int shape, vec2 p) {
    dvec3 a = vertex(shape, 0).xyw, b = vertex(shape, 1).xyw, c = vertex(shape, 2).xyw;
    double turn = sign(dot(a, cross(b, c)));
    if (turn == 0 || turn == -facing) return -1e9;
    dmat3 edges = dmat3(cross(b, c), cross(c, a), cross(a, b)) * turn;
    float least = min(from_line(edges[0], p), min(from_line(edges[1], p), from_line(edges[2], p)));
    for (int i = 0; i < 2 + clip_planes && least > -1.0; i++) {
        least = min(least, from_line(edges * dvec3(plane_at(shape, 0, i), plane_at(shape, 1, i), plane_at(shape, 2, i)), p));
    }
    return least;
}
#elif CORNERS == 2 // Sections 14.5.1 and 14.5.2, or with SAMPLES the rectangle of 14.5.4.
float inside(int shape, vec2 p) {
    vec4 a = vertex(shape, 0), b = vertex(shape, 1);
    vec2 run = b.xy / b.w - a.xy / a.w, to = p - a.xy / a.w;
    if (run == vec2(0)) return -1e9;
#ifdef SAMPLES
    vec2 axis = normalize(run);
    float free_end = 0.0;
#else
    if (abs(abs(run.x) - abs(run.y)) <= slack && size.x > 1.0) return 0.0;
    vec2 axis = abs(run.x) >= abs(run.y) ? vec2(sign(run.x), 0) : vec2(0, sign(run.y));
    float free_end = 1.0;
#endif
    float span = dot(run, axis), t = dot(to, axis) / span, along = min(t, 1.0 - t) * span;
    for (int i = 0; i < 2 + clip_planes; i++) {
        float from = plane_at(shape, 0, i) / a.w, until = plane_at(shape, 1, i) / b.w;
        along = min(along, mix(from, until, t) / max(abs(until - from), 1e-9) * span);
    }
    return min(size.x / 2.0 - length(to - t * run), sign(along) * max(abs(along) - free_end, 0.0));
}
#else // Section 14.4.1.
float inside(int shape, vec2 p) {
    for (int i = 0; i < 2 + clip_planes; i++) {
        if (plane_at(shape, 0, i) < 0.0) return -1e9;
    }
    vec4 v = vertex(shape, 0);
    vec2 off = abs(p - v.xy / v.w);
    return point_size(shape) / 2.0 - max(off.x, off.y);
}
#endif

bool agrees(vec2 p, vec4 found) {
    ivec3 bits = ivec3(round(found.rgb * 255.0));
    ivec2 place = ivec2((p - origin) / cell);
    bool ok = (bits & 15) == ivec3(0), in_box = all(greaterThan(p, box.xy)) && all(lessThan(p, box.xy + box.zw));
    for (int i = 0; i < 12; i++) {
        int shape = (place.y * across + place.x) * 12 + i;
        float depth = in_box ? inside(shape, p) : -1e9;
#ifdef CULLS
        depth = shape % 3 == 0 ? -1e9 : depth;
#endif
        ok = ok && (abs(depth) <= slack || depth > 0.0 == ((bits & bit_of(shape)) != ivec3(0)));
    }
    return ok;
}

#ifdef SAMPLES
uniform sampler2DMS drawn;
uniform bool at_centres = false;
#else
uniform sampler2D drawn;
#endif

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy + origin);
#ifdef SAMPLES
    bool ok = true;
    vec3 sum = vec3(0);
    for (int i = 0; i < SAMPLES; i++) {
        vec4 found = texelFetch(drawn, pixel, i);
        ok = ok && agrees(pixel + (at_centres ? vec2(0.5) : sample_positions[i]), found);
        sum += found.rgb;
    }
    show_if(ok, vec4(sum / SAMPLES, 1));
#else
    vec4 found = texelFetch(drawn, pixel, 0);
    show_if(agrees(pixel + 0.5, found), vec4(found.rgb, 1));
#endif
}
