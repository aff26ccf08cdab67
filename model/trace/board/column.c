/* A line that names the column may be a guest's chatter, and a line of words may be the headings of
 * another table. So either takes effect only when a row of its own width follows. */
#include "trace/board/column.h"

#include "base/suggest.h"
#include "trace/board/cells.h"
#include "trace/board/headings.h"
#include "trace/board/log.h"
#include "trace/board/terminal.h"

enum {
    MOST_SUGGESTIONS = 64
};

struct row {
    double value;
    uint32_t shape; /* a hash of which cells are numbers */
};

struct reading {
    const char *const *names;
    struct column *column;
    struct headings block; /* in force */
    struct headings next;  /* waiting for a row */
    bool in_other;         /* the rows are now another table's */
    size_t words;          /* the cells of the last line of words since a row */
    size_t other_count;    /* the width of that other table */
    GArray *rows;          /* of the block in force */
    bool has_commas;
    bool has_points;
};

struct shape {
    size_t numbers;
    uint32_t hash;
    bool has_words;
};

static struct shape shape_of(const GPtrArray *cells)
{
    struct shape shape = {0};
    for (size_t i = 0; i < cells->len; i++) {
        double number = 0;
        bool is_number = cell_read(cells->pdata[i], &number) != CELL_TEXT;
        shape.numbers += is_number;
        shape.hash = shape.hash * 31 + is_number;
        for (const char *c = cells->pdata[i]; !shape.has_words && *c != '\0'; c++)
            shape.has_words = g_ascii_isalpha(*c);
    }
    return shape;
}

/* Keeps the rows of the shape that most have, found by Boyer and Moore's vote. */
static void close_block(struct reading *reading)
{
    const struct row *rows = (const void *)reading->rows->data;
    uint32_t usual = 0;
    size_t lead = 0;
    for (size_t i = 0; i < reading->rows->len; i++) {
        if (lead == 0)
            usual = rows[i].shape;
        lead = rows[i].shape == usual ? lead + 1 : lead - 1;
    }
    for (size_t i = 0; i < reading->rows->len; i++) {
        if (rows[i].shape == usual)
            g_array_append_vals(reading->column->values, &rows[i].value, 1);
        else
            reading->column->damaged_rows++;
    }
    reading->column->blocks += reading->rows->len > 0;
    g_array_set_size(reading->rows, 0);
}

/* The sum of the wanted cells. It is text if any is, or is negative, which no time can be. */
static enum cell read_row(const struct headings *headings, const GPtrArray *cells, double *sum,
                          const char **cell)
{
    *sum = 0;
    if (cells->len != headings->count)
        return CELL_TEXT;
    for (size_t i = 0; i < headings->wanted_count; i++) {
        double number = 0;
        *cell = cells->pdata[headings->wanted[i]];
        enum cell kind = cell_read(*cell, &number);
        if (kind != CELL_NUMBER || number < 0)
            return kind == CELL_NUMBER ? CELL_TEXT : kind;
        *sum += number;
    }
    return CELL_NUMBER;
}

static bool start_block(struct reading *reading, const char *text, struct fault *fault)
{
    if (reading->next.count == 0)
        return true;
    g_autoptr(GPtrArray) cells = headings_split(&reading->next, text);
    double sum = 0;
    const char *cell = NULL;
    if (read_row(&reading->next, cells, &sum, &cell) == CELL_TEXT)
        return true;
    if (reading->next.repeats_a_name)
        return fault_at(fault, reading->next.place,
                        "two columns have the name asked for; rename one of them");
    close_block(reading);
    reading->block = reading->next;
    reading->next.count = 0;
    reading->in_other = false;
    reading->words = 0;
    return true;
}

static bool add_row(struct reading *reading, const struct line *line, const GPtrArray *cells,
                    struct shape shape, struct fault *fault)
{
    struct row row = {.shape = shape.hash};
    const char *cell = NULL;
    enum cell kind = read_row(&reading->block, cells, &row.value, &cell);
    if (kind == CELL_NUMBER) {
        reading->has_commas |= strchr(cell, ',') != NULL;
        reading->has_points |= strchr(cell, '.') != NULL;
    }
    /* Beside decimal commas, a point groups thousands. */
    if (kind == CELL_AMBIGUOUS || (reading->has_commas && reading->has_points))
        return fault_at(fault, line->place,
                        "'%.40s' is ambiguous; print numbers as 1234 or 1.234, with no grouping",
                        cell);
    if (reading->column->values->len + reading->rows->len >= MAX_LOG_LINES)
        return fault_at(fault, line->place, "more than %d rows; split the log", MAX_LOG_LINES);
    if (kind == CELL_NUMBER && !line->had_nul) {
        g_array_append_val(reading->rows, row);
        reading->next.count = 0;
        reading->words = 0;
    } else if (2 * shape.numbers >= cells->len) {
        reading->column->damaged_rows++;
    }
    return true;
}

