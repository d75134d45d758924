// The march for trees of built-in shapes, whose distances are safe and whose gradients are exact.
// A hit is a sample just past the surface, not one near it, so that faces which coincide in a
// difference leave no skin.

// How far a step may go beyond the safe distance, in pixels: without limit in a convex field.
uniform float rs_stride;

float rs_margin(rs_ray ray, vec2 width, float t) {
    return (width.x + t * width.y) / 4096.0 + rs_rounding(ray, t);
}

// Newton's method, kept between a point before the surface and the one after it.
void rs_refine(rs_ray ray, vec2 width, float side, float before, inout rs_hit hit) {
    float after = hit.t;
    for (int i = 0; hit.found && i < rs_refinements; i++) {
        float margin = rs_margin(ray, width, hit.t);
        rs_sheet_thickness = -4.0 * margin;
        vec4 d = rs_field(rs_point_on(ray, hit.t));
        hit.gradient = d.xyz;
        float move = -d.w / dot(d.xyz, ray.direction);
        if (abs(d.w) <= 6.0 * margin || hit.faults != 0u) {
            bool is_sane = abs(move) <= 65536.0 * margin;
            hit.t += is_sane ? move : 0.0;
            // Where the field is nearly level along the ray, one long move leaves its curvature.
            if (is_sane && abs(move) > 32.0 * margin && hit.faults == 0u) {
                continue;
            }
            break;
        }
        before = side * d.w > 0.0 ? hit.t : before;
        after = side * d.w > 0.0 ? after : hit.t;
        float next = hit.t + move;
        hit.t = next > before && next < after ? next : 0.5 * (before + after);
    }
}

rs_hit rs_march(rs_ray ray) {
    vec2 width = rs_pixel_width(ray);
    rs_hit hit = rs_hit(false, false, ray.start, vec3(0.0), 0, 0u);
    float side = 0.0, before = ray.start, last_gap = 0.0, last_step = 0.0;
    bool marching = ray.start <= ray.end;
    while (marching) {
        float margin = rs_margin(ray, width, hit.t);
        rs_sheet_thickness = 2.5 * margin;
        float value = rs_field(rs_point_on(ray, hit.t)).w;
        side = side != 0.0 ? side : value < 0.0 ? -1.0 : 1.0;
        before = side * value > 0.0 ? hit.t : before;
        float gap = side * value + 2.0 * margin;
        hit.steps++;
        hit.found = gap < margin;

        // A ray that grazes a surface would creep. It goes most of the way that the last two
        // samples promise; should that cross the surface, the next sample shows it.
        float promised = gap < last_gap ? 0.9 * gap * last_step / (last_gap - gap) : 1e30;
        float bold = min(min(promised, 8.0 * last_step), rs_stride * (width.x + hit.t * width.y));
        last_step = max(gap, bold) * rs_step_factor;
        last_gap = gap;

        bool undecided = !hit.found && hit.t < ray.end;
        marching = undecided && hit.steps < rs_step_limit;
        hit.faults = undecided ? rs_exhausted : 0u;
        hit.t = marching ? min(hit.t + last_step, ray.end) : hit.t;
    }
    hit.found = hit.found || hit.faults != 0u;
    rs_refine(ray, width, side, before, hit);
    hit.from_behind = dot(hit.gradient, ray.direction) > 0.0;
    return hit;
}
