#include "base/csv.h"
#include "base/random.h"
#include "base/suggest.h"
#include "base/table.h"
#include "base/text.h"
#include "support/support.h"

#include <math.h>

static const char *const encodings[] = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE"};

/* Long enough that pairs of surrogates and line ends fall across the reader's blocks. */
START_TEST(text_is_read_as_iconv_wrote_it)
{
    g_autoptr(GString) plain = g_string_new(NULL);
    for (unsigned i = 0; i < 20000; i++)
        g_string_append(plain, "some caf\u00e9 \U0001f600\n");
    write_file("plain", plain->str);
    ck_assert_int_eq(
        shell("sed 's/$/\\r/' plain | iconv -f UTF-8 -t %s > saved", encodings[_i]).status, 0);
    g_autofree char *text = text_read("saved", 1 << 20, &(struct fault){0});
    ck_assert(g_strcmp0(text, plain->str) == 0);
}

START_TEST(windows_1252_is_read_as_iconv_reads_it)
{
    for (unsigned byte = 0x80; byte <= 0xff; byte++) {
        char saved[] = {(char)byte, '\0'};
        g_autofree char *expected = g_convert(saved, 1, "UTF-8", "CP1252", NULL, NULL, NULL);
        g_autofree char *text = text_decode("f", saved, 1, &(struct fault){0});
        ck_assert_str_eq(text, expected != NULL ? expected : "\ufffd");
    }
}

START_TEST(a_binary_or_endless_file_is_refused)
{
    struct fault fault;
    ck_assert_ptr_null(text_decode("f", "one\ntwo\0three", 13, &fault));
    assert_contains(fault.text, "f:2:1: this is not a text file");
    ck_assert_ptr_null(text_read("/dev/zero", 1 << 20, &fault));
    assert_contains(fault.text, "limit of 1 MiB");
}

START_TEST(a_terminal_is_given_no_control_characters)
{
    g_autofree char *text = text_printable("a\033[2J\n\u2028\xff");
    ck_assert_str_eq(text, "a\\x1b[2J\\x0a\\u2028\ufffd");
}

START_TEST(a_slip_gets_the_nearest_word_and_anything_else_the_list)
{
    const char *const words[] = {"period", "priority", "work", NULL};
    ck_assert_str_eq(suggest("peroid", words).text, "did you mean 'period'?");
    ck_assert_str_eq(suggest("prio", words).text, "did you mean 'priority'?");
    ck_assert_str_eq(suggest("banana", words).text, "use period, priority or work");
}

START_TEST(csv_keeps_text_as_text)
{
    struct csv csv = {.stream = fopen("out", "w")};
    csv_text(&csv, "=1+1");
    csv_text(&csv, "a,\"b\"");
    csv_real(&csv, NAN);
    csv_count(&csv, UINT64_MAX);
    csv_end_row(&csv);
    fclose(csv.stream);
    ck_assert_str_eq(read_file("out"), "'=1+1,\"a,\"\"b\"\"\",,18446744073709551615\n");
}

START_TEST(columns_line_up_with_accents_and_wide_characters)
{
    struct table *table = table_new("name", ">n", NULL);
    table_cell(table, "caf\u00e9");
    table_cell(table, "1");
    table_cell(table, "\u65e5\u672c\u8a9e");
    table_cell(table, "100");
    FILE *stream = fopen("out", "w");
    table_finish(table, stream, 0);
    fclose(stream);
    ck_assert_str_eq(read_file("out"), "name      n\ncaf\u00e9      1\n\u65e5\u672c\u8a9e  100\n");
}

/* The first outputs of Vigna's splitmix64.c from a state of 0. */
START_TEST(the_generator_is_splitmix64)
{
    struct random random = {0};
    ck_assert_uint_eq(random_next(&random), 0xe220a8397b1dcdaf);
    ck_assert_uint_eq(random_next(&random), 0x6e789e6aa1b965f4);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, text_is_read_as_iconv_wrote_it, 0, G_N_ELEMENTS(encodings));
    tcase_add_test(tests, windows_1252_is_read_as_iconv_reads_it);
    tcase_add_test(tests, a_binary_or_endless_file_is_refused);
    tcase_add_test(tests, a_terminal_is_given_no_control_characters);
    tcase_add_test(tests, a_slip_gets_the_nearest_word_and_anything_else_the_list);
    tcase_add_test(tests, csv_keeps_text_as_text);
    tcase_add_test(tests, columns_line_up_with_accents_and_wide_characters);
    tcase_add_test(tests, the_generator_is_splitmix64);
}