static bool take_line(struct reading *reading, const struct line *line, const char *text,
                      struct fault *fault)
{
    struct headings found = {.place = line->place};
    if (headings_find(text, reading->names, &found)) {
        reading->next = found;
        return true;
    }
    if (!start_block(reading, text, fault))
        return false;
    if (reading->block.count == 0)
        return true;
    g_autoptr(GPtrArray) cells = headings_split(&reading->block, text);
    struct shape shape = shape_of(cells);
    if (shape.numbers == 0) {
        reading->words = shape.has_words ? cells->len : reading->words;
        return true;
    }
    /* One word over one number is as likely to be chatter in a list as the start of another. */
    if (cells->len == reading->words && cells->len > 1 && 2 * shape.numbers >= cells->len) {
        reading->in_other = true;
        reading->other_count = cells->len;
    }
    bool same_width = reading->other_count == reading->block.count;
    if (!reading->in_other || (!same_width && cells->len == reading->block.count))
        return add_row(reading, line, cells, shape, fault);
    reading->column->other_rows += cells->len == reading->other_count;
    return true;
}

/* Gathers the words of each line that stands over a row of numbers, to suggest a name. */
static void note_names(GPtrArray *names, GPtrArray **above, const char *text)
{
    g_autofree char *spaced = g_strdelimit(g_strdup(text), CELL_SEPARATORS, ' ');
    GPtrArray *cells = cells_split(spaced + terminal_bare_stamp(spaced), ' ');
    struct shape shape = shape_of(cells);
    bool is_row = shape.numbers > 0 && *above && (*above)->len == cells->len;
    for (size_t i = 0; is_row && i < cells->len && names->len < MOST_SUGGESTIONS; i++)
        if (!g_ptr_array_find_with_equal_func(names, (*above)->pdata[i], g_str_equal, NULL))
            g_ptr_array_add(names, g_strdup((*above)->pdata[i]));
    g_clear_pointer(above, g_ptr_array_unref);
    if (shape.numbers == 0)
        *above = cells;
    else
        g_ptr_array_unref(cells);
}

static bool refuse(const struct reading *reading, const char *path, const GPtrArray *seen,
                   struct fault *fault)
{
    if (reading->next.count > 0)
        return fault_at(fault, reading->next.place,
                        "no row under these %zu headings has as many cells and a number in the "
                        "column; print one word, or a separator, for each heading",
                        reading->next.count);
    const char *const *names = (const void *)seen->pdata;
    const char *const *name = reading->names;
    while (name[1] && seen->len > 0 && g_strv_contains(names, *name))
        name++;
    return fault_at(fault, (struct place){path, 0, 0}, "no table has a column '%s'; %s", *name,
                    seen->len > 0 ? suggest(*name, names).text
                                  : "print a line of headings over the rows");
}

bool column_read(struct lines *lines, const char *path, const char *const *names,
                 struct column *column, struct fault *fault)
{
    *column = (struct column){.values = g_array_new(FALSE, FALSE, sizeof(double))};
    for (size_t i = 0; names[i]; i++)
        if (i == MAX_COLUMNS || names[i][0] == '\0')
            return fault_set(fault, STATUS_INPUT, "name from 1 to %d columns, each by its heading",
                             MAX_COLUMNS);
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(struct row));
    g_autoptr(GPtrArray) seen = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_autoptr(GPtrArray) above = NULL;
    struct reading reading = {.names = names, .column = column, .rows = rows};
    for (struct line line; lines_next(lines, &line, fault);) {
        terminal_strip(line.text);
        const char *text = line.text + terminal_bracketed_stamp(line.text);
        if (!take_line(&reading, &line, text, fault))
            return false;
        if (reading.block.count == 0)
            note_names(seen, &above, text);
    }
    close_block(&reading);
    return fault->status == STATUS_DONE &&
           (column->values->len > 0 || refuse(&reading, path, seen, fault));
}
