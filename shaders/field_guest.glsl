// A distance function may come in a whole shader, whose own entry point is then never called.
#define main rs_unused_main
#define gl_FragColor rs_unused_color
vec4 rs_unused_color;
