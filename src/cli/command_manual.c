/* Run by the build, and not listed in --help. */
#include <string.h>

#include "base/file.h"
#include "cli/arguments.h"
#include "cli/manual.h"
#include "cli/output.h"
#include "scene/keys/schema.h"

static bool generate(const char *kind, rs_text *out, rs_error *error) {
    if (strcmp(kind, "schema") == 0) {
        return rs_scene_schema(out, error);
    }
    if (strcmp(kind, "man") == 0) {
        cli_write_man_page(out);
    } else if (strcmp(kind, "bash") == 0) {
        cli_write_bash_completion(out);
    } else {
        return RS_FAIL(error, RS_ERROR_INPUT, "expected man, bash or schema, not \"%s\"", kind);
    }
    return rs_text_check(out, error);
}

static int run(const cli_arguments *arguments, rs_error *error) {
    rs_text text = {0};
    bool ok = generate(arguments->operands[0], &text, error);
    if (ok && arguments->operand_count == 1) {
        cli_emit(stdout, &text);
    } else if (ok) {
        ok = rs_file_write(arguments->operands[1], text.data, text.length, error);
    }
    rs_text_free(&text);
    return ok ? CLI_EXIT_OK : cli_exit_code(error);
}

const cli_command cli_manual_command = {
    .name = "manual",
    .operands = "man|bash|schema [FILE]",
    .least_operands = 1,
    .most_operands = 2,
    .summary = "write the man page, bash completion or the JSON Schema of scenes",
    .description =
        "Writes the man page, the bash completion or the JSON Schema of scenes, to FILE\n"
        "or to standard output.",
    .example = "render-scene manual schema scene.schema.json",
    .run = run,
};
