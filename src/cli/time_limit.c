#include "cli/time_limit.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include "base/escape.h"
#include "cli/suite_options.h"

const cli_option cli_time_limit_options[] = {CLI_TIMEOUT_OPTION, {0}};

/* Made beforehand, since a signal handler cannot format. */
static char message[2048];

static void give_up(int number) {
    (void)number;
    ssize_t written = write(STDERR_FILENO, message, strlen(message));
    (void)written;
    _exit(CLI_EXIT_DIFFERS);
}

bool cli_start_time_limit(const cli_arguments *arguments, const char *scene, rs_error *error) {
    double seconds = RS_DEFAULT_TIMEOUT;
    if (!cli_read_timeout(arguments, &seconds, error)) {
        return false;
    }
    cli_stop_time_limit();
    rs_text name = {0};
    rs_text_add_printable_line(&name, scene ? scene : "render-scene");
    snprintf(message, sizeof message,
             "%.1024s: error: not done within the time limit of %g s\n"
             "  hint: a shader may loop for ever; if the work is only slow, raise --timeout\n",
             rs_text_string(&name), seconds);
    rs_text_free(&name);

    /* Whoever started us may have blocked the signal. */
    sigset_t alarm_only;
    sigemptyset(&alarm_only);
    sigaddset(&alarm_only, SIGALRM);
    signal(SIGALRM, give_up);
    pthread_sigmask(SIG_UNBLOCK, &alarm_only, NULL);
    struct itimerval timer = {.it_value = {(time_t)seconds, (suseconds_t)(fmod(seconds, 1) * 1e6)}};
    return setitimer(ITIMER_REAL, &timer, NULL) == 0 ||
           RS_FAIL_ERRNO(error, NULL, "set the time limit");
}

void cli_stop_time_limit(void) {
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
}
