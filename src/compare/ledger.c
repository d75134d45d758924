#include "compare/ledger.h"

#include <stdlib.h>

/* For each id. A visit's number marks what was done in that visit, so nothing needs clearing. */
struct rs_ledger_entry {
    size_t listed, charged;
    size_t compared_before; /* the pixels that its account had in the reference */
};

bool rs_ledger_open(rs_ledger *ledger, const rs_judge *judge, const rs_tolerance *tolerance,
                    rs_verdict *verdict, rs_error *error) {
    const rs_object_image *actual = &judge->frames[RS_ACTUAL]->objects;
    bool by_object = tolerance->objects && actual->ids;
    size_t count = by_object ? tolerance->object_count : 0;
    *ledger = (rs_ledger){.judge = judge,
                          .tolerance = tolerance,
                          .by_object = by_object,
                          .object_count = count,
                          .frame_limits = rs_object_limits(tolerance, 0)};
    ledger->accounts = verdict->accounts = rs_allocate(count + 1, sizeof(rs_account), error);
    verdict->account_count = ledger->accounts ? count + 1 : 0;
    return ledger->accounts &&
           (!by_object ||
            ((ledger->showing = rs_list_showing(actual, count, error)) &&
             (ledger->entries = rs_allocate(count + 1, sizeof *ledger->entries, error)) &&
             (ledger->owners = rs_allocate(count + 1, sizeof *ledger->owners, error))));
}

void rs_ledger_close(rs_ledger *ledger) {
    free(ledger->showing);
    free(ledger->entries);
    free(ledger->owners);
}

static uint32_t known(const rs_ledger *ledger, uint32_t id) {
    return id <= ledger->object_count ? id : 0;
}

static void add_owner(rs_ledger *ledger, uint32_t id) {
    if (ledger->entries[id].listed != ledger->visit) {
        ledger->entries[id].listed = ledger->visit;
        ledger->owners[ledger->owner_count++] = id;
    }
}

/* Starts a visit with all that one frame shows at a pixel. Where that is nothing, it is the id 0.
 */
static void list_shown(rs_ledger *ledger, rs_side side, size_t pixel) {
    const rs_object_image *image = &ledger->judge->frames[side]->objects;
    rs_object_stack at = rs_stack_at(image, pixel);
    ledger->visit++;
    ledger->owner_count = 0;
    do {
        add_owner(ledger, known(ledger, at.id));
        at = rs_stack_behind(image, at);
    } while (at.id);
}

/* Whether an object has come in front of what the reference shows. The actual ones are listed. */
static bool is_covered(const rs_ledger *ledger, int x, int y) {
    const rs_judge *judge = ledger->judge;
    const rs_object_image *before = &judge->frames[RS_EXPECTED]->objects;
    size_t stayed = 0;
    for (rs_object_stack at = rs_stack_at(before, rs_pixel_index(judge->width, x, y)); at.id;
         at = rs_stack_behind(before, at)) {
        stayed += ledger->entries[known(ledger, at.id)].listed == ledger->visit;
    }
    return stayed < ledger->owner_count && rs_judge_came_nearer(judge, x, y);
}

/* A pixel belongs to all that shows there. It also belongs to an object that has left it, unless
 * that one was only covered there and still shows elsewhere. So the reference can only add owners.
 */
static void list_owners(rs_ledger *ledger, int x, int y) {
    const rs_object_image *before = &ledger->judge->frames[RS_EXPECTED]->objects;
    size_t pixel = rs_pixel_index(ledger->judge->width, x, y);
    list_shown(ledger, RS_ACTUAL, pixel);
    bool covered = before->ids && is_covered(ledger, x, y);
    for (rs_object_stack at = rs_stack_at(before, pixel); at.id; at = rs_stack_behind(before, at)) {
        uint32_t id = known(ledger, at.id);
        if (!covered || ledger->showing[id] == RS_NOT_SHOWN) {
            add_owner(ledger, id);
        }
    }
}

static rs_object_tolerance limits_of_owners(const rs_ledger *ledger) {
    rs_object_tolerance limits = {.color = INFINITY, .visible = INFINITY, .depth = INFINITY};
    for (size_t i = 0; i < ledger->owner_count; i++) {
        rs_tighten_limits(&limits, ledger->tolerance, ledger->owners[i]);
    }
    return limits;
}

rs_object_tolerance rs_ledger_limits(rs_ledger *ledger, int x, int y) {
    if (!ledger->by_object) {
        return ledger->frame_limits;
    }
    list_owners(ledger, x, y);
    return limits_of_owners(ledger);
}

