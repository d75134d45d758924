#include "cli/heap.h"

#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

void cli_prepare_heap(void) {
#ifdef __GLIBC__
    enum { MEBIBYTE = 1 << 20, BLOCKS = 4, BLOCK = 15 * MEBIBYTE };
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, BLOCK + MEBIBYTE);
    mallopt(M_TRIM_THRESHOLD, 2 * BLOCKS * BLOCK);
    char *blocks[BLOCKS];
    for (int i = 0; i < BLOCKS; i++) {
        blocks[i] = malloc(BLOCK);
    }
    for (int i = BLOCKS - 1; i >= 0; i--) {
        if (blocks[i]) {
            size_t into_page = (uintptr_t)blocks[i] % (uintptr_t)sysconf(_SC_PAGESIZE);
            madvise(blocks[i] - into_page, BLOCK + into_page, MADV_HUGEPAGE);
        }
        free(blocks[i]);
    }
#endif
}
