/* What `render` draws: one shot for each scene, case, time and turn, in that order. */
#ifndef RS_CLI_RENDER_SHOTS_H
#define RS_CLI_RENDER_SHOTS_H

#include "cli/arguments.h"

extern const cli_option cli_shot_options[];

/* What is loaded once, for all its times and turns. */
typedef struct cli_subject {
    const char *path;
    const char *case_name;  /* or NULL */
    const char *scene_name; /* the path from the folder that all share, without its extension */
    const char *name;       /* with "@" and the case, if there is one */
} cli_subject;

typedef struct cli_shot {
    const cli_subject *subject;
    double time, degrees;
} cli_shot;

typedef struct cli_shots {
    bool is_series; /* the command line could have given several, so outputs are patterns */
    cli_subject *subjects;
    size_t subject_count;
    size_t time_count, turn_count; /* 1 when the option is not given */
    bool has_times, has_turns;
    double first_time, last_time, time_step;
    size_t count;
} cli_shots;

/* The two steps of filling `shots`. Only the second reads files. */
RS_MUST_CHECK bool cli_read_shot_options(const cli_arguments *arguments, cli_shots *shots,
                                         rs_error *error);
RS_MUST_CHECK bool cli_find_shots(const cli_arguments *arguments, cli_shots *shots,
                                  rs_error *error);

cli_shot cli_shot_at(const cli_shots *shots, size_t index);

/* Words that tell the shot from the others, such as "knot@far, t=0.5, 90 deg". */
const char *cli_shot_label(const cli_shots *shots, size_t index, rs_arena *arena, rs_error *error);

#endif
