// From -1 to 2 across the frame, so that a channel's wrap mode shows.
vec2 spread(vec2 point, vec2 size) {
    return point / size * 3.0 - 1.0;
}
