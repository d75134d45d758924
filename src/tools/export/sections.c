#include "tools/export/sections.h"

#include <string.h>

#include "base/escape.h"
#include "tools/export/commands.h"
#include "tools/export/link.h"

/* The path is left out: the file is meant for a public bug report. */
static void write_opening(const rs_export_plan *plan, const rs_driver_info *driver, rs_text *out) {
    const rs_scene *scene = plan->scene;
    const char *slash = strrchr(scene->path, '/');
    rs_text_add(out, "# A test for piglit's shader_runner, exported by render-scene " RS_VERSION
                     ".\n#   scene:      ");
    rs_text_add_printable_line(out, slash ? slash + 1 : scene->path);
    if (scene->case_name) {
        rs_text_add(out, ", case ");
        rs_text_add_printable_line(out, scene->case_name);
    }
    rs_text_add(out, "\n#   good frame: ");
    rs_text_add_printable_line(out, driver->renderer);
    rs_text_add(out, ", ");
    rs_text_add_printable_line(out, driver->version);
    rs_text_add(out, "\n#\n# Run it with:\n#   PIGLIT_PLATFORM=surfaceless_egl shader_runner "
                     "FILE.shader_test -auto -fbo\n"
                     "# Add -ignore-missing-uniforms if the driver optimises one away.\n#\n");
    rs_text_add(out, plan->is_merged
                         ? "# The scene's programs are linked as one, in which the first shader of "
                           "each stage\n# chooses among them. Names that begin with rs1, rs2 and "
                           "so on are each program's own.\n"
                         : "# The shaders are those that the driver was given for the frame.\n");
}

static void write_requirements(const rs_export_plan *plan, rs_text *out) {
    const rs_requirements *wanted = &plan->scene->requirements;
    int gl = wanted->gl_version > 33 ? wanted->gl_version : 33, glsl = 330, es = 0;
    for (const rs_program_source *part = &plan->source; part; part = part->more) {
        for (int stage = 0; stage < RS_GLSL_STAGES; stage++) {
            bool is_es = false;
            int version =
                part->stages[stage] ? rs_export_glsl_version(part->stages[stage], &is_es) : 0;
            es = is_es ? version : es;
            glsl = !is_es && version > glsl ? version : glsl;
        }
    }
    gl = glsl / 10 > gl ? glsl / 10 : gl;
    rs_text_printf(out, "\n[require]\nGL >= %d.%d\nGLSL >= %d.%02d\n", gl / 10, gl % 10, glsl / 100,
                   glsl % 100);
    if (es > 0) {
        rs_text_printf(out, "GL_ARB_ES%s_compatibility\n",
                       es == 100   ? "2"
                       : es == 300 ? "3"
                       : es == 310 ? "3_1"
                                   : "3_2");
    }
    rs_text_add(out, rs_export_moves_viewport(plan) ? "GL_ARB_viewport_array\n" : "");
    rs_text_add(out, plan->texture_count > 0 || plan->has_target ? "GL_ARB_texture_storage\n" : "");
    /* The driver has these, so they are names and nothing else. */
    for (size_t i = 0; i < wanted->extension_count; i++) {
        rs_text_add_printable_line(out, wanted->extensions[i]);
        rs_text_add(out, "\n");
    }
    rs_text_printf(out, "SIZE %d %d\ndepthbuffer\nignore_missing_uniforms\n", plan->window->width,
                   plan->window->height);
}

/* A line that starts with a bracket would end the section, so it is indented. */
static void write_shader(const char *stage, const char *text, rs_text *out) {
    rs_text_printf(out, "\n[%s shader]\n", stage);
    while (*text) {
        size_t length = strcspn(text, "\n");
        rs_text_add(out, *text == '[' ? " " : "");
        rs_text_append(out, text, length);
        rs_text_add(out, "\n");
        text += length + (text[length] == '\n');
    }
}

void rs_export_write_sections(const rs_export_plan *plan, const rs_driver_info *driver,
                              rs_text *out) {
    static const char *const stages[] = {"vertex", "tessellation control",
                                         "tessellation evaluation", "geometry", "fragment"};
    write_opening(plan, driver, out);
    write_requirements(plan, out);
    for (const rs_program_source *part = &plan->source; part; part = part->more) {
        for (size_t stage = 0; stage < RS_COUNT(stages); stage++) {
            if (part->stages[stage]) {
                write_shader(stages[stage], part->stages[stage], out);
            }
        }
    }
}
