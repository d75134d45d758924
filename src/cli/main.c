#include <string.h>

#include "base/file.h"
#include "base/suggest.h"
#include "cli/arguments.h"
#include "cli/heap.h"
#include "cli/output.h"
#include "cli/results.h"
#include "cli/signals.h"
#include "suite/plan/names.h"
#include "suite/suite.h"

static const cli_command *find_command(const char *name) {
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if (strcmp((*command)->name, name) == 0) {
            return *command;
        }
    }
    return NULL;
}

/* A bare word that names no file is a mistyped command sooner than a scene. */
static bool could_be_scene(const char *word, rs_arena *arena, rs_error *error) {
    rs_named_scene named;
    if (word[0] == '-' || strpbrk(word, "./") ||
        (rs_find_named_scene(word, RS_DEFAULT_OUT_FOLDER, arena, &named, error) &&
         rs_is_file(named.path))) {
        return true;
    }
    rs_suggestion suggestion = {.word = word};
    for (const cli_command *const *command = cli_commands; *command; command++) {
        rs_suggestion_offer(&suggestion, (*command)->name);
    }
    rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE, "\"%s\" is neither a command nor a file", word);
    if (suggestion.best) {
        rs_error_hint(error, "did you mean `render-scene %s`?", suggestion.best);
    } else if (rs_is_folder(word)) {
        rs_error_hint(error, "it is a folder; `render-scene test %s` runs its scenes", word);
    } else {
        rs_error_hint(error, "`render-scene --help` lists the commands");
    }
    return false;
}

static int show_help(const cli_command *command, FILE *stream) {
    rs_text text = {0};
    if (command) {
        cli_describe_command(&text, command);
    } else {
        cli_describe_program(&text);
    }
    cli_emit(stream, &text);
    return stream == stdout ? CLI_EXIT_OK : CLI_EXIT_USAGE;
}

static int dispatch(char **argv, rs_arena *arena, rs_error *error) {
    const char *first = argv[0] ? argv[1] : NULL;
    if (!first) {
        return show_help(NULL, stderr);
    }
    if (strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0 || strcmp(first, "help") == 0) {
        return show_help(argv[2] ? find_command(argv[2]) : NULL, stdout);
    }
    if (strcmp(first, "--version") == 0) {
        cli_print(stdout, "render-scene %s\n", RS_VERSION);
        return CLI_EXIT_OK;
    }
    const cli_command *named = find_command(first);
    if (!named && !could_be_scene(first, arena, error)) {
        return CLI_EXIT_USAGE;
    }
    cli_arguments arguments = {
        .command = named ? named : cli_commands[0], .argv = argv, .arena = arena};
    if (!cli_parse(&arguments, argv + (named ? 2 : 1), error)) {
        if (!error->hint[0]) {
            rs_error_hint(error, "see `render-scene %s --help`", arguments.command->name);
        }
        return CLI_EXIT_USAGE;
    }
    if (arguments.wants_help) {
        return show_help(arguments.command, stdout);
    }
    return cli_find_named_scenes(&arguments, error) ? arguments.command->run(&arguments, error)
                                                    : CLI_EXIT_USAGE;
}

/* The command line need not have parsed. */
static bool is_under_bisect(char **argv) {
    while (*argv && !rs_starts_with(*argv, "--bisect")) {
        argv++;
    }
    return *argv != NULL;
}

int main(int argc, char **argv) {
    (void)argc;
    cli_prepare_heap();
    rs_arena arena = {0};
    rs_error error = {0};
    int status = dispatch(argv, &arena, &error);
    cli_release_out_folder();
    cli_die_if_signalled();
    if (status == CLI_EXIT_OK && (fflush(stdout) != 0 || ferror(stdout))) {
        rs_error_set(&error, RS_ERROR_IO, RS_NOWHERE, "cannot write to standard output");
        status = CLI_EXIT_USAGE;
    }
    if (status != CLI_EXIT_OK && error.code != RS_OK) {
        cli_print_error(&error);
    }
    rs_arena_free(&arena);
    /* To `git bisect run`, 2 would mean that the revision is bad. */
    return status == CLI_EXIT_USAGE && is_under_bisect(argv) ? CLI_EXIT_STOP_BISECT : status;
}
