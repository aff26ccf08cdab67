#include "base/table.h"

#include "base/text.h"

#include <glib.h>

enum {
    GAP = 2
};

struct column {
    bool right;
    int width;
};

struct table {
    GArray *columns;
    GPtrArray *cells; /* row by row, from the headings on */
};

static int width_of(const char *text)
{
    int width = 0;
    for (; *text != '\0'; text = text_next(text)) {
        gunichar character = g_utf8_get_char(text);
        width += g_unichar_iszerowidth(character) ? 0 : g_unichar_iswide(character) ? 2 : 1;
    }
    return width;
}

static struct column *column_of(const struct table *table, unsigned cell)
{
    return &g_array_index(table->columns, struct column, cell % table->columns->len);
}

static void add_cell(struct table *table, const char *text)
{
    char *cell = text_printable(text);
    struct column *column = column_of(table, table->cells->len);
    column->width = MAX(column->width, width_of(cell));
    g_ptr_array_add(table->cells, cell);
}

struct table *table_new(const char *heading, ...)
{
    struct table *table = g_new(struct table, 1);
    table->columns = g_array_new(FALSE, FALSE, sizeof(struct column));
    table->cells = g_ptr_array_new_with_free_func(g_free);
    va_list headings;
    va_start(headings, heading);
    for (; heading != NULL; heading = va_arg(headings, const char *))
        table_column(table, heading);
    va_end(headings);
    return table;
}

void table_column(struct table *table, const char *heading)
{
    struct column column = {.right = heading[0] == '>'};
    g_array_append_val(table->columns, column);
    add_cell(table, heading + column.right);
}

void table_cell(struct table *table, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    add_cell(table, text);
}

void table_end_row(struct table *table)
{
    while (table->cells->len % table->columns->len != 0)
        add_cell(table, "");
}

void table_finish(struct table *table, FILE *stream, unsigned indent)
{
    table_end_row(table);
    g_autoptr(GString) line = g_string_new(NULL);
    for (unsigned i = 0; i < table->cells->len; i++) {
        const struct column *column = column_of(table, i);
        const char *cell = table->cells->pdata[i];
        int padding = column->width - width_of(cell);
        g_string_append_printf(line, "%*s%s%*s", column->right ? padding : 0, "", cell,
                               GAP + (column->right ? 0 : padding), "");
        if ((i + 1) % table->columns->len == 0) {
            fprintf(stream, "%*s%s\n", (int)indent, "", g_strchomp(line->str));
            g_string_truncate(line, 0);
        }
    }
    table_free(table);
}

void table_free(struct table *table)
{
    g_array_unref(table->columns);
    g_ptr_array_unref(table->cells);
    g_free(table);
}

unsigned table_columns(const struct table *table)
{
    return table->columns->len;
}

unsigned table_rows(const struct table *table)
{
    return (table->cells->len + table->columns->len - 1) / table->columns->len;
}

const char *table_at(const struct table *table, unsigned row, unsigned column)
{
    unsigned cell = row * table->columns->len + column;
    return cell < table->cells->len ? table->cells->pdata[cell] : "";
}

bool table_is_right(const struct table *table, unsigned column)
{
    return column_of(table, column)->right;
}
