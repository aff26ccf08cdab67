#include "trace/board/headings.h"

#include "trace/board/cells.h"
#include "trace/board/terminal.h"

/* Headings such as "0 1 2 3" are told from a row of data only by their order. */
static bool could_be_headings(const GPtrArray *cells, size_t wanted)
{
    double number = 0;
    if (cell_read(cells->pdata[wanted], &number) == CELL_TEXT)
        return true;
    size_t numbers = 0;
    double last = 0;
    for (size_t i = 0; i < cells->len; i++) {
        if (cell_read(cells->pdata[i], &number) == CELL_TEXT)
            continue;
        if (numbers == 0 ? number != 0 && number != 1 : number != last + 1)
            return false;
        last = number;
        numbers++;
    }
    return numbers >= 2 && numbers + 1 >= cells->len;
}

static bool find_names(const GPtrArray *cells, const char *const *names, struct headings *headings)
{
    headings->repeats_a_name = false;
    for (headings->wanted_count = 0; *names; names++) {
        size_t found = 0;
        for (size_t i = 0; i < cells->len; i++)
            if (g_ascii_strcasecmp(cells->pdata[i], *names) == 0 && found++ == 0)
                headings->wanted[headings->wanted_count++] = i;
        if (found == 0)
            return false;
        headings->repeats_a_name |= found > 1;
    }
    return could_be_headings(cells, headings->wanted[0]);
}

bool headings_find(const char *text, const char *const *names, struct headings *headings)
{
    if (!strcasestr(text, names[0]))
        return false;
    size_t stamp = terminal_bare_stamp(text);
    text += stamp;
    text += strspn(text, " ");
    text += *text == '#' && names[0][0] != '#';
    for (const char *separator = CELL_SEPARATORS; *separator != '\0'; separator++) {
        if (*separator != ' ' && !strchr(text, *separator))
            continue;
        g_autoptr(GPtrArray) cells = cells_split(text, *separator);
        if (cells->len > MAX_CELLS || !find_names(cells, names, headings))
            continue;
        headings->separator = *separator;
        headings->stamped = stamp > 0;
        headings->count = cells->len;
        return true;
    }
    return false;
}

GPtrArray *headings_split(const struct headings *headings, const char *text)
{
    text += headings->stamped ? terminal_bare_stamp(text) : 0;
    GPtrArray *cells = cells_split(text, headings->separator);
    const char *last = strrchr(text, headings->separator);
    if (cells->len + 1 == headings->count && headings->separator != ' ' && last && last[1] == '\0')
        g_ptr_array_add(cells, g_strdup(""));
    return cells;
}
