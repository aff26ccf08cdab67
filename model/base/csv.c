#include "base/csv.h"

#include <glib.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

static void start_field(struct csv *csv)
{
    if (csv->in_row)
        putc_unlocked(',', csv->stream);
    csv->in_row = true;
}

void csv_text(struct csv *csv, const char *text)
{
    start_field(csv);
    bool formula = strspn(text + strspn(text, " "), "=+-@\t\r") > 0;
    /* Where the decimal mark is a comma, spreadsheets split at semicolons. */
    bool quoted = strpbrk(text, ",;\"\t\r\n") != NULL;
    if (quoted)
        putc_unlocked('"', csv->stream);
    if (formula)
        putc_unlocked('\'', csv->stream);
    for (; *text != '\0'; text++) {
        if (*text == '"')
            putc_unlocked('"', csv->stream);
        putc_unlocked(*text, csv->stream);
    }
    if (quoted)
        putc_unlocked('"', csv->stream);
}

void csv_count(struct csv *csv, uint64_t value)
{
    start_field(csv);
    fprintf(csv->stream, "%" PRIu64, value);
}

void csv_real(struct csv *csv, double value)
{
    start_field(csv);
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    if (isfinite(value))
        fputs(g_ascii_formatd(text, sizeof text, fabs(value) < 1e10 ? "%.10g" : "%.17g", value),
              csv->stream);
}

void csv_end_row(struct csv *csv)
{
    putc_unlocked('\n', csv->stream);
    csv->in_row = false;
}
