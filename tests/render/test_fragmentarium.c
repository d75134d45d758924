/* Fields in Fragmentarium's markup. */
#include "render/shader_fixture.h"

#define HOST "#include \"DE-Raytracer.frag\"\n"
#define BALL "float DE(vec3 p) { return length(p) - Radius; }\n"
#define SLIDER "uniform float Radius; slider[0,1,4]\n"

/* `keys` go into `glsl`, and `more` into the object. */
static bool try_file(fixture *stage, const char *source, const char *keys, const char *more) {
    write_text("f.frag", source);
    return fixture_try(stage,
                       STRAIGHT_ON "time: 2\nobjects:\n- {sdf: {glsl: {file: f.frag, %s}},\n"
                                   "   material: {shading: flat}, %s}",
                       keys, more);
}

static void assert_radius(fixture *stage, double radius, const char *source, const char *keys,
                          const char *more) {
    require_ok(try_file(stage, source, keys, more), stage->error);
    assert_near(fixture_distance(stage, 32, 32), 5 - sqrt(radius * radius - 2.0 / 1024), 1e-4);
    assert_string_equal(rs_text_string(&stage->warnings), "");
}

static void controls_start_at_their_defaults(void **state) {
    assert_radius(*state, 1.5,
                  "#info It's \"all\" here\n#camera 3D\n#donotrun\n#buffer RGBA32F\n#group A b\n"
                  "#vertex\nuniform float Early; slider[0,.5,1] NotLockable\n"
                  "void main() { gl_Position = gl_Vertex; }\n#endvertex\n"
                  "uniform float time, Early;\n"
                  "uniform int smooth;slider[0, 3, 9]; // three\n"
                  "  uniform vec2 V ; slider[(-1,-1),(1e-1,-2.),(1,1)] Locked\n"
                  "uniform vec3 C; color[0.1,0.2,0.3]\nuniform vec4 D; color[0,7,9,0.1,0.2,0.3];\n"
                  "uniform bool On; checkbox[true]\nuniform bool Off; checkbox[false]\n"
                  "float map(vec3 p) { return 9.; }\n"
                  "float DE(vec3 p) {\n"
                  "    bool ok = V == vec2(.1, -2) && D == vec4(C, 7) && C.z == .3 && On && !Off;\n"
                  "    return length(p) - (ok && time == 2. ? float(smooth) * Early : .5);\n}",
                  "", "");
}

static void the_scene_beats_the_preset_which_beats_the_slider(void **state) {
    const char *source =
        SLIDER BALL "#preset default\nRadius = 1.25\nGlow = 1,1,1,0\n#endpreset\n"
                    "#preset Big one \r\nRadius=1.5 Locked\nSky = a.hdr\n#endpreset\n"
                    "#preset Bare\n#endpreset\n";
    assert_radius(*state, 1.25, source, "", "");
    assert_radius(*state, 1.5, source, "preset: big one", "");
    assert_radius(*state, 1, source, "preset: Bare", "");
    assert_radius(*state, 0.75, source, "preset: Big one", "uniforms: {Radius: 0.75}");

    rs_error error;
    rs_load_options options = {.text = "objects: [{sdf: {glsl: f.frag}}]", .preset = "Big one"};
    rs_scene *scene = rs_scene_load("a.scene", &options, &error);
    require_ok(scene, error);
    assert_near(*rs_object_control(scene->frame.objects, "Radius", 1), 1.5, 0);
    rs_scene_free(scene);
    options.preset = "Small";
    require(!rs_scene_load("a.scene", &options, &error));
    assert_contains(error.hint, "`default`, `Big one`, `Bare`");
    options.text = "objects: []";
    require(!rs_scene_load("a.scene", &options, &error));
    assert_contains(error.message, "no field has a preset `Small`");
}

