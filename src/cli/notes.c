#include "cli/notes.h"

#include <errno.h>

#include "cli/trace.h"

rs_findings *cli_findings;

void rs_take_note(const rs_note *note) {
    int cause = errno;
    cli_trace(note);
    if (cli_findings) {
        rs_findings_add(cli_findings, note);
    }
    errno = cause;
}
