/* Whose each pixel is: the limits that it is held to, and the budgets that it counts against. */
#ifndef RS_COMPARE_LEDGER_H
#define RS_COMPARE_LEDGER_H

#include "compare/judge.h"
#include "compare/objects.h"

typedef struct rs_ledger {
    const rs_judge *judge;
    const rs_tolerance *tolerance;
    rs_object_tolerance frame_limits;
    bool by_object;       /* objects have tolerances, and the actual frame says where they are */
    size_t object_count;  /* 0 unless `by_object` */
    rs_account *accounts; /* the verdict's */
    rs_account whole;     /* every pixel that is compared */
    rs_showing *showing;  /* in the actual frame */
    struct rs_ledger_entry *entries;
    uint32_t *owners; /* of the pixel in hand */
    size_t owner_count, visit;
} rs_ledger;

/* Gives the verdict its accounts. Close the ledger either way. */
RS_MUST_CHECK bool rs_ledger_open(rs_ledger *ledger, const rs_judge *judge,
                                  const rs_tolerance *tolerance, rs_verdict *verdict,
                                  rs_error *error);
void rs_ledger_close(rs_ledger *ledger);

/* The tightest `color` and `depth` among the pixel's owners. */
rs_object_tolerance rs_ledger_limits(rs_ledger *ledger, int x, int y);

/* Enters `count` compared pixels of a row. Those whose mark is not 0 differ. */
void rs_ledger_enter(rs_ledger *ledger, int x, int y, size_t count, const uint8_t *marks);

/* Once the verdict has its counts of pixels: what each budget allows, and the worst overrun. */
void rs_ledger_settle(rs_ledger *ledger, rs_verdict *verdict);

#endif
