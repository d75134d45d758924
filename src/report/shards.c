#include "report/shards.h"

#include <string.h>

#include "base/escape.h"

enum { MOST_MISSING_NAMED = 16 };

void rs_note_gap(rs_text *gaps, const char *folder, const char *format, ...) {
    rs_text line = {0};
    if (folder) {
        rs_text_printf(&line, "%s: ", folder);
    }
    rs_text_add(&line, "error: ");
    va_list arguments;
    va_start(arguments, format);
    rs_text_vprintf(&line, format, arguments);
    va_end(arguments);
    rs_text_add_printable_line(gaps, rs_text_string(&line));
    rs_text_add(gaps, "\n");
    gaps->failed |= line.failed;
    rs_text_free(&line);
}

static bool of_one_run(const rs_run *a, const rs_run *b) {
    return a->shard_count == b->shard_count && a->suite_size == b->suite_size &&
           strcmp(a->suite_hash ? a->suite_hash : "", b->suite_hash ? b->suite_hash : "") == 0;
}

static const rs_shard *most_typical(const rs_shard *shards, size_t count) {
    const rs_shard *best = NULL;
    size_t most = 0;
    for (size_t i = 0; i < count && 2 * most <= count; i++) {
        size_t alike = 0;
        for (size_t j = i; shards[i].belongs && j < count; j++) {
            alike += shards[j].belongs && of_one_run(&shards[i].run, &shards[j].run);
        }
        if (alike > most) {
            most = alike;
            best = &shards[i];
        }
    }
    return best;
}

static void note_foreign(const rs_shard *shard, const rs_shard *typical, rs_text *gaps) {
    const rs_run *run = &shard->run, *wanted = &typical->run;
    if (run->shard_count == wanted->shard_count) {
        rs_note_gap(gaps, shard->folder, "left out: its run chose other scenes than that of %s%s",
                    typical->folder, run->shard_count ? "" : "; --separate-runs merges such runs");
    } else if (run->shard_count == 0) {
        rs_note_gap(gaps, shard->folder, "left out: it is a whole run, not one of %d shards",
                    wanted->shard_count);
    } else {
        rs_note_gap(gaps, shard->folder, "left out: shard %d/%d is of another run than %s",
                    run->shard_index, run->shard_count, typical->folder);
    }
}

static const rs_shard *find_shard(const rs_shard *shards, size_t count, int index) {
    for (size_t i = 0; i < count; i++) {
        if (shards[i].belongs && shards[i].run.shard_index == index) {
            return &shards[i];
        }
    }
    return NULL;
}

/* The count comes from a file, and may be in the billions. */
static void note_missing(const rs_shard *shards, size_t count, int shard_count, rs_text *gaps) {
    for (int before = 0, named = 0; before < shard_count; before++) {
        if (find_shard(shards, count, before + 1)) {
            continue;
        }
        if (named++ == MOST_MISSING_NAMED) {
            rs_note_gap(gaps, NULL, "more of the %d shards are missing", shard_count);
            return;
        }
        rs_note_gap(gaps, NULL, "shard %d/%d is missing", before + 1, shard_count);
    }
}

const rs_shard *rs_check_shard_set(rs_shard *shards, size_t count, rs_text *gaps) {
    const rs_shard *typical = most_typical(shards, count);
    if (!typical) {
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        rs_shard *shard = &shards[i];
        if (shard->belongs && !of_one_run(&shard->run, &typical->run)) {
            shard->belongs = false;
            note_foreign(shard, typical, gaps);
        }
        const rs_shard *twin = find_shard(shards, i, shard->run.shard_index);
        if (shard->belongs && twin) {
            rs_note_gap(gaps, shard->folder, "repeats the %s in %s",
                        shard->run.shard_count ? "shard" : "run", twin->folder);
        }
    }
    note_missing(shards, count, typical->run.shard_count, gaps);
    return typical;
}
