#include "scene_samples.h"

#include <stdio.h>

#include "image/codec.h"

const char rich_scene[] =
    "version: 1\n"
    "import: shared.yaml\n"
    "size: [64, 48]\n"
    "antialias: 2\n"
    "viewport: [4, 2, 40, 30]\n"
    "time: 1.5\n"
    "include_paths: [lib]\n"
    "defines: {QUALITY: 2}\n"
    "camera:\n"
    "  position: [0, 1, 5]\n"
    "  frustum: {left: -0.1, right: 0.2, bottom: -0.1, top: 0.1, near: 0.5, far: .inf}\n"
    "depth: {clip: zero_to_one, reversed: true, range: [0.9, 0.1], format: unorm24}\n"
    "lights: [{direction: [0, -1, 0]}, {position: [1, 2, 3], color: \"#ff8000\", intensity: 2}]\n"
    "requires: {gl: 4.5, extensions: [GL_ARB_clip_control]}\n"
    "objects:\n"
    "  - name: rig\n"
    "    material: &paint {color: [1, 0, 0], shading: flat}\n"
    "    tolerance: {color: 7, pixels: \"0.5%\"}\n"
    "    transform: [{scale: 2}, {translate: [1, 0, 0]}]\n"
    "    children:\n"
    "      - mesh: {torus: {radius: 1, tube: 0.2, segments: 8}}\n"
    "        material: {<<: *paint, shading: normal}\n"
    "        state: {cull: back, depth_write: false, polygon_offset: {units: 2}, blend: alpha}\n"
    "      - mesh: {vertices: [[0, 0, 0], [1, 0, 0], [0, 1, 0]], indices: [[0, 1, 2]]}\n"
    "        shader: {fragment: tint.frag, matrices: {view: eye}}\n"
    "        textures: {image: {file: dot.png, wrap: clamp, filter: nearest, flip: true}}\n"
    "  - name: blob\n"
    "    sdf:\n"
    "      steps: 50\n"
    "      union:\n"
    "        smooth: 0.2\n"
    "        of:\n"
    "          - {sphere: {radius: 0.5}, shell: 0.1, repeat: {spacing: [2, 0, 0], count: 3}}\n"
    "          - glsl: {file: ball.glsl, color: paint}\n"
    "            bounds: {radius: 2}\n"
    "            steps: 90\n"
    "            epsilon: 0.01\n"
    "    uniforms: {radius: 0.5, tint: \"#ff0000\"}\n"
    "  - shadertoy:\n"
    "      source: |\n"
    "        #include \"near.glsl\"\n"
    "        void mainImage(out vec4 c, vec2 p) { c = texture(iChannel1, p); }\n"
    "      channels: [null, dot.png]\n"
    "expect:\n"
    "  - {pixel: [3, 4], object: blob, color: [0, 0, 1, 0.5], distance: 4, tolerance: {color: 9}}\n"
    "  - {matches: {case: big}}\n"
    "tolerance: {pixels: 3, cluster: 2, edges: true, ignore: [[0, 0, 8, 6]]}\n"
    "cases:\n"
    "  plain:\n"
    "  big: {uniforms: {radius: 1.5}, camera: {orthographic: {top: 2}}}\n";

const char *const good_scenes[] = {
    rich_scene,
    "objects: []",
    ("objects: [{name: a, sdf: {box: {}}}, {name: b, children: []},\n"
     "          {compute: {source: 'buffer c {};'}}]\nbuffers: {c: {count: 1}}\n"
     "cases: {x: {objects: {a: {sdf: {round: 0.1}}, b: null}, buffers: {c: {type: int}}}}"),
    "{\"objects\": [{\"mesh\": {\"box\": {\"size\": 2}}}], \"$schema\": \"scene.schema.json\"}",
    "objects: [{sdf: {difference: [{box: {}}, {sphere: null}]}, transform: {scale: -1}}]",
    "objects: [{name: 12, sdf: {plane: {}}}, {shadertoy: toy.glsl, uniforms: {iTime: 2}}]",
    "objects: [{sdf: {glsl: ball.glsl}, defines: {A: true, B: 1.0, C: vec3(1), D: null}}]",
    "objects: [{mesh: {vertices: [[0, 0, 0]], primitive: points, colors: [\"#fff\"]}}]",
    "objects: []\nskip: true\ngolden: false\nexpect: [{rect: [0, 0, 2, 2], depth: 1}]",
    "objects: []\ncamera: {matrix: [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, -1, 0], [0, 0, 0, 1]]}",
    NULL,
};

