/* One HTML file that needs nothing else: no network, no fonts, no other files.
 *
 * Parts appear in the order they are added. All text is copied, and stays text. */
#ifndef IRQSIM_ANALYSIS_PAGE_PAGE_H
#define IRQSIM_ANALYSIS_PAGE_PAGE_H

#include "analysis/page/chart.h"
#include "base/table.h"

enum tone {
    TONE_PLAIN,
    TONE_GOOD,
    TONE_BAD,
};

/* A table cell that starts with one of these is colored to match. */
#define PAGE_GOOD "\u2713 "
#define PAGE_BAD "\u2717 "

struct page;

/* `subtitle`, `detail` and `lead` may be NULL. */
struct page *page_new(const char *title, const char *subtitle);
void page_verdict(struct page *page, enum tone tone, const char *headline, const char *detail);
void page_section(struct page *page, const char *heading, const char *lead);
void page_paragraph(struct page *page, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A name and its value. Those that follow each other make one list. */
void page_fact(struct page *page, const char *name, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* These free the table or chart. A table with no rows is left out. */
void page_table(struct page *page, struct table *table);
void page_chart(struct page *page, struct chart *chart);

/* What is added between these two is hidden until the reader opens it. */
void page_fold(struct page *page, const char *heading);
void page_end_fold(struct page *page);

/* Frees the page and gives its HTML, to be freed with g_free. */
char *page_finish(struct page *page);

#endif
