/* Runs to report on, made without rendering. */
#ifndef RS_TESTS_REPORT_SAMPLES_H
#define RS_TESTS_REPORT_SAMPLES_H

#include "image/frame.h"
#include "report/report.h"
#include "support/command.h"

/* Markup, quotes, URL syntax, a terminal escape and a byte that is not UTF-8. */
#define AWKWARD_TEXT "<b>&x</script><!--\"'#%41]]>\033[31m\xff"

#define SMALL_SCENE "size: [16, 16]\nobjects: [{mesh: {sphere: {radius: 1}}}]\n"

/* A complete run that is no shard. It borrows the results. */
rs_run run_of(rs_result *results, size_t count);
#define RUN_OF(results) run_of(results, RS_COUNT(results))

void write_report(rs_run *run, const char *folder);

/* Pixel (x, y) is (4x, 5y, 77, 255) modulo 256. Its window depth is 0.75, or the background's in
 * the first column, under a perspective from 1 to 9: an eye distance of 3. */
rs_frame sample_frame(int width, int height);

/* Write a result's artifacts as STEM.*; the run's arena keeps their names. */
void add_actual(rs_run *run, rs_result *result, const char *folder, const char *stem,
                const rs_frame *frame);
void add_golden(rs_run *run, rs_result *result, const char *folder, const char *stem,
                const rs_frame *frame);
void add_picture(rs_run *run, rs_result *result, rs_artifact kind, const char *folder,
                 const char *stem, const rs_image *image);

#endif
