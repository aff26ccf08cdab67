#include "trace/board/console_line.h"

#include <glib.h>

enum {
    HASH_DIGITS = 8
};

#define LINE_ROW(enumerator, word, fields) {word, fields},
static const struct {
    const char *word;
    unsigned fields;
} kinds[] = {RTM_LINES(LINE_ROW)};

static bool take_hash(const char *text, uint32_t *hash)
{
    *hash = 0;
    for (size_t i = 0; i < HASH_DIGITS; i++) {
        if (!g_ascii_isxdigit(text[i]))
            return false;
        *hash = *hash << 4 | (uint32_t)g_ascii_xdigit_value(text[i]);
    }
    return true;
}

static bool take_number(const char *word, uint64_t *number)
{
    return g_ascii_string_to_unsigned(word, 10, 0, UINT64_MAX, number, NULL);
}

/* `words` are VERSION NUMBER HASH WORD FIELD... */
static enum console_find parse(char **words, struct console_line *line)
{
    unsigned count = g_strv_length(words);
    uint64_t version = 0;
    if (take_number(words[0], &version) && version > RTM_CONSOLE_VERSION)
        return CONSOLE_NEWER;
    *line = (struct console_line){0};
    if (version != RTM_CONSOLE_VERSION || count < 4 || !take_number(words[1], &line->number) ||
        line->number > UINT32_MAX || strlen(words[2]) != HASH_DIGITS ||
        !take_hash(words[2], &line->table_hash))
        return CONSOLE_MALFORMED;
    while (line->kind < RTM_LINE_KINDS && strcmp(kinds[line->kind].word, words[3]) != 0)
        line->kind++;
    if (line->kind == RTM_LINE_KINDS)
        return CONSOLE_WHOLE;
    if (count != 4 + kinds[line->kind].fields)
        return CONSOLE_MALFORMED;
    for (unsigned i = 4; i < count; i++)
        if (!take_number(words[i], &line->fields[i - 4]))
            return CONSOLE_MALFORMED;
    return CONSOLE_WHOLE;
}

enum console_find console_line_find(const char **text, struct console_line *line)
{
    const char *start = NULL;
    do {
        start = strstr(*text, RTM_CONSOLE_TAG);
        if (!start)
            return CONSOLE_NONE;
        *text = start + strlen(RTM_CONSOLE_TAG);
    } while (!g_ascii_isdigit(**text));

    const char *star = memchr(start, '*', strnlen(start, RTM_LINE_BYTES));
    uint32_t checksum = 0;
    if (!star || star[-1] != ' ' || !take_hash(star + 1, &checksum) ||
        checksum != rtm_crc32(start, (size_t)(star - 1 - start)))
        return CONSOLE_DAMAGED;
    g_autofree char *body = g_strndup(*text, (size_t)(star - 1 - *text));
    g_auto(GStrv) words = g_strsplit(body, " ", -1);
    *text = star + 1 + HASH_DIGITS;
    return parse(words, line);
}