/* Seen from +x with z up, y is to the right. The edge of the picture has a slope of 0.5. */
static void the_preset_gives_the_camera_and_meshes_share_its_depth(void **state) {
    fixture *stage = *state;
    write_text("f.frag", SLIDER BALL "#preset Default\nFOV = 0.5\nEye = 4,0,0\nTarget = -6,0,0\n"
                                     "Up = 0,0,1\n#endpreset\n");
    fixture_draw(stage, "size: [65, 65]\nobjects:\n- sdf: {glsl: f.frag}\n"
                        "- {mesh: {box: {size: [1, 4, 0.5]}}, transform: {translate: [0, 2, 0]}}");
    assert_near(fixture_distance(stage, 32, 32), 3, 1e-3);
    assert_near(fixture_distance(stage, 60, 32), 3.5, 1e-3);
    assert_int_equal(fixture_id(stage, 40, 32), fixture_id(stage, 32, 32));
    /* The ball's edge is at 65 / sqrt(15) = 16.8 pixels. */
    assert_int_equal(fixture_id(stage, 16, 32), fixture_id(stage, 32, 32));
    assert_int_equal(fixture_id(stage, 14, 32), 0);

    fixture_draw(stage, "size: [65, 65]\nobjects: [{sdf: {glsl: f.frag}, transform: {scale: 2}}]");
    assert_near(fixture_distance(stage, 32, 32), 6, 2e-3);
}

static void the_preset_sets_the_step_and_the_detail(void **state) {
    fixture *stage = *state;
    assert_radius(stage, 1,
                  "float DE(vec3 p) { return 4. * (length(p) - 1.); }\n"
                  "#preset Default\nFudgeFactor = 0.2\n#endpreset\n",
                  "", "");
    /* A point shows as a disc whose angle is 10^Detail, which is 6.5 pixels. */
    write_text("f.frag", "float DE(vec3 p) { return length(p); }\n#preset Default\nFOV = 0.5\n"
                         "Eye = 0,0,4\nTarget = 0,0,0\nDetail = -1\n#endpreset\n");
    fixture_draw(stage, "size: [65, 65]\nobjects: [{sdf: {glsl: f.frag}}]");
    assert_int_not_equal(fixture_id(stage, 37, 32), 0);
    assert_int_equal(fixture_id(stage, 40, 32), 0);
}

static void our_raytracer_stands_in_even_for_one_that_is_there(void **state) {
    write_text("DE-Raytracer.frag", "#error the real one\n");
    assert_radius(*state, 1.5,
                  "#define providesInit\n" HOST "#include \"../Include/soft-raytracer.frag\"\n"
                  "uniform vec3 Eye;\nfloat Radius = 1., R = .5;\n"
                  "void init() { Radius = R * floor(PI) * Eye.z / -10.; }\n" BALL,
                  "", "");
}

static void the_orbit_or_the_files_own_function_colours_the_surface(void **state) {
    fixture *stage = *state;
    const char *trapped =
        HOST "float DE(vec3 p) { orbitTrap = min(orbitTrap, vec4(p.x > 0., p.x < 0., 0, .25));\n"
             "return length(p) - 1.; }\n"
             "#preset Default\nBaseColor = 0,0,0\nOrbitStrength = 0.5\nX = 1,0,0,0.4\n"
             "Y = 0,1,0,0.4\nR = 0,0,1,0.8\n#endpreset\n";
    assert_radius(stage, 1, trapped, "", "");
    assert_int_equal(fixture_color(stage, 40, 32), 0x990099ff);
    assert_int_equal(fixture_color(stage, 24, 32), 0x009999ff);
    assert_radius(stage, 1, trapped, "", "uniforms: {OrbitStrength: 0, BaseColor: '#336699'}");
    assert_centre(stage, 0x336699ff);

    assert_radius(
        stage, 1,
        "#define providesColor\n" HOST SLIDER "uniform sampler2D Map; file[quad.png]\n"
        "vec3 baseColor(vec3 p, vec3 n) {\n"
        "    return texture2D(Map, vec2(.25, .75)).rgb + vec3(0, DE(p) > .1, n.z > .9);\n}\n" BALL
        "#preset Default\nOrbitStrength = 1\n#endpreset\n",
        "", "");
    assert_centre(stage, 0xff00ffff);
}

