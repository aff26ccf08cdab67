#include "trace/board/terminal.h"

#include <glib.h>
#include <stdbool.h>

enum {
    BELL = 7,
    ESCAPE = 27,
};

static const char *skip_between(const char *at, char least, char most)
{
    while (*at >= least && *at <= most)
        at++;
    return at;
}

/* `at` is just after the escape character. The byte ranges are those of ECMA-48. */
static const char *skip_sequence(const char *at)
{
    if (*at == ']') {
        while (*at != '\0' && *at != BELL && *at != ESCAPE)
            at++;
        return at;
    }
    at = *at == '[' ? skip_between(at + 1, 0x20, 0x3f) : skip_between(at, 0x20, 0x2f);
    return *at >= 0x30 && *at <= 0x7e ? at + 1 : at;
}

void terminal_strip(char *text)
{
    char *to = text;
    for (const char *at = text; *at != '\0';) {
        char c = *at++;
        if (c == ESCAPE)
            at = skip_sequence(at);
        else if (c == '\t' || !g_ascii_iscntrl(c))
            *to++ = c;
    }
    *to = '\0';
}

size_t terminal_bracketed_stamp(const char *text)
{
    if (text[0] != '[')
        return 0;
    size_t length = 1 + strspn(text + 1, "0123456789-+:.,/ TZ");
    bool is_time = memchr(text, ':', length) || memchr(text, '.', length);
    return is_time && text[length] == ']' ? length + 1 : 0;
}

/* In the pattern 9 is any digit, and A any letter. Gives the length matched, or 0. */
static size_t match(const char *text, const char *pattern)
{
    size_t i = 0;
    for (; pattern[i] != '\0'; i++) {
        bool fits = pattern[i] == '9'   ? g_ascii_isdigit(text[i])
                    : pattern[i] == 'A' ? g_ascii_isalpha(text[i])
                                        : pattern[i] == text[i];
        if (!fits)
            return 0;
    }
    return i;
}

size_t terminal_bare_stamp(const char *text)
{
    static const char *const stamps[] = {"99:99:99", "9999-99-99 99:99:99", "9999-99-99T99:99:99",
                                         "AAA 99 99:99:99", "AAA  9 99:99:99"};
    for (size_t i = 0; i < G_N_ELEMENTS(stamps); i++) {
        size_t length = match(text, stamps[i]);
        if (length == 0)
            continue;
        length += strspn(text + length, "0123456789.:+-Z");
        length += match(text + length, " ->");
        return text[length] == ' ' || text[length] == '\0' ? length : 0;
    }
    return 0;
}
