/* Any bytes are a platform or a fault, and a platform that is written reads back the same. */
#include "scenario/platform_file.h"

#include <glib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size_bytes)
{
    struct fault fault = {STATUS_DONE, ""};
    struct platform_file *file = platform_file_parse("x", (const char *)bytes, size_bytes, &fault);
    if (file == NULL) {
        g_assert_true(fault.status == STATUS_INPUT && g_str_has_prefix(fault.text, "x:"));
        return 0;
    }
    g_autofree char *text = NULL;
    FILE *stream = open_memstream(&text, &size_bytes);
    platform_file_write(file, NULL, 0, stream);
    fclose(stream);
    struct platform_file *read = platform_file_parse("y", text, size_bytes, &fault);
    g_assert_true(read != NULL && strcmp(read->name, file->name) == 0);
    g_assert_true(memcmp(&read->values, &file->values, sizeof file->values) == 0);
    platform_file_free(read);
    platform_file_free(file);
    return 0;
}
