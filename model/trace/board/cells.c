#include "trace/board/cells.h"

#include <math.h>

static bool separates(char c, char separator)
{
    return c == separator || (separator == ' ' && c == '\t');
}

/* Moves `*text` to the separator that ends the cell, or to the end of the line. */
static char *take_cell(const char **text, char separator)
{
    GString *cell = g_string_new(NULL);
    bool quoted = false;
    for (; **text != '\0' && (quoted || !separates(**text, separator)); ++*text) {
        if (**text == '"')
            quoted = !quoted;
        else
            g_string_append_c(cell, **text);
    }
    return g_strstrip(g_string_free(cell, FALSE));
}

GPtrArray *cells_split(const char *text, char separator)
{
    GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);
    while (*text != '\0' && cells->len <= MAX_CELLS) {
        char *cell = take_cell(&text, separator);
        bool last = *text == '\0';
        text += !last;
        if (*cell == '\0' && (last || g_ascii_isspace(separator)))
            g_free(cell);
        else
            g_ptr_array_add(cells, cell);
    }
    return cells;
}

enum cell cell_read(const char *cell, double *number)
{
    const char *digits = cell + (*cell == '-' || *cell == '+');
    if (!g_ascii_isdigit(digits[*digits == '.']))
        return CELL_TEXT;
    char *end = NULL;
    *number = g_ascii_strtod(cell, &end);
    if (*end == '\0')
        return isfinite(*number) ? CELL_NUMBER : CELL_TEXT;
    if (digits[strspn(digits, "0123456789,.")] != '\0')
        return CELL_TEXT;
    size_t decimals = strlen(end + 1);
    if (*end != ',' || decimals == 3 || strchr(cell, '.') || strchr(end + 1, ','))
        return CELL_AMBIGUOUS;
    g_autofree char *pointed = g_strdelimit(g_strdup(cell), ",", '.');
    *number = g_ascii_strtod(pointed, NULL);
    return isfinite(*number) ? CELL_NUMBER : CELL_TEXT;
}
