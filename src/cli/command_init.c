#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/embedded.h"
#include "base/escape.h"
#include "base/file.h"
#include "base/path.h"
#include "cli/arguments.h"
#include "cli/output.h"

static const char starter_files[] = "src/cli/assets/init/";

/* O_EXCL leaves alone whatever has the name already, a dangling link included. */
static bool create(const char *path, const char *text, rs_error *error) {
    if (!rs_make_parent_folders(path, error)) {
        return false;
    }
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0 && errno == EEXIST) {
        cli_print(stdout, "kept    %s\n", path);
        return true;
    }
    if (descriptor < 0) {
        return RS_FAIL_ERRNO(error, path, "create");
    }
    bool written = rs_write_all(descriptor, text, strlen(text));
    if (close(descriptor) != 0 || !written) {
        rs_error_from_errno(error, path, "write");
        unlink(path); /* or the next run would keep half a file */
        return false;
    }
    cli_print(stdout, "created %s\n", path);
    return true;
}

static void print_next_steps(const char *folder) {
    rs_text text = {0};
    rs_text_add(&text, "\nNext:\n");
    if (strcmp(folder, ".") != 0) {
        rs_text_add(&text, "  cd ");
        rs_text_add_shell_word(&text, folder);
        rs_text_add(&text, "\n");
    }
    rs_text_add(&text, "  render-scene update    # makes golden/: look at it, then commit it\n"
                       "  render-scene test      # compares every scene with its golden\n");
    cli_print(stdout, "%s", rs_text_string(&text));
    rs_text_free(&text);
}

static int run(const cli_arguments *arguments, rs_error *error) {
    const char *folder = arguments->operand_count ? arguments->operands[0] : ".";
    if (!folder[0]) {
        return CLI_REFUSE(error, "the folder's name is empty");
    }
    for (const rs_embedded_file *file = rs_embedded_files; file->name; file++) {
        if (!rs_starts_with(file->name, starter_files)) {
            continue;
        }
        char *path = rs_path_join(folder, file->name + strlen(starter_files), error);
        bool ok = path && create(path, file->text, error);
        free(path);
        if (!ok) {
            return cli_exit_code(error);
        }
    }
    print_next_steps(folder);
    return CLI_EXIT_OK;
}

const cli_command cli_init_command = {
    .name = "init",
    .operands = "[DIR]",
    .most_operands = 1,
    .summary = "create a small suite to start from",
    .description = "Writes two scenes, a shader and a .gitignore into DIR or the working\n"
                   "directory, ready for `update` and `test`. A file that exists is kept as it is.",
    .example = "render-scene init && render-scene update && render-scene test",
    .run = run,
};
