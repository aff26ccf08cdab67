/* The main function of a fuzzer that is built without libFuzzer. */
#include <glib.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    CUTS = 50
};

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size_bytes);

int main(int argc, char *argv[])
{
    for (int i = 1; i < argc; i++) {
        g_autofree char *seed = NULL;
        size_t size_bytes = 0;
        if (!g_file_get_contents(argv[i], &seed, &size_bytes, NULL)) {
            fprintf(stderr, "cannot read %s\n", argv[i]);
            return EXIT_FAILURE;
        }
        for (size_t cut = 1; cut <= CUTS; cut++)
            LLVMFuzzerTestOneInput((const uint8_t *)seed, size_bytes * cut / CUTS);
    }
    return argc > 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
