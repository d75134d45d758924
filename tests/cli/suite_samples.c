#include "cli/suite_samples.h"

#include "support/results.h"

void write_sample(const char *path, const char *more) {
    rs_text text = {0};
    rs_text_printf(&text,
                   "size: [32, 32]\n"
                   "camera: {position: [0, 0, 5], target: [0, 0, 0]}\n"
                   "objects:\n"
                   "  - {name: wall, mesh: {box: {size: [3, 3, 0.2]}}}\n"
                   "  - {name: ball, sdf: {sphere: {radius: 1}}, "
                   "material: {shading: flat, color: \"#806040\"}}\n%s\n",
                   more);
    write_text(path, rs_text_string(&text));
    rs_text_free(&text);
}

void write_slow_sample(const char *path) {
    write_text(path, "size: [2048, 2048]\n"
                     "objects:\n"
                     "  - shadertoy:\n"
                     "      source: |\n"
                     "        void mainImage(out vec4 color, in vec2 at) {\n"
                     "            color = at.xyxy;\n"
                     "            for (int i = 0; i < 30000; i++) color = sin(color.yzwx + at.x);\n"
                     "        }\n");
}

const rs_run *last_run(void) {
    static rs_run run;
    rs_error error;
    rs_run_release(&run);
    require_ok(rs_run_read("render-results/results.json", &run, &error), error);
    return &run;
}

const rs_result *last_result(const char *name, rs_status status) {
    return require_result(last_run(), name, status);
}
