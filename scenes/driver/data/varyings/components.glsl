// WAY is in or out.
layout(location = 0, component = 3) WAY float last;
layout(location = 0, component = 1) WAY vec2 middle;
layout(location = 1, component = 2) WAY float upper[2];
layout(location = 1) WAY vec2 lower[2];
layout(location = 3, component = 2) flat WAY double wide;
layout(location = 30, component = 1) flat WAY int far;
