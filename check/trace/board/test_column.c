/* A column out of a table that a user's own guest printed. */
#include "support/support.h"
#include "trace/board/column.h"

/* The values, as "91 92", then any damaged and other rows; or the fault. */
static const char *read_bytes(const char *bytes, size_t size_bytes, const char *columns)
{
    g_auto(GStrv) names = g_strsplit(columns, "+", -1);
    struct lines *lines = lines_of_memory("a.log", bytes, size_bytes);
    struct column column;
    struct fault fault = {0};
    g_autoptr(GString) text = g_string_new(NULL);
    if (column_read(lines, "a.log", (const char *const *)names, &column, &fault)) {
        for (size_t i = 0; i < column.values->len; i++)
            g_string_append_printf(text, "%s%g", i ? " " : "",
                                   g_array_index(column.values, double, i));
        if (column.damaged_rows)
            g_string_append_printf(text, ", %d damaged", (int)column.damaged_rows);
        if (column.other_rows)
            g_string_append_printf(text, ", %d other", (int)column.other_rows);
    }
    g_array_unref(column.values);
    lines_close(lines);
    return text_of("%s%s", text->str, fault.text);
}

static const char *read_column(const char *log, const char *columns)
{
    return read_bytes(log, strlen(log), columns);
}

static const char *const spellings[] = {
    "n lat end\n1 91 102\n2 92 103\n",
    "n,lat,end\n1,91,102\n2,92,103",
    "n, lat, end,\n1, 91, 102,\n2, 92, 103,\n",
    ",lat,end\n0,91,\n1,92,\n",
    "n;lat;end\n1;91,0;102\n2;92,00;103\n",
    "n\tlat\t\tthe end\n1\t91\t102\n2\t92\t102\n",
    "| n | lat |\n|---|-----|\n| 1 | 91 |\n| 2 | 92 |\n",
    "\"n, or so\",\"LAT\"\n\"1\",\"91\"\n\"2\",\"92\"\n",
    "# lat end\r\n0x5b 102\r\n9.2e1 103\r\n",
    "lat end\n\r91 102\n\r92 103\n\r",
    "\xef\xbb\xbflat\n91\nready\n92\n",
    "\033[2J\033[1;1H\033]0;minicom\alat end\n\033[32m91\033[0m 102\n\033(B92 103\n",
    "[2024-05-01 10:11:12] lat end\n[2024-05-01 10:11:12] 91 102\n[2024-05-01 10:11:13] 92 103\n",
    "[10:11:12.345] lat,end\n[10:11:12.346] 91,102\n92,103\n",
    "May  1 10:11:12 lat end\nMay  1 10:11:12 91 102\nMay  1 10:11:13 92 103\n",
    "10:11:12.345 -> lat end\n10:11:12.345 -> 91 102\n10:11:12.346 -> 92 103\n",
    "when lat\n10:11:12 91\n10:11:13 92\n",
    "U-Boot 2021.01\n1 2 3\nn lat end\n1 91 102\nhello from vm two\n2 92 103\nPress 's'\n",
    "n lat end\n1 91 102\nnow measuring lat again please\n2 92 103\n",
    "lat end\n91 102\n-----\nn cycles lat\n1 1200 92\n",
    "name lat\nfirst 91\nsecond 92\n",
};

START_TEST(every_spelling_gives_the_same_values)
{
    ck_assert_str_eq(read_column(spellings[_i], "lat"), "91 92");
}
END_TEST

START_TEST(a_heading_must_match_whole)
{
    ck_assert_str_eq(read_column("lat-end lat\n102 91\n", "lat"), "91");
}
END_TEST

START_TEST(damaged_rows_are_counted_and_left_out)
{
    ck_assert_str_eq(
        read_column("n lat end\n1 91 102\n2 9\n3 9x 104\n4 9 4 105\n5 -1 2\nvm2 7 up\n6 96 107\n"
                    "7 97 108\n",
                    "lat"),
        "91 96 97, 5 damaged");
    static const char noisy[] = "n lat\n1 91\n2 9\0\n3 93\n";
    ck_assert_str_eq(read_bytes(noisy, sizeof noisy - 1, "lat"), "91 93, 1 damaged");
}
END_TEST

START_TEST(another_tables_rows_are_not_taken)
{
    ck_assert_str_eq(read_column("n lat\n1 91\nn misses\n1 7\n2 8\nn lat\n1 92\n", "lat"),
                     "91 92, 2 other");
    ck_assert_str_eq(read_column("n lat\n1 91\na b c\n1 2 3\n2 92\n", "lat"), "91 92, 1 other");
}
END_TEST

START_TEST(numbers_can_be_headings)
{
    ck_assert_str_eq(read_column("0 1 2\n30 0 7\n0 5 6\n", "0"), "30 0");
    ck_assert_str_eq(read_column("0 1 2\n30 0 7\n0 5 6\n", "0+2"), "37 6");
}
END_TEST

static const struct {
    const char *log;
    const char *fault;
} refusals[] = {
    {"", "a.log: no table has a column 'lat'; print a line of headings"},
    {"n latt\n1 2\n", "did you mean 'latt'?"},
    {"boot\nlat (ticks) end\n91 102\n", "a.log:2:1: no row under these 3 headings"},
    {"lat lat\n1 2\n", "a.log:1:1: two columns have the name"},
    {"n;lat\n1;1,234\n", "a.log:2:1: '1,234' is ambiguous"},
    {"n;lat\n1;92,5\n2;1.090\n", "a.log:3:1: '1.090' is ambiguous"},
    {"n lat\n1 1.234.567\n", "a.log:2:1: '1.234.567' is ambiguous"},
};

START_TEST(a_refusal_names_the_place_and_the_cause)
{
    assert_contains(read_column(refusals[_i].log, "lat"), refusals[_i].fault);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_spelling_gives_the_same_values, 0, G_N_ELEMENTS(spellings));
    tcase_add_test(tests, a_heading_must_match_whole);
    tcase_add_test(tests, damaged_rows_are_counted_and_left_out);
    tcase_add_test(tests, another_tables_rows_are_not_taken);
    tcase_add_test(tests, numbers_can_be_headings);
    tcase_add_loop_test(tests, a_refusal_names_the_place_and_the_cause, 0, G_N_ELEMENTS(refusals));
}