#define NONE "objects: []\n"
#define CAMERA(keys) NONE "camera: {" keys "}"
#define BOX(keys) "objects: [{mesh: {box: {}}, " keys "}]"
#define MESH(keys) "objects: [{mesh: {" keys "}}]"
#define TRIANGLE(keys) MESH("vertices: [[0, 0, 0], [1, 0, 0], [0, 1, 0]], " keys)
#define FIELD(keys) "objects: [{sdf: {" keys "}}]"
#define BALL(keys) "objects: [{sdf: {glsl: ball.glsl}, " keys "}]"
#define EXPECT(keys) BOX("name: crate") "\nexpect: [{" keys "}]"

#define PASS(keys) NONE "passes: [{name: p, objects: [], " keys "}]"
#define READS(keys)                                                                                \
    "passes: [{name: p, color: {format: [rgba8, srgb8_alpha8]}, objects: []}]\n"                   \
    "objects: [{" keys                                                                             \
    ", shader: {fragment: {source: 'uniform sampler2D a; layout(r32f) uniform image2D b;'}}}]"

const bad_scene bad_scenes[] = {
    /* Changes by name */
    {"objects: {a: {mesh: {box: {}}}}", "`objects` must be a list", true},
    {"objects: []\ncases: {x: {objects: {a: {colour: 1}}}}", "unknown key `colour`", true},
    {"objects: []\ncases: {x: {objects: [{name: a}]}}", "an object needs one of", true},
    /* YAML */
    {"", "s.scene:1:1: error: the scene is empty", true},
    {"- mesh: {box: {}}", "1:1: error: not a scene", true},
    {"objects: [\n", "2:1: error: not valid YAML", false},
    {NONE "size: [1, 1]\nsize: [2, 2]", "3:1: error: the key `size` is repeated", false},
    {NONE "size: [1, 1]\nSize: [2, 2]", "3:1: error: the key `size` is repeated", true},
    {NONE "---\n" NONE, "3:1: error: a second YAML document", false},
    {"objects: *all", "1:10: error: the alias *all has no anchor", false},
    {"objects: &all [{children: *all}]", "the alias *all is inside its own anchor", false},
    {"objects: !include more.yaml", "the tag !include has no meaning", false},
    {NONE "<<: 3", "`<<` takes a mapping", false},
    {NONE "[a]: 1", "2:1: error: a key must be a word", false},
    {NONE "skip: a\x01", "2:8: error: control characters are not allowed (U+0001)", false},
    {"<<<<<<< HEAD\n" NONE "=======\n", "unresolved merge conflict", false},
    /* Slips */
    {"```yaml\n" NONE "```", "the Markdown fence", false},
    {"// mine\n" NONE, "a comment starts with #", false},
    {NONE "size:\xc2\xa0[1, 1]\ntime: 1", "no-break space", false},
    {NONE "skip: \"\\ud83d alone\"", "invalid Unicode character escape", false},
    {"objects:\n\t- mesh: {box: {}}", "2:1: error: this line is indented with a tab", false},
    {NONE "camera:\n  up: [0, 1, 0]\n\ttarget: [0, 0, 0]", "4:1: error: this line is indented",
     false},
    {NONE "background: #ff8800", "2:13: error: YAML reads the unquoted colour #ff8800", true},
    {BOX("material: {color: #f80}") "\nsize: [1, 1]", "put it in quotes: \"#f80\"", false},
    {NONE "time: 0,5", "2:7: error: 0,5 has a decimal comma\n  hint: write 0.5", true},
    {MESH("sphere: {radius: 1,5}"), "1,5 has a decimal comma", true},
    {CAMERA("position: [0, -1,5, 3]"), "write -1.5", true},
    {NONE "background: [0,1, 0, 1]", "0,1 has a decimal comma", false},
    {NONE "background: [255, 128, 0]", "not from 0 to 255\n  hint: write [1, 0.502, 0] or", true},
    {MESH("file: \"models\\part.obj\""), "a backslash starts an escape", false},
    {MESH("file: \"models\\new.obj\""), "a backslash starts an escape", false},
    {NONE "background: \xe2\x80\x9c#fff\xe2\x80\x9d", "curly quotes", true},
    {MESH("sphere: {radius:1}"), "a key's colon needs a space after it", true},
    /* Keys and types */
    {"version: 2\nnovelty: 1", "1:10: error: this file is in version 2", true},
    {"size: [8, 8]", "the scene needs `objects`", false},
    {NONE "backgruond: \"#fff\"", "2:1: error: unknown key `backgruond` in the scene's top", true},
    {BOX("materail: {}"), "did you mean `material`?", true},
    {CAMERA("look_at: [0, 0, 0]"), "did you mean `target`?", true},
    {CAMERA("fov_y: 30"), "`fov_y` belongs in `perspective`", true},
    {BOX("shading: flat"), "`shading` belongs in `material`", true},
    {MESH("box: {}, material: {}"), "`material` belongs in an object", true},
    {BOX("translate: [1, 0, 0]"), "`translate` belongs in a step of `transform`", true},
    {NONE "depth: {xyzzy: 1}", "the keys here are clip, reversed, range, format", true},
    {BOX("material: {shading: falt}"), "`normal`, not `falt`\n  hint: did you mean `flat`?", true},
    {NONE "size: [8]", "must be a list of 2 whole numbers from 1 up, not a list of 1 item", true},
    {NONE "size: [8, 8.5]", "2:11: error: an item of `size` must be a whole number", true},
    {NONE "antialias: 9", "`antialias` must be a whole number from 1 to 8, not `9`", true},
    {NONE "time: .inf", "`time` must be a number, not `.inf`", true},
    {NONE "time: .nan", "`time` must be a number, not `.nan`", false},
    {NONE "ambient: [2, 2, 2]", "for a brighter light, give its `intensity`", true},
    {NONE "golden: maybe", "`golden` must be true or false", true},
    {NONE "tolerance: {pixels: \"101%\"}", "a percentage such as", true},
    {MESH("sphere: {radius: 0}"), "`radius` must be a number above 0", true},
    {"objects: [{mesh: sphere}]", "hint: write {sphere: {}}", true},
    {"objects: {mesh: {box: {}}}", "start each item with", true},
    {"objects: [{name: a}]", "needs one of `mesh`, `sdf`, `shadertoy`, `compute`", true},
    {BOX("sdf: {box: {}}"), "an object cannot have both `mesh` and `sdf`", true},
    {CAMERA("perspective: {}, orthographic: {}"), "cannot have both `perspective` and", true},
    {BOX("transform: [{rotate: {axis: [0, 1, 0]}}]"), "`rotate` needs `degrees`", true},
    {FIELD("union: []"), "`of` must be a list of one or more items", true},
    /* Cameras, lights and transforms */
    {CAMERA("position: [0, 5, 0], up: [0, 2, 0]"), "2:31: error: the camera's `up` is parallel",
     false},
    {CAMERA("position: [0, 5, 0]"), "`up`, [0, 1, 0] by default, is parallel", false},
    {CAMERA("up: [0, 0, 0]"), "`up` is zero", false},
    {CAMERA("direction: [0, 0, 0]"), "`direction` is zero", false},
    {CAMERA("position: [1, 2, 3], target: [1, 2, 3]"), "`target` equals its `position`", false},
    {CAMERA("perspective: {near: 2, far: 2}"), "`near` equals its `far` (2)", false},
    {CAMERA("perspective: {near: 2, far: 1}"), "`far` (1) is less than its `near` (2)", false},
    {CAMERA("perspective: {near: 0}"), "`near` must be a number above 0", true},
    {CAMERA("perspective: {fov_y: 180}"), "`fov_y` must be a number above 0 and up to", true},
    {CAMERA("frustum: {left: 1, right: 1}"), "`left` equals its `right`", false},
    {CAMERA("orthographic: {top: 0}"), "so it sees nothing", false},
    {CAMERA("orthographic: {far: .inf}"), "`far` must be a number", true},
    {CAMERA("matrix: [[1, 0, 0, 0], [2, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]"), "singular", false},
    {NONE "depth: {range: [0.5, 0.5]}", "the ends of the depth `range` are equal", false},
    {NONE "viewport: [600, 0, 8, 8]", "`viewport` is outside the 512 x 512 frame", false},
    {NONE "viewport: [0, 0, 0, 8]", "width and height must be above 0", false},
    {NONE "lights: [{direction: [0, 0, 0]}]", "the light's `direction` is zero", false},
    {BOX("transform: [{scale: [1, 0, 1]}]"), "`scale` has a zero factor", false},
    {BOX("transform: [{rotate: {axis: [0, 0, 0], degrees: 1}}]"), "`rotate` is zero", false},
    {BOX("transform: [{quaternion: {w: 0}}]"), "`quaternion` is zero", false},
    {BOX("transform: [{scale: 1.0e+30}, {scale: 1.0e+30}]"), "beyond a float's range", false},
    {BOX("transform: {matrix: [[1, 2, 0, 0], [2, 4, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]}"),
     "`matrix` is singular", false},
    {BOX("transform: {matrix: [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [5, 0, 0, 1]]}"),
     "the translation in the last column", false},
    /* Objects */
    {BOX("name: a, children: [{name: a, children: []}]"), "the name `a` is already taken", false},
    {BOX("name: background"), "reserved", false},
    {BOX("uniforms: {a: 1}"), "`uniforms` has no effect on an object without", false},
    {BOX("textures: {a: dot.png}"), "`textures` has no effect", false},
    {BALL("state: {cull: back}"), "`cull` applies only to a mesh", false},
    {BALL("shader: {fragment: tint.frag}"), "`shader` goes only with `mesh`", false},
    {"objects: [{children: [], state: {blend: true}}]", "has no effect on a group", false},
    {"objects: [{shadertoy: toy.glsl, material: {}}]", "has no effect on a Shadertoy", false},
    {"objects: [{shadertoy: ball.glsl}]", "needs a function `mainImage`", false},
    {MESH("file: gone.obj"), "s.scene:1:25: error: gone.obj: cannot open", false},
    {MESH("box: {}, uvs: []"), "`uvs` goes only with `vertices`", false},
    {TRIANGLE("indices: [0, 1, 3]"), "index 3 is out of range", false},
    {TRIANGLE("indices: [0, 1]"), "triangles need a multiple of 3 indices, not 2", false},
    {TRIANGLE("indices: [[0, 1, 2, 0]]"), "triangles take 3 of `indices` each, not 4", false},
    {TRIANGLE("primitive: lines"), "lines need a multiple of 2 vertices, not 3", false},
    {TRIANGLE("normals: [[0, 0, 1]]"), "one for each of the 3 vertices", false},
    {FIELD("box: {}, repeat: {spacing: [0, 0, 0]}"), "nothing repeats", false},
    {FIELD("box: {}, repeat: {spacing: [2, 0, 0], count: [2, 2, 1]}"), "`count` must be 1", false},
    /* GLSL */
    {FIELD("glsl: {file: ball.glsl, function: mop}"), "the GLSL has no function `mop`", false},
    {FIELD("glsl: {file: ball.glsl, function: \"map(p)+f\"}"), "must be a GLSL identifier", true},
    {FIELD("union: [{glsl: {file: ball.glsl, color: paint}}, {glsl: {source: a, color: b}}]"),
     "one colour function", false},
    {BALL("uniforms: {raduis: 1}"), "no uniform `raduis`\n  hint: did you mean `radius`?", false},
    {"objects: [{uniforms: {raduis: 1}, children: [{sdf: {glsl: ball.glsl}}]}]",
     "in this group declares a uniform `raduis`\n  hint: did you mean `radius`?", false},
    {BALL("uniforms: {iTimeDelta: 1}"), "no uniform `iTimeDelta`", false},
    {BALL("uniforms: {radius: big}"), "`radius` must be a number, true, false", true},
    {BALL("textures: {image: dot.png}"), "declares no uniform `image`", false},
    {BALL("defines: {\"A B\": 1}"), "a name in `defines` must be a GLSL identifier", true},
    {BALL("defines: {A: \"1\\n#error\"}"), "one line of GLSL", true},
    {BALL("name: a") "\nuniforms: {power: 1}", "no object's GLSL declares a uniform", false},
    {BOX("name: a") "\ndefines: {A: 1}", "`defines` has no effect: no object has GLSL", false},
    {BOX("shader: {fragment: tint.frag, matrices: {model: world}}") "\ninclude_paths: lib",
     "no uniform `world`", false},
    {BOX("shader: {fragment: tint.frag, matrices: {model: eye, view: eye}}") "\ninclude_paths: lib",
     "both", false},
    {BOX("shader: {fragment: tint.frag, attributes: {uv: st}}") "\ninclude_paths: lib",
     "an attribute `st`", false},
    {NONE "include_paths: [gone]", "there is no folder gone", false},
    /* Expectations, cases and the rest */
    {EXPECT("pixel: [512, 0], depth: 1"), "`pixel` is outside the 512 x 512 frame", false},
    {EXPECT("rect: [500, 0, 13, 1], depth: 1"), "`rect` reaches outside", false},
    {EXPECT("pixel: [0, 0]"), "checks nothing", false},
    {EXPECT("pixel: [0, 0], object: crat"), "`crat`\n  hint: did you mean `crate`?", false},
    {EXPECT("pixel: [0, 0], depth: 1, case: a"), "`case` goes only with", false},
    {EXPECT("matches: gone.scene"), "there is no scene gone.scene", false},
    {EXPECT("matches: ./s.scene"), "compares the frame with itself", false},
    {EXPECT("matches: {case: b}") "\ncases: {a: {}}", "the scene has no case `b`", false},
    {EXPECT("matches: shared.yaml, depth: 1"), "`depth` goes only with `pixel`", false},
    {NONE "golden: false", "the scene would test nothing", false},
    {NONE "tolerance: {ignore: [[0, 0, 512, 512]]}", "nothing would be compared", false},
    {NONE "tolerance: {ignore: [[0, 0, 512, 200], [0, 200, 512, 312]]}",
     "nothing would be compared", false},
    {NONE "tolerance: {pixels: 100%}", "no frame could fail", false},
    {NONE "tolerance: {pixels: 512, ignore: [[0, 1, 512, 511]]}", "lets 512 differ", false},
    {NONE "tolerance: {color: 255}", "allows every colour", false},
    {NONE "skip: 0", "`skip: 0` would be a reason to skip", false},
    {NONE "skip: n", "write `skip: false` to run it", false},

    {NONE "skip: Flase.", "would be a reason to skip", false},
    {NONE "requires: {gl: 3.4}", "the last is 4.6", false},
    {NONE "requires: {gl: 4.7}", "4.6", false},
    {NONE "time: 2e31", "the limit is 1e+30", false},
    {"objects: [{mesh: {box: {size: 2e31}}}]", "the limit is 1e+30", false},
    {NONE "samples: 3", "2:10: error: no driver has 3 samples", false},
    {NONE "frames: 10001", "10000", true},
    {NONE "frames: 10000\nsize: [4096, 4096]", "past the limit of 100000000000 pixels", false},
    {NONE "buffers: {b: [1]}", "2:11: error: the buffer `b` has no effect", false},
    {NONE "buffers: {b: {count: 40000000}}", "past the limit", false},
    {NONE "buffers: {b: {type: byte, values: [200]}}", "from -128 to 127", false},
    {NONE "color: {format: r32ui}", "not of integers", false},
    {PASS("size: [8192, 8192], shape: array, slices: 9"), "past the limit of 4096 MiB", false},
    {PASS("shape: cube, size: [2, 4]"), "a cube's faces are square", false},
    {PASS("shape: array, samples: 4"), "`samples` goes only with the shape `2d`", false},
    {PASS("color: {format: none, clear: 1}"), "`clear` has no effect without colour", false},
    {PASS("color: {format: rgb9_e5}"), "GL cannot draw colour into rgb9_e5", false},
    {NONE "passes: [{name: p, objects: []}, {name: p, objects: []}]", "already taken by the pass",
     false},
    {"objects: []\npasses: [{name: p, color: {format: r8i}, objects: [{sdf: {box: {}}}]}]",
     "only a `shader` can draw into r8i", false},
    {READS("textures: {a: {pass: q}}"), "`q`", false},
    {READS("textures: {a: {pass: p, layer: 2}}"), "layer", false},
    {READS("textures: {a: {pass: p, compare: less}}"), "`compare` needs depth", false},
    {READS("textures: {a: {pass: p, layer: stencil}}"), "no object of pass `p` has `stencil`",
     false},
    {READS("textures: {a: {pass: p, layer: stencil}, b: {pass: p, layer: depth}}"),
     "cannot read both the depth and the stencil", false},
    {READS("textures: {a: {texels: [[1]], border: 1}}"), "`border` goes only with", false},
    {READS("textures: {a: {texels: [[1]], format: r8i, filter: linear}}"),
     "integers cannot be filtered", false},
    {READS("textures: {a: {levels: [dot.png, dot.png]}}"), "already a single texel", false},
    {READS("images: {b: p}"), "`b` is declared as r32f, but pass `p` has rgba8", false},
    {READS("images: {b: {pass: p, layer: 1}}"), "GL has no images of srgb8_alpha8", false},
    {READS("state: {tess_levels: {outer: 2}}"), "`tess_levels` applies only to", false},
    {READS("mesh: {box: {}}, instances: 5000000"), "limit of 50000000 triangles", false},
    {"objects: [{shadertoy: toy.glsl, state: {depth_func: never}}]", "`depth_func` has no effect",
     false},
    {"objects: [{compute: {source: x, groups: [65535, 65535]}}]",
     "past the limit of 100000000 work groups", false},
    {"buffers: {b: [0]}\nobjects: [{mesh: {primitive: lines_adjacency, count: 4},\n"
     "  shader: {fragment: {source: x}, feedback: {buffer: b, outputs: gl_Position}}}]",
     "needs a `geometry` shader", false},
    {READS("textures: {a: dot.png}") "\ntolerance: {color: 255}", "fail", false},
    {NONE "requires: {gl: 4.55}", "an OpenGL version such as 4.5", false},
    {NONE "requires: {extensions: [ARB_sync]}", "starts with GL_", false},
    {NONE "cases: {}", "one or more names", true},
    {NONE "cases: {../up: {}}", "a name in `cases` must be safe in a file name", true},
    {NONE "cases: {\"a\\\\b\": {}}", "safe in a file name", true},
    {NONE "cases: {a@b: {}}", "safe in a file name", true},
    {NONE "cases: {\"..\": {}}", "safe in a file name", true},
    {NONE "cases: {Near: {}, near: {}}", "differ only in letter case", false},
    {NONE "cases: {a: {import: shared.yaml}}", "`import` belongs in the scene's top level", true},
    {NONE "import: gone.yaml", "s.scene:2:9: error: gone.yaml: cannot open", false},
    {NONE "import: ./s.scene", "imports form a cycle", false},
    {0},
};

