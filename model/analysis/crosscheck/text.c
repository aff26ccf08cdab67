#include "analysis/crosscheck/show.h"
#include "analysis/crosscheck/words.h"

static void print_part(FILE *stream, const char *label, char *words)
{
    if (words)
        fprintf(stream, "%-8s%s\n", label, words);
    g_free(words);
}

void crosscheck_print(const struct crosscheck *check, FILE *stream)
{
    fprintf(stream, "%s against %s, policy %s\n\n", check->log_name, check->info.scenario,
            check->info.policy);
    print_part(stream, "Log", words_of_log(check));
    print_part(stream, "Logic", words_of_logic(check));
    print_part(stream, "Timing", words_of_timing(check));
    if (check->comparisons->len > 0) {
        fputc('\n', stream);
        table_finish(timing_table(check, "", ""), stream, 0);
    }
    g_autofree char *verdict = words_of_verdict(check);
    fprintf(stream, "\n%s\n", verdict);
}
