/* Compiled programs, kept from one scene to the next. The context must be current. */
#ifndef RS_RENDER_PROGRAMS_H
#define RS_RENDER_PROGRAMS_H

#include "gl/program.h"
#include "render/draw/draw.h"

/* Each holds megabytes of machine code, so a long run keeps only the most recent. */
enum { RS_PROGRAM_SLOTS = 64 };

typedef struct rs_program_slot {
    rs_hash key;
    rs_program *program;
    uint64_t last_use;
} rs_program_slot;

/* Zero is empty. */
typedef struct rs_programs {
    rs_program_slot slots[RS_PROGRAM_SLOTS];
    uint64_t clock;
    bool wants_flat_uniforms; /* see render/draw/flat_uniforms.h */
} rs_programs;

/* Equal for draws that share a program. */
RS_MUST_CHECK bool rs_program_key(const rs_draw *draw, rs_hash *hash, rs_error *error);

bool rs_wants_flat_uniforms(const rs_programs *programs, const rs_draw *draw);

/* The draw's shaders as they go to the driver, in `arena`. */
RS_MUST_CHECK bool rs_draw_source(const rs_draw *draw, bool flat_uniforms, rs_arena *arena,
                                  rs_program_source *source, rs_error *error);

/* The draw's program, which lasts until the call after next. A compile error is placed in the
 * user's own file. */
const rs_program *rs_programs_find(rs_programs *programs, const rs_draw *draw, rs_error *error);
void rs_programs_release(rs_programs *programs);

#endif
