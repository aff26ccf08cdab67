#include "trace/sample.h"

static const char *edited_sample(const char *edit, const char *filter)
{
    write_file("edit.sed", edit);
    struct outcome outcome =
        shell("sed -E -f edit.sed \"$SOURCE/check/trace/sample.trace\" | %s", filter);
    ck_assert_str_eq(outcome.err, "");
    return outcome.out;
}

void write_sample(const char *path, const char *edit)
{
    write_file(path, edited_sample(edit, "cat"));
}

void write_trace(const char *path, const char *edit, const char *events)
{
    g_autofree char *lines = g_strdelimit(g_strdup(events), ";", '\n');
    write_file(path, text_of("%s%s\n", edited_sample(edit, "sed -n 1,2p"), lines));
}
