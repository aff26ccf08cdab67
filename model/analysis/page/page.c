#include "analysis/page/page.h"

#include "analysis/page/markup.h"

static const unsigned char style[] = {
#include "page_css.inc"
};

static const unsigned char script[] = {
#include "page_js.inc"
};

/* Parts of one kind that follow each other share an element. */
struct group {
    const char *start;
    const char *end;
};

static const struct group no_group = {"", ""};
static const struct group facts = {"<dl>\n", "</dl>\n"};
static const struct group charts = {"<div class=\"charts\">\n", "</div>\n"};

struct page {
    GString *html;
    const struct group *group;
};

static GString *enter(struct page *page, const struct group *group)
{
    if (page->group != group)
        g_string_append_printf(page->html, "%s%s", page->group->end, group->start);
    page->group = group;
    return page->html;
}

static void add_element(GString *html, const char *tag, const char *class_name, const char *text)
{
    if (!text || *text == '\0')
        return;
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_string_append_printf(html, class_name ? "<%s class=\"" : "<%s", tag);
    if (class_name)
        g_string_append_printf(html, "%s\"", class_name);
    markup(html, ">%s</%s>\n", valid, tag);
}

struct page *page_new(const char *title, const char *subtitle)
{
    struct page *page = g_new(struct page, 1);
    page->group = &no_group;
    page->html =
        g_string_new("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                     "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                     "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                     "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n");
    add_element(page->html, "title", NULL, title);
    g_string_append_printf(page->html, "<style>\n%s</style>\n</head>\n<body>\n<main>\n", style);
    add_element(page->html, "h1", NULL, title);
    add_element(page->html, "p", "lead", subtitle);
    return page;
}

void page_verdict(struct page *page, enum tone tone, const char *headline, const char *detail)
{
    static const char *const classes[] = {
        [TONE_PLAIN] = "plain", [TONE_GOOD] = "good", [TONE_BAD] = "bad"};
    GString *html = enter(page, &no_group);
    markup(html, "<div class=\"verdict %s\">\n", classes[tone]);
    add_element(html, "strong", NULL, headline);
    add_element(html, "p", NULL, detail);
    g_string_append(html, "</div>\n");
}

void page_section(struct page *page, const char *heading, const char *lead)
{
    add_element(enter(page, &no_group), "h2", NULL, heading);
    add_element(page->html, "p", "lead", lead);
}

void page_paragraph(struct page *page, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    add_element(enter(page, &no_group), "p", NULL, text);
}

void page_fact(struct page *page, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    add_element(enter(page, &facts), "dt", NULL, name);
    add_element(page->html, "dd", NULL, *text != '\0' ? text : "-");
}

static void add_row(GString *html, const struct table *table, unsigned row)
{
    const char *tag = row == 0 ? "th" : "td";
    g_string_append(html, "<tr>");
    for (unsigned column = 0; column < table_columns(table); column++) {
        const char *text = table_at(table, row, column);
        const char *tone = g_str_has_prefix(text, PAGE_GOOD)  ? " good"
                           : g_str_has_prefix(text, PAGE_BAD) ? " bad"
                                                              : "";
        markup(html, "<%s class=\"%c%s\">%s</%s>", tag, table_is_right(table, column) ? 'r' : 'l',
               tone, text, tag);
    }
    g_string_append(html, "</tr>\n");
}

void page_table(struct page *page, struct table *table)
{
    if (table_rows(table) > 1) {
        g_string_append(enter(page, &no_group), "<div class=\"table\"><table>\n");
        for (unsigned row = 0; row < table_rows(table); row++)
            add_row(page->html, table, row);
        g_string_append(page->html, "</table></div>\n");
    }
    table_free(table);
}

void page_chart(struct page *page, struct chart *chart)
{
    chart_svg(chart, enter(page, &charts));
    chart_free(chart);
}

void page_fold(struct page *page, const char *heading)
{
    g_string_append(enter(page, &no_group), "<details>\n");
    add_element(page->html, "summary", NULL, heading);
}

void page_end_fold(struct page *page)
{
    g_string_append(enter(page, &no_group), "</details>\n");
}

char *page_finish(struct page *page)
{
    GString *html = enter(page, &no_group);
    g_string_append_printf(html, "</main>\n<script>\n%s</script>\n</body>\n</html>\n", script);
    g_free(page);
    return g_string_free(html, FALSE);
}
