/* Any bytes as a capture with a table in it. */
#include "trace/board/column.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size_bytes)
{
    static const char *const names[][3] = {{"time", NULL}, {"0", "1", NULL}};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        struct lines *lines = lines_of_memory("fuzz.log", bytes, size_bytes);
        struct column column;
        struct fault fault = {0};
        bool done = column_read(lines, "fuzz.log", names[i], &column, &fault);
        g_assert(done ? column.values->len > 0 : g_str_has_prefix(fault.text, "fuzz.log"));
        g_array_unref(column.values);
        lines_close(lines);
    }
    return 0;
}
