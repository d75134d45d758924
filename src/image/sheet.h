/* A contact sheet: frames in rows, made smaller where they must be, each over its label. */
#ifndef RS_IMAGE_SHEET_H
#define RS_IMAGE_SHEET_H

#include "image/frame.h"

typedef struct rs_sheet_cell {
    const char *label; /* borrowed */
    rs_image picture;  /* empty for a frame that could not be drawn */
} rs_sheet_cell;

/* Zero may be released. */
typedef struct rs_sheet {
    rs_sheet_cell *cells;
    size_t count, columns, rows;
    int side; /* the most that a picture is wide or high */
} rs_sheet;

/* With 0 `columns`, the sheet is about square. */
RS_MUST_CHECK bool rs_sheet_begin(rs_sheet *sheet, size_t count, size_t columns, rs_error *error);

/* Keeps a copy of an 8-bit frame, with what is transparent shown over a chequerboard. */
RS_MUST_CHECK bool rs_sheet_set(rs_sheet *sheet, size_t index, const rs_image *frame,
                                rs_error *error);

/* Every cell must have its label by now. */
RS_MUST_CHECK bool rs_sheet_draw(const rs_sheet *sheet, rs_image *picture, rs_error *error);
void rs_sheet_release(rs_sheet *sheet);

#endif
