#include "cli/sides.h"

#include "suite/configuration.h"

const cli_option cli_side_options[] = {
    {"a", 0, "SPEC", "changes side A, the reference, as --b does side B", true},
    {"b", 0, "SPEC",
     "changes side B: a driver, a back end or a Mesa prefix, or a comma-separated list of driver=, "
     "backend=, mesa= and env=NAME=VALUE",
     true},
    {0},
};

static bool read_side(const cli_arguments *arguments, const char *option, const char *letter,
                      cli_side *side, rs_error *error) {
    const char **specs = cli_values(arguments, option, NULL, error);
    if (!specs) {
        return false;
    }
    for (; *specs; specs++) {
        if (!rs_configuration_parse(*specs, arguments->arena, &side->gl, error)) {
            return false;
        }
    }
    side->spec = rs_configuration_spec(&side->gl, arguments->arena, error);
    side->label =
        side->spec ? rs_arena_printf(arguments->arena, error, "%s (%s)", letter, side->spec) : NULL;
    return side->label != NULL;
}

bool cli_read_sides(const cli_arguments *arguments, const rs_gl_options *common, cli_sides *sides,
                    rs_error *error) {
    *sides = (cli_sides){.a.gl = *common, .b.gl = *common};
    if (!read_side(arguments, "a", "A", &sides->a, error) ||
        !read_side(arguments, "b", "B", &sides->b, error)) {
        return false;
    }
    if (rs_configurations_equal(&sides->a.gl, &sides->b.gl)) {
        rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE, "both sides are %s", sides->a.spec);
        return RS_FAIL_HINT(error, "say how B differs, as in --b softpipe, --b /opt/mesa or "
                                   "--b env=GALLIUM_OVERRIDE_CPU_CAPS=sse2");
    }
    return true;
}