void write_sample_files(void) {
    write_text("shared.yaml", "background: \"#102030\"\ntolerance: {color: 4}\n");
    write_text("near.glsl", "const float near = 1.0;\n");
    write_text("lib/far.glsl", "const float far = 2.0;\n");
    write_text("toy.glsl", "void mainImage(out vec4 c, vec2 p) { c = vec4(iTime); }\n");
    write_text("ball.glsl", "uniform float radius;\nuniform vec3 tint;\n"
                            "float map(vec3 p) { return length(p) - radius; }\n"
                            "vec3 paint(vec3 p) { return tint; }\n");
    write_text("tint.frag", "#version 330\n#include \"far.glsl\"\nuniform mat4 eye;\n"
                            "uniform sampler2D image;\nout vec4 c;\n"
                            "void main() { c = texture(image, eye[0].xy); }\n");
    rs_error error = {0};
    const rs_image dot = {1, 1, false, (uint8_t[]){1, 2, 3, 255}};
    require_ok(rs_png_write("dot.png", &dot, RS_EFFORT_FAST, &error), error);
}

rs_scene *load_scene_text(const char *text, const char *case_name) {
    rs_error error = {0};
    rs_scene *scene =
        rs_scene_load("s.scene", &(rs_load_options){.case_name = case_name, .text = text}, &error);
    require_ok(scene, error);
    return scene;
}

const char *scene_refusal(const char *path, const rs_load_options *options) {
    static char report[sizeof(rs_error)];
    rs_error error = {0};
    if (rs_scene_load(path, options, &error)) {
        testing_fail(__FILE__, __LINE__, "loaded: %s",
                     options && options->text ? options->text : path);
    }
    rs_text text = {0};
    rs_error_format(&text, &error);
    snprintf(report, sizeof report, "%s", rs_text_string(&text));
    rs_text_free(&text);
    return report;
}