static void libraries_have_stand_ins_unless_they_are_there(void **state) {
    static const char *const facts[][2] = {
        {"MathUtils",
         "distance(vec3(1, 0, 0) * rotationMatrix3(vec3(0, 0, 1), 90.), vec3(0, 1, 0)) +"
         "distance(vec3(0, 1, 0) * rotationMatrixXYZ(vec3(90, 90, 0)), vec3(1, 0, 0)) +"
         "distance(translate(vec3(1, 2, 3)) * scale4(2.) * vec4(1), vec4(3, 4, 5, 1))"},
        {"Complex", "distance(cMul(vec2(1, 2), vec2(3, 4)), vec2(-5, 10)) +"
                    "distance(cDiv(vec2(-5, 10), vec2(3, 4)), vec2(1, 2)) +"
                    "distance(cPower(vec2(0, 2), 2.), cExp(cLog(vec2(-4, 0)))) +"
                    "distance(cSin(vec2(1, 1)), vec2(1.29846, .63496)) +"
                    "distance(cCos(vec2(1, 1)), vec2(.83373, -.98890))"},
        {"QuilezLib", "abs(udRoundBox(vec3(3, 0, 0), vec3(1), .5) - 1.5) + abs(opS(-2., 1.) - 2.) +"
                      "abs(sdTorus88(vec3(3, 0, 0), vec2(2, .5)) - .5)"},
        {"Classic-Noise", "abs(cnoise(vec3(-2, 1, 3))) + float(abs(cnoise(vec2(.3, -.4))) < .01) +"
                          "abs(pnoise(vec4(.3), vec4(2)) - pnoise(vec4(-1.7), vec4(2)))"},
    };
    for (size_t i = 0; i < RS_COUNT(facts); i++) {
        rs_text text = {0};
        rs_text_printf(&text, "#include \"%s.frag\"\nfloat Radius = %s < 1e-3 ? 1. : .5;\n" BALL,
                       facts[i][0], facts[i][1]);
        assert_radius(*state, 1, text.data, "", "");
        rs_text_free(&text);
    }
    write_text("Complex.frag", "#donotrun\nconst float Radius = 1.5;\n");
    assert_radius(*state, 1.5, "#include \"Complex.frag\"\n" BALL, "", "");
}

static void faults_keep_their_lines(void **state) {
    fixture *stage = *state;
    assert_shader_error(
        try_file(stage, HOST "#preset A\nB = 1\n#endpreset\n#group C\n" BALL, "", ""), stage, 6,
        "`Radius' undeclared");
    static const char *const cases[][2] = {
        {BALL "uniform vec2 Radius; slider[0,1,2]", "needs 2 values each for its least"},
        {BALL "uniform bool Radius; checkbox[maybe]", "needs 1 value"},
        {BALL "#preset A\nRadius = 1", "this #preset has no #endpreset"},
        {BALL "#vertex", "this #vertex has no #endvertex"},
        {"#preset A\n" BALL, "must be NAME = VALUE"},
    };
    rs_load_options options = {.text = "objects: [{sdf: {glsl: f.frag}}]"};
    rs_error error;
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        write_text("f.frag", cases[i][0]);
        require(!rs_scene_load("a.scene", &options, &error));
        assert_contains(error.message, cases[i][1]);
        assert_int_equal(error.line, 2);
    }
    write_text("f.frag", SLIDER BALL "#vertex\nvoid init() {\n}\n#endvertex\n"
                                     "#preset Default\nRadius = 1,2\n#endpreset");
    rs_scene *scene = rs_scene_load("a.scene", &options, &error);
    require_ok(scene, error);
    assert_contains(scene->assets.warnings.data, "f.frag:4: warning: this `init` is not run");
    assert_contains(scene->assets.warnings.data, "f.frag:8: warning: `Radius` takes 1 number");
    rs_scene_free(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(controls_start_at_their_defaults),
        cmocka_unit_test(the_scene_beats_the_preset_which_beats_the_slider),
        cmocka_unit_test(the_preset_gives_the_camera_and_meshes_share_its_depth),
        cmocka_unit_test(the_preset_sets_the_step_and_the_detail),
        cmocka_unit_test(our_raytracer_stands_in_even_for_one_that_is_there),
        cmocka_unit_test(the_orbit_or_the_files_own_function_colours_the_surface),
        cmocka_unit_test(libraries_have_stand_ins_unless_they_are_there),
        cmocka_unit_test(faults_keep_their_lines),
    };
    return cmocka_run_group_tests(tests, shader_fixture_open, shader_fixture_close);
}
