#include "cli/signals.h"

#include <stdio.h>
#include <unistd.h>

#include "base/attributes.h"

static volatile sig_atomic_t caught;

static void note_signal(int number) {
    caught = number;
}

const volatile sig_atomic_t *cli_catch_signals(void) {
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    /* Whoever started us may have ignored this, which would hide how children end. */
    signal(SIGCHLD, SIG_DFL);
    /* A limit on file size is then a failed write with a message, in the workers too. */
    signal(SIGXFSZ, SIG_IGN);
    for (size_t i = 0; i < RS_COUNT(numbers); i++) {
        struct sigaction before, action = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
        action.sa_flags |= numbers[i] == SIGPIPE ? 0 : (int)SA_RESETHAND;
        if (sigaction(numbers[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            sigaction(numbers[i], &action, NULL);
        }
    }
    return &caught;
}

bool cli_is_signalled(void) {
    return caught != 0;
}

void cli_die_if_signalled(void) {
    int number = caught;
    if (number) {
        fflush(NULL);
        signal(number, SIG_DFL);
        raise(number);
        _exit(128 + number); /* the first process of a container does not die of its own signals */
    }
}
