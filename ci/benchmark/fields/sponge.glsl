// A Menger sponge: a cube less ever finer crosses, whose arms widen with `variant`.
uniform float variant;

float map(vec3 p) {
    vec3 past = abs(p) - 0.7;
    float distance_to = max(past.x, max(past.y, past.z)), cell = 1.4;
    for (int level = 0; level < 4; level++) {
        vec3 off = abs(p - cell * round(p / cell));
        vec3 arms = max(off, off.yzx);
        float hole = cell * (0.15 + 0.006 * variant) - min(arms.x, min(arms.y, arms.z));
        distance_to = max(distance_to, hole);
        cell /= 3.0;
    }
    return distance_to;
}
