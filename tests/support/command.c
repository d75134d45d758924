#include "support/command.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/escape.h"

static rs_text last_out, last_err;

static const char *collect(FILE *file, rs_text *text) {
    char block[4096];
    rs_text_truncate(text, 0);
    require(fseek(file, 0, SEEK_SET) == 0);
    for (size_t got; (got = fread(block, 1, sizeof block, file)) > 0;) {
        rs_text_append(text, block, got);
    }
    fclose(file);
    return rs_text_string(text);
}

command_output shell(const char *format, ...) {
    rs_text script = {0};
    rs_text_add(&script, "PATH=");
    rs_text_add_shell_word(&script, RS_COMMAND_DIR);
    rs_text_add(&script, ":$PATH\n");
    va_list arguments;
    va_start(arguments, format);
    rs_text_vprintf(&script, format, arguments);
    va_end(arguments);

    FILE *out = tmpfile(), *err = tmpfile();
    require(out && err && !script.failed);
    pid_t child = fork();
    if (child == 0) {
        dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
        dup2(fileno(out), STDOUT_FILENO);
        dup2(fileno(err), STDERR_FILENO);
        execl("/bin/sh", "sh", "-c", script.data, (char *)NULL);
        _exit(127);
    }
    rs_text_free(&script);
    int status;
    require(child > 0 && waitpid(child, &status, 0) == child);
    return (command_output){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                            collect(out, &last_out), collect(err, &last_err)};
}

void testing_exit(command_output output, int status, const char *file, int line) {
    if (output.status != status) {
        fprintf(stderr, "%s%s", output.out, output.err);
        testing_fail(file, line, "exit code %d, not %d", output.status, status);
    }
}

const char *test_backend_name(void) {
    const char *name = getenv("RS_TEST_BACKEND");
    return name ? name : "auto";
}
