#include "cli/output.h"

#include "base/escape.h"
#include "cli/command.h"

void cli_emit(FILE *stream, rs_text *text) {
    fwrite(rs_text_string(text), 1, text->length, stream);
    fflush(stream);
    if (text->failed) {
        fputs("\nrender-scene: out of memory; the text above is cut short\n", stderr);
    }
    rs_text_free(text);
}

void cli_print(FILE *stream, const char *format, ...) {
    rs_text raw = {0}, printable = {0};
    va_list arguments;
    va_start(arguments, format);
    rs_text_vprintf(&raw, format, arguments);
    va_end(arguments);
    rs_text_add_printable(&printable, rs_text_string(&raw));
    printable.failed |= raw.failed;
    rs_text_free(&raw);
    cli_emit(stream, &printable);
}

void cli_print_error(const rs_error *error) {
    rs_text text = {0};
    rs_error_format(&text, error);
    cli_print(stderr, "%s%s\n", error->file[0] ? "" : "render-scene: ", rs_text_string(&text));
    rs_text_free(&text);
}

int cli_exit_code(const rs_error *error) {
    switch (error->code) {
    case RS_ERROR_NO_CONTEXT:
    case RS_ERROR_GL:
        return CLI_EXIT_NO_CONTEXT;
    default:
        return CLI_EXIT_USAGE;
    }
}
