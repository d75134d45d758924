#include "cli/driver_options.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/output.h"
#include "cli/time_limit.h"
#include "gl/threads.h"

const cli_option cli_driver_options[] = {
    {.name = "backend",
     .value = "auto|egl|osmesa",
     .help = "how to get a context; auto tries EGL, then OSMesa"},
    {.name = "driver",
     .value = "llvmpipe|softpipe|zink|hardware",
     .help = "what draws; the default is llvmpipe"},
    {.name = "mesa",
     .value = "PREFIX",
     .help = "use the Mesa in this install prefix or unpacked package tree"},
    {0},
};

bool cli_read_driver_options(const cli_arguments *arguments, rs_gl_options *options,
                             rs_error *error) {
    static const char *const drivers[] = {"llvmpipe", "softpipe", "zink", "hardware"};
    int driver = cli_choice(arguments, "driver", -1);
    *options = (rs_gl_options){
        .backend = (rs_backend)cli_choice(arguments, "backend", RS_BACKEND_AUTO),
        .driver = driver < 0 ? NULL : drivers[driver],
        .mesa_prefix = cli_value(arguments, "mesa"),
    };
    rs_text warnings = {0};
    rs_driver_overruled_settings(options, &warnings);
    cli_print(stderr, "%s", rs_text_string(&warnings));
    bool ok = rs_text_check(&warnings, error);
    rs_text_free(&warnings);
    return ok;
}

static const struct {
    int number;
    const char *name;
} crashes[] = {{SIGSEGV, "SIGSEGV"}, {SIGBUS, "SIGBUS"},   {SIGILL, "SIGILL"},
               {SIGFPE, "SIGFPE"},   {SIGABRT, "SIGABRT"}, {SIGTRAP, "SIGTRAP"}};

static void write_from_handler(const char *text) {
    if (write(STDERR_FILENO, text, strlen(text)) < 0) {
        _exit(CLI_EXIT_NO_CONTEXT);
    }
}

static void report_crash(int number) {
    write_from_handler("render-scene: error: the driver or another library died of ");
    for (size_t i = 0; i < RS_COUNT(crashes); i++) {
        write_from_handler(crashes[i].number == number ? crashes[i].name : "");
    }
    write_from_handler("\n  hint: another --driver or --mesa shows whether the driver is at fault;"
                       " gdb shows where\n");
    _exit(CLI_EXIT_NO_CONTEXT);
}

static void catch_crashes(void) {
    /* A shader compiler can overflow the stack, which leaves none for a handler. */
    static char spare_stack[1 << 16];
    stack_t stack;
    if (sigaltstack(NULL, &stack) == 0 && (stack.ss_flags & SS_DISABLE)) {
        sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    }
    const struct sigaction action = {.sa_handler = report_crash, .sa_flags = SA_ONSTACK};
    for (size_t i = 0; i < RS_COUNT(crashes); i++) {
        sigaction(crashes[i].number, &action, NULL);
    }
}

static bool apply(const char *entry, rs_arena *arena, bool *loader_changed, rs_error *error) {
    int length = (int)strcspn(entry, "=");
    const char *name = rs_arena_printf(arena, error, "%.*s", length, entry);
    if (!name) {
        return false;
    }
    const char *value = entry[length] ? entry + length + 1 : NULL, *old = getenv(name);
    if (strcmp(name, "LD_LIBRARY_PATH") == 0) {
        *loader_changed = strcmp(old ? old : "", value ? value : "") != 0;
    }
    return (value ? setenv(name, value, 1) : unsetenv(name)) == 0 ||
           RS_FAIL_ERRNO(error, NULL, "set the driver's environment");
}

void cli_adapt_to_thread_limit(void) {
    const char *driver = getenv("GALLIUM_DRIVER");
    /* Twice as many, since other workers are starting theirs under the same limit. */
    if (driver && !rs_can_start_threads(2 * rs_driver_thread_count(driver))) {
        setenv("LP_NUM_THREADS", "0", 1);
        setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
    }
}

bool cli_enter_driver(const cli_arguments *arguments, rs_gl_options *options, rs_error *error) {
    if (!cli_read_driver_options(arguments, options, error)) {
        return false;
    }
    const char *const *entries = rs_driver_environment(options, arguments->arena, error);
    if (!entries) {
        return false;
    }
    bool loader_changed = false;
    for (; *entries; entries++) {
        if (!apply(*entries, arguments->arena, &loader_changed, error)) {
            return false;
        }
    }
    if (loader_changed) {
        execv("/proc/self/exe", arguments->argv);
        return RS_FAIL_ERRNO(error, "/proc/self/exe", "start again with the prefix's libraries");
    }
    cli_adapt_to_thread_limit();
    catch_crashes();
    return cli_start_time_limit(arguments, arguments->operands[0], error);
}
