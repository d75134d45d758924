#ifndef RS_BASE_ATTRIBUTES_H
#define RS_BASE_ATTRIBUTES_H

#define RS_PRINTF(format_index, first_index)                                                       \
    __attribute__((format(printf, format_index, first_index)))
#define RS_MUST_CHECK __attribute__((warn_unused_result))
#define RS_COUNT(array) (sizeof(array) / sizeof((array)[0]))

#endif
