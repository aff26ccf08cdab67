/* The input is tried as a file, and as a file's content, which the checksum would hide. */
#include "workload/recorded/recording.h"

#include <string.h>
#include <zstd.h>

#define HEAD "irqsim recording 1\n"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size_bytes)
{
    struct fault fault;
    recording_free(recording_decode("fuzz", bytes, size_bytes, &fault));

    size_t room_bytes = ZSTD_compressBound(size_bytes);
    g_autofree char *file = g_malloc(sizeof HEAD + room_bytes);
    size_t file_bytes = g_strlcpy(file, HEAD, sizeof HEAD);
    file_bytes += ZSTD_compress(file + file_bytes, room_bytes, bytes, size_bytes, 1);
    recording_free(recording_decode("fuzz", (const uint8_t *)file, file_bytes, &fault));
    return 0;
}
