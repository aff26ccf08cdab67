/* A table of text, to be laid out for a terminal, as CSV or as HTML. Cells always stay text. */
#ifndef IRQSIM_ANALYSIS_PAGE_TABLE_H
#define IRQSIM_ANALYSIS_PAGE_TABLE_H

#include <glib.h>

struct table;

struct table *table_new(void);
void table_free(struct table *table);

enum table_align {
    TABLE_LEFT,
    TABLE_RIGHT,
};

/* Columns come first, and then cells, which fill one row after another. */
void table_column(struct table *table, enum table_align align, const char *heading);
void table_cell(struct table *table, const char *format, ...) G_GNUC_PRINTF(2, 3);
void table_time(struct table *table, double time_ns);

/* Makes the last cell stand out in HTML. */
enum tone {
    TONE_PLAIN,
    TONE_GOOD,
    TONE_BAD,
};
void table_tone(struct table *table, enum tone tone);

unsigned table_rows(const struct table *table);

/* Each appends to `out`. */
void table_text(const struct table *table, GString *out);
void table_csv(const struct table *table, GString *out);
void table_html(const struct table *table, GString *out);

#endif
