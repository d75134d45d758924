#ifndef RS_MATH_VECTOR_H
#define RS_MATH_VECTOR_H

#include <math.h>

#define RS_PI 3.14159265358979323846

typedef struct rs_vec3 {
    double x, y, z;
} rs_vec3;

typedef struct rs_vec4 {
    double x, y, z, w;
} rs_vec4;

static inline rs_vec3 rs_vec3_add(rs_vec3 a, rs_vec3 b) {
    return (rs_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline rs_vec3 rs_vec3_subtract(rs_vec3 a, rs_vec3 b) {
    return (rs_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline rs_vec3 rs_vec3_scale(rs_vec3 v, double factor) {
    return (rs_vec3){v.x * factor, v.y * factor, v.z * factor};
}

static inline double rs_vec3_dot(rs_vec3 a, rs_vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline rs_vec3 rs_vec3_cross(rs_vec3 a, rs_vec3 b) {
    return (rs_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double rs_vec3_length(rs_vec3 v) {
    return hypot(hypot(v.x, v.y), v.z);
}

/* The zero vector stays zero. */
static inline rs_vec3 rs_vec3_normalize(rs_vec3 v) {
    double length = rs_vec3_length(v);
    return length > 0 ? (rs_vec3){v.x / length, v.y / length, v.z / length} : v;
}

static inline rs_vec4 rs_vec4_from(rs_vec3 v, double w) {
    return (rs_vec4){v.x, v.y, v.z, w};
}

static inline rs_vec3 rs_vec4_xyz(rs_vec4 v) {
    return (rs_vec3){v.x, v.y, v.z};
}

/* a * s + b * t */
static inline rs_vec4 rs_vec4_combine(rs_vec4 a, double s, rs_vec4 b, double t) {
    return (rs_vec4){a.x * s + b.x * t, a.y * s + b.y * t, a.z * s + b.z * t, a.w * s + b.w * t};
}

static inline double rs_vec4_dot(rs_vec4 a, rs_vec4 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

#endif
