// A shader_test has one program, so rs_program chooses which of the scene's runs. This also does
// what shader_runner has no command for.
uniform int rs_program;
layout(location = 0) out vec4 rs_out_color;

#ifdef rs_paints_texels
flat in vec4 rs_texel;
#endif
#ifdef rs_culls
uniform int rs_culled; // in place of glCullFace: 0 none, 1 back, 2 front
#endif

// LLVM 15 takes minutes to analyse many marches in a row, and a second when each is inside a loop.
#ifdef rs_has_many_programs
uniform bool rs_again; // stays false
#define rs_once(statement) do statement; while (rs_again)
#else
#define rs_once(statement) statement
#endif

void rs_run_program();

void main() {
#ifdef rs_sets_depth
    gl_FragDepth = gl_FragCoord.z; // for the programs that leave it alone
#endif
#ifdef rs_paints_texels
    rs_out_color = rs_texel;
#endif
    rs_run_program();
#ifdef rs_culls
    if (rs_culled == (gl_FrontFacing ? 2 : 1)) {
        discard;
    }
#endif
}
