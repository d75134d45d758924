#ifndef RS_CLI_HEAP_H
#define RS_CLI_HEAP_H

/* Page faults are a third of a short run's time in a virtual machine, most of them for Mesa's and
 * LLVM's allocations. This starts the heap on huge pages and keeps what is freed for reuse. It is a
 * choice for the whole process, so the library never makes it. */
void cli_prepare_heap(void);

#endif
