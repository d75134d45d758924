#include <string.h>

#include "base/file.h"
#include "cli/arguments.h"
#include "cli/manual/manual.h"
#include "cli/output.h"
#include "scene/keys/schema.h"

#define KINDS "man|scene-man|options|keys|bash|schema"

static const struct {
    const char *kind;
    void (*write)(rs_text *out);
} pages[] = {
    {"man", cli_write_man_page},         {"scene-man", cli_write_scene_man_page},
    {"options", cli_write_options_page}, {"keys", cli_write_keys_page},
    {"bash", cli_write_bash_completion},
};

static bool generate(const char *kind, rs_text *out, rs_error *error) {
    if (strcmp(kind, "schema") == 0) {
        return rs_scene_schema(out, error);
    }
    for (size_t i = 0; i < RS_COUNT(pages); i++) {
        if (strcmp(kind, pages[i].kind) == 0) {
            pages[i].write(out);
            return rs_text_check(out, error);
        }
    }
    return RS_FAIL(error, RS_ERROR_INPUT, "expected " KINDS ", not \"%s\"", kind);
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
    .operands = KINDS " [FILE]",
    .least_operands = 1,
    .most_operands = 2,
    .summary = "write a reference page, bash completion or the JSON Schema",
    .description =
        "Writes to FILE or to standard output: the man page of the command or of scenes,\n"
        "the options or the scene keys as Markdown, the bash completion, or the JSON\n"
        "Schema of scenes.",
    .example = "render-scene manual schema scene.schema.json",
    .run = run,
};
