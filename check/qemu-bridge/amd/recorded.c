#include "recorded.h"

#include <stdio.h>

void write_qemu_packets(const char *path, unsigned count)
{
    g_auto(GStrv) lines = g_strsplit(read_file(source_path(RECORDED)), "\n", -1);
    FILE *file = fopen(path, "wb");
    for (char **line = lines; *line && count > 0; line++) {
        if (!g_str_has_prefix(*line, "Q>P "))
            continue;
        for (const char *hex = *line + strlen("Q>P "); *hex; hex += 2)
            fputc(g_ascii_xdigit_value(hex[0]) << 4 | g_ascii_xdigit_value(hex[1]), file);
        count--;
    }
    ck_assert_int_eq(fclose(file), 0);
}

/* For each line 13 writes program it and one stops it, and a level is acknowledged three times. */
void assert_demo_figures(json_t *figures)
{
    const int ids[] = {121, 122, 123, 124, 125, 126, 127, 128,
                       136, 137, 138, 139, 140, 141, 142, 143};
    ck_assert_int_eq(number_at(figures, "format"), 1);
    ck_assert_int_eq(number_at(figures, "simulated_ns"), 3000000);
    ck_assert_int_eq(number_at(figures, "reads"), 2 + 16);
    ck_assert_int_eq(number_at(figures, "writes"), 16 * 14 + 8 * 3);
    for (int line = 0; line < 16; line++) {
        ck_assert_int_eq(number_at(figures, text_of("lines.%d.id", line)), ids[line]);
        ck_assert_int_eq(number_at(figures, text_of("lines.%d.raised", line)), 3);
        ck_assert_int_eq(number_at(figures, text_of("lines.%d.acknowledged", line)), line % 2 * 3);
    }
}
