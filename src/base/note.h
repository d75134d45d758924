/* Tells the program which files a piece of work depends on. The functions of base/file.h do so by
 * themselves, so no loader can forget a file. Code that asks the system directly must use RS_NOTE.
 */
#ifndef RS_BASE_NOTE_H
#define RS_BASE_NOTE_H

#include "base/error.h"

/* What matters about the path. The letters are stored in a cache's entries. */
typedef enum rs_note_kind {
    RS_NOTE_KIND = 'k',      /* whether it is a file, a folder, a broken link or nothing */
    RS_NOTE_FOLDER = 'f',    /* the same, where only a folder is of use */
    RS_NOTE_CONTENT = 'c',   /* its bytes; this follows a note of its kind */
    RS_NOTE_IDENTITY = 'i',  /* which other paths of such notes lead to the same file */
    RS_NOTE_SPELLINGS = 's', /* the names in its folder that equal it but for letter case */
    RS_NOTE_LIBRARY = 'l',   /* the content of the file that dlopen finds by this name */
    RS_NOTE_LISTING = 'n',   /* the names below it that end with `suffix` */
    RS_NOTE_WRITTEN = 'w',   /* nothing: `descriptor` is an output that is about to get this name */
    RS_NOTE_CHANGED = 'o',   /* nothing: it is an output that is changed in place */
} rs_note_kind;

typedef struct rs_note {
    rs_note_kind kind;
    const char *path, *suffix;
    int descriptor;
    const char *bytes; /* the content as it was read, or else `failure`, or else neither */
    size_t size;
    rs_error_code failure;
} rs_note;

/* The library's own does nothing, and the command defines another. It keeps errno. */
void rs_take_note(const rs_note *note);

/* Takes the kind, the path and any other members. Use it before the system is asked. */
#define RS_NOTE(what, ...) rs_take_note(&(rs_note){.kind = (what), .path = __VA_ARGS__})

#endif
