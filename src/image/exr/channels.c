/* Which of an EXR's channels hold its depth or its colour. A channel is named "LAYER.ROLE", or
 * "ROLE" alone; the name of a part stands for the layer of the latter. */
#include <string.h>

#include "image/exr/read.h"

/* Far more than any renderer writes. It bounds the searches for a channel's siblings. */
enum { MOST_CHANNELS = 4096, MOST_LISTED = 8 };

typedef struct candidate {
    const rs_exr_file *file;
    int part;
    exr_attr_chlist_t all;
    const exr_attr_chlist_entry_t *channel;
} candidate;

/* Fills the picks that the channel leads, and ranks them: more is better, and 0 is unfit. */
typedef int ranking(const candidate *one, rs_exr_picks *picks);

static const char *role_of(const exr_attr_chlist_entry_t *channel) {
    const char *dot = strrchr(channel->name.str, '.');
    return dot ? dot + 1 : channel->name.str;
}

static size_t layer_length(const exr_attr_chlist_entry_t *channel) {
    return (size_t)(role_of(channel) - channel->name.str);
}

/* The channel of the same layer that has this role, or NULL. */
static const exr_attr_chlist_entry_t *sibling(const candidate *one, const char *role) {
    size_t length = layer_length(one->channel);
    for (int i = 0; i < one->all.num_channels; i++) {
        const char *name = one->all.entries[i].name.str;
        if (strncmp(name, one->channel->name.str, length) == 0 &&
            rs_equal_ignoring_case(name + length, role)) {
            return &one->all.entries[i];
        }
    }
    return NULL;
}

static bool has_role(const candidate *one, const char *role) {
    return rs_equal_ignoring_case(role_of(one->channel), role);
}

static bool layer_has_word(const candidate *one, const char *word) {
    const char *part = NULL, *name = one->channel->name.str;
    if (layer_length(one->channel) == 0 && !exr_get_name(one->file->context, one->part, &part) &&
        part) {
        name = part;
    }
    return strcasestr(name, word) != NULL;
}

static bool is_alone(const candidate *one) {
    return one->file->part_count == 1 && one->all.num_channels == 1;
}

/* One channel, or red with its green and blue. False for any other channel of a colour or a vector,
 * such as a normal's Z. */
static bool pick_grey(const candidate *one, rs_exr_picks *picks) {
    *picks = (rs_exr_picks){one->part, {one->channel}, .count = 1};
    if (has_role(one, "R") && sibling(one, "G") && sibling(one, "B")) {
        *picks = (rs_exr_picks){
            one->part, {one->channel, sibling(one, "G"), sibling(one, "B")}, .count = 3};
        return true;
    }
    return !has_role(one, "A") && !has_role(one, "G") && !has_role(one, "B") && !sibling(one, "X");
}

static int rank_depth(const candidate *one, rs_exr_picks *picks) {
    bool is_grey = pick_grey(one, picks), is_z = has_role(one, "Z");
    if (is_alone(one) || strcmp(one->channel->name.str, "Z") == 0) {
        return 5;
    }
    if (is_grey && layer_has_word(one, "depth")) {
        return is_z ? 4 : 3;
    }
    return !is_grey ? 0 : is_z ? 2 : picks->count == 3 || has_role(one, "Y");
}

static int rank_color(const candidate *one, rs_exr_picks *picks) {
    const exr_attr_chlist_entry_t *own = one->channel, *alpha = sibling(one, "A");
    bool is_main = layer_length(own) == 0;
    if (has_role(one, "R")) {
        *picks = (rs_exr_picks){
            one->part, {own, sibling(one, "G"), sibling(one, "B"), alpha}, .count = 4};
        if (is_main) {
            return one->part == 0 ? 6 : 5;
        }
        return layer_has_word(one, "combined") || layer_has_word(one, "beauty") ? 4 : 3;
    }
    *picks = (rs_exr_picks){one->part, {own, own, own, alpha == own ? NULL : alpha}, .count = 4};
    bool is_luminance = has_role(one, "Y") && !sibling(one, "X") && !sibling(one, "RY");
    return is_luminance || is_alone(one) ? 1 + is_main : 0;
}

size_t rs_exr_list_others(const rs_exr_file *file, const rs_exr_picks *picks,
                          const rs_exr_picks *also, rs_text *out) {
    exr_attr_chlist_t all = rs_exr_channels(file, picks->part);
    size_t count = 0;
    for (int i = 0; i < all.num_channels; i++) {
        bool is_picked = false;
        for (int pick = 0; pick < RS_EXR_MOST_PICKS; pick++) {
            is_picked |=
                picks->channels[pick] == &all.entries[i] || also->channels[pick] == &all.entries[i];
        }
        if (!is_picked && count++ < MOST_LISTED) {
            rs_text_printf(out, "%s%s", count > 1 ? ", " : "", all.entries[i].name.str);
        }
    }
    if (count > MOST_LISTED) {
        rs_text_printf(out, " and %zu more", count - MOST_LISTED);
    }
    return count;
}

static bool refuse_channels(const rs_exr_file *file, const char *what) {
    rs_text names = {0};
    const rs_exr_picks none = {0};
    if (rs_exr_list_others(file, &none, &none, &names) == 0) {
        return RS_FAIL(file->error, RS_ERROR_UNSUPPORTED, "is a deep EXR, not a flat image");
    }
    rs_error_set(file->error, RS_ERROR_INPUT, RS_NOWHERE, "has the channels %s, and none is the %s",
                 rs_text_string(&names), what);
    rs_text_free(&names);
    return false;
}

/* Takes the first of the best. `what` is for errors. */
static bool pick_best(const rs_exr_file *file, ranking *rank, const char *what,
                      rs_exr_picks *best) {
    int best_rank = 0, total = 0;
    for (int part = 0; part < file->part_count; part++) {
        candidate one = {.file = file, .part = part, .all = rs_exr_channels(file, part)};
        total += one.all.num_channels;
        if (total > MOST_CHANNELS) {
            return RS_FAIL(file->error, RS_ERROR_LIMIT, "is past the limit of %d channels",
                           MOST_CHANNELS);
        }
        for (int i = 0; i < one.all.num_channels; i++) {
            rs_exr_picks picks;
            one.channel = &one.all.entries[i];
            int own_rank = rank(&one, &picks);
            if (own_rank > best_rank) {
                best_rank = own_rank;
                *best = picks;
                best->is_guess = own_rank == 1;
            }
        }
    }
    return best_rank > 0 || refuse_channels(file, what);
}

bool rs_exr_pick_depth(const rs_exr_file *file, rs_exr_picks *picks) {
    return pick_best(file, rank_depth, "depth", picks);
}

bool rs_exr_pick_color(const rs_exr_file *file, rs_exr_picks *picks) {
    return pick_best(file, rank_color, "colour", picks);
}
