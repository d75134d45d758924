#include "suite/images/command.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/confine.h"
#include "base/file.h"
#include "base/path.h"
#include "gl/prefix.h"
#include "suite/launch.h"

/* A worker in the same environment says what the driver is. A command may need no GL at all, but
 * a prefix that does not load could let the system's Mesa pass for it. */
static bool probe_driver(const rs_suite_options *given, rs_driver_info *driver, rs_text *warnings,
                         rs_error *error) {
    rs_suite_options options = *given;
    options.images = (rs_image_options){0};
    rs_probe probe;
    bool ok = rs_probe_begin(&probe, &options, warnings, error) && rs_probe_finish(&probe, error);
    *driver = probe.driver;
    rs_probe_release(&probe);
    if (ok) {
        return true;
    }
    if (error->code != RS_ERROR_NO_CONTEXT || options.gl.mesa_prefix) {
        return false;
    }
    if (options.gl.driver) {
        rs_warn(warnings, RS_NOWHERE, "the command may not get the driver %s: %s",
                options.gl.driver, error->message);
    }
    snprintf(driver->driver, sizeof driver->driver, "%s", rs_driver_name(&options.gl));
    return true;
}

static bool warn_if_no_glx(const char *folder, rs_arena *arena, rs_text *warnings,
                           rs_error *error) {
    static const char *const names[] = {"libGLX_mesa.so.0", "libGL.so.1"};
    const rs_mesa_prefix *prefix = rs_mesa_prefix_find(folder, arena, error);
    char *rest = prefix ? rs_arena_string(arena, prefix->library_path, error) : NULL;
    if (!rest) {
        return false;
    }
    for (const char *libraries; (libraries = strsep(&rest, ":"));) {
        for (size_t i = 0; i < RS_COUNT(names); i++) {
            const char *path = rs_arena_join(arena, libraries, names[i], error);
            if (!path || rs_is_file(path)) {
                return path != NULL;
            }
        }
    }
    rs_warn(warnings, RS_IN_FILE(folder),
            "this Mesa has no GLX, so a program that uses GLX may draw with the system's");
    return true;
}

static const char *const *make_environment(const rs_suite_options *options, const char *folder,
                                           rs_arena *arena, rs_error *error) {
    bool is_mesa = options->gl.mesa_prefix || strcmp(rs_driver_name(&options->gl), "hardware") != 0;
    const char *const ours[] = {rs_arena_printf(arena, error, RS_IMAGES_VARIABLE "=%s", folder),
                                is_mesa ? "__GLX_VENDOR_LIBRARY_NAME=mesa" : NULL, NULL};
    const char *const *const lists[] = {ours, options->images.environment,
                                        rs_driver_environment(&options->gl, arena, error)};
    return ours[0] && lists[2] ? rs_join_lists(lists, RS_COUNT(lists), arena, error) : NULL;
}

/* False when the run is interrupted. */
static bool await(rs_process *process, const rs_suite_options *options, rs_result *result,
                  rs_text *message, rs_error *error) {
    double began = rs_now(), allowed = options->timeout > 0 ? options->timeout : RS_DEFAULT_TIMEOUT;
    bool ended = false, stopped = false;
    while (!ended && !stopped && result->seconds <= allowed) {
        ended = rs_process_wait(process, 0.1);
        stopped = options->stop && *options->stop;
        result->seconds = rs_now() - began;
    }
    rs_process_stop(process);
    if (!ended) {
        result->status = RS_STATUS_TIMEOUT;
        rs_text_printf(message, "the command passed the time limit of %g s (--timeout)", allowed);
    } else {
        /* This is how a shell says that its command died of a signal. */
        int number = rs_process_exit_code(process) - 128;
        process->status = number > 0 && number < SIGRTMIN ? RS_KILLED_BY(number) : process->status;
        result->status = WIFSIGNALED(process->status)        ? RS_STATUS_CRASH
                         : WEXITSTATUS(process->status) != 0 ? RS_STATUS_ERROR
                                                             : RS_STATUS_PASS;
        rs_text_add(message, "the command ");
        rs_process_describe_end(process, message);
    }
    return !stopped || RS_FAIL(error, RS_ERROR_INTERRUPTED, "interrupted");
}

static bool run(const rs_suite_options *options, int log, rs_arena *arena,
                rs_image_command *command, rs_error *error) {
    const char *const words[] = {RS_SHELL_WORDS(options->images.command), NULL};
    rs_process_options launch = {words,
                                 make_environment(options, command->folder, arena, error),
                                 options->images.directory,
                                 {0, log, log}};
    rs_process process;
    rs_text message = {0};
    bool ok = launch.environment && rs_process_start(&process, &launch, error) &&
              await(&process, options, &command->result, &message, error);
    rs_log_add_tail(&message, log);
    ok = ok && (command->result.message = rs_arena_take_text(arena, &message, error));
    rs_text_free(&message);
    return ok;
}

bool rs_image_command_run(const rs_suite_options *options, rs_arena *arena,
                          rs_image_command *command, rs_text *warnings, rs_error *error) {
    const char *prefix = options->gl.mesa_prefix;
    if (!probe_driver(options, &command->driver, warnings, error) ||
        (prefix && !warn_if_no_glx(prefix, arena, warnings, error))) {
        return false;
    }
    char *made = rs_make_temporary_folder(error);
    command->scratch =
        made ? rs_arena_take_string(arena, rs_path_absolute(made, error), error) : NULL;
    if (made && !command->scratch) {
        rs_remove_tree(made);
    }
    free(made);
    const char *path =
        command->scratch ? rs_arena_join(arena, command->scratch, "log", error) : NULL;
    if (!path || !(command->folder = rs_arena_join(arena, command->scratch, "images", error)) ||
        !rs_make_folders(command->folder, error)) {
        return false;
    }
    int log = open(path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
    if (log < 0) {
        return RS_FAIL_ERRNO(error, path, "create");
    }
    bool ok = run(options, log, arena, command, error);
    close(log);
    /* It may have removed the folder, which is to have written nothing. */
    return ok && rs_make_folders(command->folder, error);
}

void rs_image_command_end(rs_image_command *command) {
    if (command->scratch) {
        rs_remove_tree(command->scratch);
    }
    *command = (rs_image_command){0};
}
