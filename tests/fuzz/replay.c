/* Stands in for libFuzzer: gives a fuzz target each file of the folder named on the command line.
 */
#include <dirent.h>
#include <stdio.h>

#include "base/path.h"
#include "support/testing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void replay_file(const char *path) {
    /* Named first, since a finding ends the process. */
    printf("%s\n", path);
    fflush(stdout);
    FILE *file = fopen(path, "rb");
    require(file && fseek(file, 0, SEEK_END) == 0);
    long length = ftell(file);
    require(length >= 0 && fseek(file, 0, SEEK_SET) == 0);
    /* With no spare byte after the input, the sanitizer sees a read past its end. */
    size_t size = (size_t)length;
    uint8_t *bytes = malloc(size ? size : 1);
    require(bytes && fread(bytes, 1, size, file) == size);
    fclose(file);
    LLVMFuzzerTestOneInput(bytes, size);
    free(bytes);
}

static int is_input(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static void the_corpus_does_no_harm(void **state) {
    const char *folder = *state;
    struct dirent **entries;
    int count = scandir(folder, &entries, is_input, alphasort);
    if (count <= 0) {
        testing_fail(__FILE__, __LINE__, "%s has no seed, so the target would not run", folder);
    }
    for (int i = 0; i < count; i++) {
        rs_error error;
        char *path = rs_path_join(folder, entries[i]->d_name, &error);
        require_ok(path, error);
        replay_file(path);
        free(path);
        free(entries[i]);
    }
    free(entries);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s CORPUS_FOLDER\n", argv[0]);
        return 2;
    }
    const struct CMUnitTest tests[] = {cmocka_unit_test_prestate(the_corpus_does_no_harm, argv[1])};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
