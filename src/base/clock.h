#ifndef RS_BASE_CLOCK_H
#define RS_BASE_CLOCK_H

/* Seconds from an arbitrary start; never goes back. */
double rs_now(void);

#endif
