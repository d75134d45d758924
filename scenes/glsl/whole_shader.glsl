// A complete raymarcher, of which the scene takes only `world` and `paint`.
#define PI 3.14159265
#define MAX_STEPS 64
#define R iResolution.xy

mat2 rot(float a) { return mat2(cos(a), sin(a), -sin(a), cos(a)); }
float sdSphere(vec3 p, float r) { return length(p) - r; }

float smin(float a, float b, float k) {
    float h = max(k - abs(a - b), 0.0);
    return min(a, b) - h * h / (4.0 * k);
}

// The distance, and which ball is nearer.
vec2 world(vec3 p) {
    p.xy *= rot(iTime * PI);
    float left = sdSphere(p + vec3(0.8, 0, 0), 0.75), right = sdSphere(p - vec3(0.8, 0, 0), 0.75);
    return vec2(smin(left, right, 0.5), step(right, left));
}

vec3 paint(vec3 p) { return mix(vec3(0.2, 0.4, 0.8), vec3(1.0, 0.6, 0.2), world(p).y); }

vec3 normal(vec3 p) {
    vec2 e = vec2(0.001, 0);
    return normalize(vec3(world(p + e.xyy).x, world(p + e.yxy).x, world(p + e.yyx).x) - world(p).x);
}

vec3 render(vec3 p, vec3 ray) {
    for (int i; i < MAX_STEPS; i++) p += ray * world(p).x;
    return length(p) < 2.0 ? paint(p) * normal(p).z : vec3(0);
}

void mainImage(out vec4 color, vec2 point) {
    color.rgb = render(vec3(0, 0, 4), normalize(vec3(2.0 * point - R, -2.0 * R.y)));
}