static void add_to(rs_account *account, rs_account amounts) {
    account->compared += amounts.compared;
    account->color_limited += amounts.color_limited;
    account->differing += amounts.differing;
}

static void charge(rs_ledger *ledger, uint32_t id, rs_account amounts, size_t compared_before) {
    struct rs_ledger_entry *entry = &ledger->entries[id];
    if (entry->charged != ledger->visit) {
        entry->charged = ledger->visit;
        entry->compared_before += compared_before;
        add_to(&ledger->accounts[id], amounts);
    }
}

/* Once to each budget that an owner or one of its ancestors states. An owner with no such budget
 * uses the frame's, and so does every owner when a caller has set the frame's. */
static void charge_owners(rs_ledger *ledger, rs_account amounts, size_t compared_before) {
    for (size_t i = 0; i < ledger->owner_count; i++) {
        bool has_budget = false;
        for (uint32_t id = ledger->owners[i]; id;) {
            rs_object_tolerance own = rs_object_limits(ledger->tolerance, id);
            if (own.has_pixels) {
                charge(ledger, id, amounts, compared_before);
            }
            has_budget |= own.has_pixels;
            id = own.group < id ? own.group : 0;
        }
        if (!has_budget || ledger->tolerance->pixels_reach != RS_LEAVES_OBJECTS) {
            charge(ledger, 0, amounts, compared_before);
        }
    }
}

static size_t run_length(const rs_object_image *image, size_t first, size_t end) {
    size_t next = first + 1;
    while (next < end && image->ids[next] == image->ids[first] &&
           (!image->behind || image->behind[next] == image->behind[first])) {
        next++;
    }
    return next - first;
}

static rs_account compared_under(const rs_ledger *ledger, double color, size_t count) {
    bool is_limited = color < RS_ANY_COLOR || ledger->judge->floats;
    return (rs_account){.compared = count, .color_limited = is_limited ? count : 0};
}

static void enter_areas(rs_ledger *ledger, rs_side side, size_t pixel, size_t end) {
    const rs_object_image *image = &ledger->judge->frames[side]->objects;
    for (size_t count; image->ids && pixel < end; pixel += count) {
        count = run_length(image, pixel, end);
        list_shown(ledger, side, pixel);
        if (side == RS_EXPECTED) {
            charge_owners(ledger, (rs_account){0}, count);
        } else {
            rs_account amounts = compared_under(ledger, limits_of_owners(ledger).visible, count);
            charge_owners(ledger, amounts, 0);
            add_to(&ledger->whole, amounts);
        }
    }
}

void rs_ledger_enter(rs_ledger *ledger, int x, int y, size_t count, const uint8_t *marks) {
    if (!ledger->by_object) {
        add_to(&ledger->whole, compared_under(ledger, ledger->frame_limits.visible, count));
        return;
    }
    size_t first = rs_pixel_index(ledger->judge->width, x, y);
    enter_areas(ledger, RS_EXPECTED, first, first + count);
    enter_areas(ledger, RS_ACTUAL, first, first + count);
    for (size_t i = 0; i < count; i++) {
        if (marks[i]) {
            list_owners(ledger, x + (int)i, y);
            charge_owners(ledger, (rs_account){.differing = 1}, 0);
        }
    }
}

void rs_ledger_settle(rs_ledger *ledger, rs_verdict *verdict) {
    rs_account *frame = &ledger->accounts[0];
    if (!ledger->by_object) {
        *frame = ledger->whole;
        frame->differing = verdict->differing;
    }
    verdict->compared = ledger->whole.compared;
    verdict->color_limited = ledger->whole.color_limited;
    verdict->allowed = frame->allowed =
        rs_allowed_pixels(ledger->tolerance->pixels, verdict->compared);
    verdict->counted = frame->differing;
    for (uint32_t id = 1; id <= ledger->object_count; id++) {
        rs_account *account = &ledger->accounts[id];
        rs_object_tolerance own = rs_object_limits(ledger->tolerance, id);
        /* Only an object that shows nowhere takes its share of the pixels that it had. */
        size_t area = account->compared ? account->compared : ledger->entries[id].compared_before;
        account->allowed = rs_allowed_pixels(own.pixels, area);
        if (account->differing > account->allowed &&
            account->differing > verdict->overrun.differing) {
            verdict->overrun =
                (rs_budget_overrun){id - 1, own.name, account->differing, account->allowed};
        }
    }
}
