#include "base/note.h"

__attribute__((weak)) void rs_take_note(const rs_note *note) {
    (void)note;
}
