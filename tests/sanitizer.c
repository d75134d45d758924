/* Linked into every program of a sanitizer build, the command included. */

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the runtime's names */
#pragma GCC visibility push(default)
const char *__lsan_default_suppressions(void);
const char *__lsan_default_options(void);
const char *__asan_default_options(void);
const char *__ubsan_default_options(void);
#pragma GCC visibility pop

/* Only what a library loses however it is called. None of them calls back into this project, so
 * no allocation of ours has them on its stack. */
const char *__lsan_default_suppressions(void) {
    return "leak:libOSMesa.so\n"; /* OSMesaMakeCurrent's buffers have no destructor */
}

const char *__lsan_default_options(void) {
    return "print_suppressions=0";
}

/* The usual exit code, 1, would read as "a frame differs". The runtime of GCC 12 misjudges the
 * bounds of a loaded library's thread-locals at some addresses, and then its leak check crashes. */
const char *__asan_default_options(void) {
    return "exitcode=99:intercept_tls_get_addr=0";
}

const char *__ubsan_default_options(void) {
    return "exitcode=99:print_stacktrace=1";
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
