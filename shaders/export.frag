// A shader_test has one program, so rs_program chooses which of the scene's runs. This also does
// what shader_runner has no command for.
uniform int rs_program;
layout(location = 0) out vec4 rs_out_color;

#ifdef rs_paints_texels
flat in vec4 rs_texel;
#endif
#ifdef rs_culls
uniform int rs_culled; // in place of glCullFace: 1 for the back, plus 2 for the front
#endif
#ifdef rs_scissors
uniform vec4 rs_scissor; // in place of glScissor; no width is no test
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
    if ((rs_culled & (gl_FrontFacing ? 2 : 1)) != 0) {
        discard;
    }
#endif
#ifdef rs_scissors
    vec2 within = gl_FragCoord.xy - rs_scissor.xy;
    if (rs_scissor.z > 0.0 && clamp(within, vec2(0), rs_scissor.zw) != within) {
        discard;
    }
#endif
}
