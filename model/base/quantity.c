#include "base/quantity.h"

#include "base/text.h"

#include <glib.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

__extension__ typedef unsigned __int128 wide;

struct unit {
    const char *name;
    uint64_t scale;
};

static const struct kind {
    const char *noun;
    const char *example;
    const char *finest;
    struct unit units[6]; /* largest first */
} kinds[] = {
    [QUANTITY_COUNT] = {"a whole number", "1000", NULL, {{"", 1}}},
    [QUANTITY_BYTES] = {"a size",
                        "64KiB (B, KiB, MiB or GiB)",
                        "bytes",
                        {{"GiB", 1 << 30}, {"MiB", 1 << 20}, {"KiB", 1 << 10}, {"B", 1}}},
    [QUANTITY_NS] = {"a time",
                     "500us (ns, us, ms or s)",
                     "nanoseconds",
                     {{"s", 1000000000}, {"ms", 1000000}, {"us", 1000}, {"ns", 1}}},
    [QUANTITY_PS] =
        {"a time",
         "14.06ns (ps, ns, us, ms or s)",
         "picoseconds",
         {{"s", 1000000000000}, {"ms", 1000000000}, {"us", 1000000}, {"ns", 1000}, {"ps", 1}}},
    [QUANTITY_HZ] = {"a frequency",
                     "100MHz (Hz, kHz, MHz or GHz)",
                     "hertz",
                     {{"GHz", 1000000000}, {"MHz", 1000000}, {"kHz", 1000}, {"Hz", 1}}},
    [QUANTITY_MILLICYCLES] = {"a number of cycles",
                              "16cycles",
                              "thousandths of a cycle",
                              {{"cycles", 1000}}},
    [QUANTITY_PPM] = {"a percentage", "15%", "millionths", {{"%", 10000}}},
};

static const char *const spellings[][2] = {
    {"\u00b5s", "us"}, {"\u03bcs", "us"}, {"\u00b5S", "us"},   {"\u03bcS", "us"},
    {"usec", "us"},    {"nsec", "ns"},    {"msec", "ms"},      {"sec", "s"},
    {"bytes", "B"},    {"byte", "B"},     {"cycle", "cycles"},
};

/* digits * 10^exponent */
struct number {
    wide digits;
    long exponent;
    bool too_long;
};

static const char *skip_spaces(const char *text)
{
    for (;;) {
        if (g_ascii_isspace(*text))
            text++;
        else if (g_str_has_prefix(text, "\u00a0") || g_str_has_prefix(text, "\u202f") ||
                 g_str_has_prefix(text, "\u2009"))
            text = text_next(text);
        else
            return text;
    }
}

static bool is_digit(char character, int base)
{
    return base == 16 ? g_ascii_isxdigit(character) : g_ascii_isdigit(character);
}

static const char *scan_digits(const char *text, int base, bool fraction, struct number *number)
{
    for (; is_digit(*text, base) || (*text == '_' && is_digit(text[1], base)); text++) {
        if (*text == '_')
            continue;
        if (number->digits >> 80 != 0) {
            number->too_long |= !fraction || *text != '0';
            continue;
        }
        number->digits = number->digits * (unsigned)base + (unsigned)g_ascii_xdigit_value(*text);
        number->exponent -= fraction;
    }
    return text;
}

/* Gives what follows the number, or NULL if there is none. */
static const char *scan_number(const char *text, struct number *number)
{
    if (g_ascii_strncasecmp(text, "0x", 2) == 0 && g_ascii_isxdigit(text[2]))
        return scan_digits(text + 2, 16, false, number);
    if (!g_ascii_isdigit(text[text[0] == '.']))
        return NULL;
    text = scan_digits(text, 10, false, number);
    if (text[0] == '.' && g_ascii_isdigit(text[1]))
        text = scan_digits(text + 1, 10, true, number);
    if (g_ascii_tolower(text[0]) != 'e' ||
        !g_ascii_isdigit(text[1 + (text[1] == '-' || text[1] == '+')]))
        return text;
    char *end = NULL;
    long exponent = strtol(text + 1, &end, 10);
    number->exponent += CLAMP(exponent, -100, 100);
    return end;
}

static const struct unit *find_unit(const struct kind *kind, const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++)
        if (g_ascii_strcasecmp(name, spellings[i][0]) == 0)
            name = spellings[i][1];
    for (const struct unit *unit = kind->units; unit->name != NULL; unit++)
        if (g_ascii_strcasecmp(name, unit->name) == 0)
            return unit;
    return NULL;
}

static bool refuse_unit(enum quantity quantity, const char *text, const char *unit,
                        struct fault *fault)
{
    const struct kind *kind = &kinds[quantity];
    char prefix = g_ascii_toupper(unit[0]);
    if (unit[0] == '\0')
        return fault_set(fault, STATUS_INPUT, "'%.60s' has no unit; write %s such as %s", text,
                         kind->noun, kind->example);
    if (unit[0] == ',' && g_ascii_isdigit(unit[1]))
        return fault_set(fault, STATUS_INPUT,
                         "the comma in '%.60s' is ambiguous; write a decimal point (1.5), or "
                         "group digits with an underscore (1_500)",
                         text);
    if (quantity == QUANTITY_BYTES && strchr("KMG", prefix) != NULL &&
        (unit[1] == '\0' || g_ascii_strcasecmp(unit + 1, "B") == 0))
        return fault_set(fault, STATUS_INPUT,
                         "'%.60s' is ambiguous, as it may count in 1000s or in 1024s; write "
                         "%.*s%ciB, or a number of bytes with B",
                         text, (int)MIN(unit - text, 60), text, prefix);
    return fault_set(fault, STATUS_INPUT, "'%.60s' is not %s; write one such as %s", text,
                     kind->noun, kind->example);
}

static bool scale(const struct kind *kind, const char *text, struct number number, uint64_t factor,
                  uint64_t *value, struct fault *fault)
{
    wide scaled = number.digits * factor;
    for (; number.exponent < 0 && scaled % 10 == 0; number.exponent++)
        scaled /= 10;
    if (number.exponent < 0 || (number.too_long && scaled <= UINT64_MAX))
        return fault_set(fault, STATUS_INPUT, "'%.60s' is not a whole number%s%s; round it", text,
                         kind->finest != NULL ? " of " : "",
                         kind->finest != NULL ? kind->finest : "");
    for (; number.exponent > 0 && scaled <= UINT64_MAX; number.exponent--)
        scaled *= 10;
    if (scaled > UINT64_MAX)
        return fault_set(fault, STATUS_INPUT, "'%.60s' is too large: it does not fit in 64 bits",
                         text);
    *value = (uint64_t)scaled;
    return true;
}

bool quantity_parse(enum quantity quantity, const char *text, uint64_t *value, struct fault *fault)
{
    const struct kind *kind = &kinds[quantity];
    g_autofree char *trimmed = g_strchomp(g_strdup(skip_spaces(text)));
    struct number number = {0};
    const char *start = trimmed + (trimmed[0] == '+' || trimmed[0] == '-');
    const char *rest = scan_number(start, &number);
    if (rest == NULL)
        return refuse_unit(quantity, trimmed, "?", fault);
    if (trimmed[0] == '-')
        return fault_set(fault, STATUS_INPUT, "'%.60s' is negative; write %s such as %s", trimmed,
                         kind->noun, kind->example);
    if (quantity == QUANTITY_COUNT && start[0] == '0' && g_ascii_isdigit(start[1]) &&
        number.digits > 7)
        return fault_set(fault, STATUS_INPUT,
                         "'%.60s' is ambiguous, as it may be octal; leave out the leading zero",
                         trimmed);
    rest = skip_spaces(rest);
    /* Zero is the same in every unit. */
    const struct unit *unit =
        number.digits == 0 && rest[0] == '\0' ? kind->units : find_unit(kind, rest);
    if (unit == NULL)
        return refuse_unit(quantity, trimmed, rest, fault);
    return scale(kind, trimmed, number, unit->scale, value, fault);
}

bool quantity_parse_within(enum quantity quantity, const char *text, uint64_t least, uint64_t most,
                           uint64_t *value, struct fault *fault)
{
    uint64_t parsed = 0;
    if (!quantity_parse(quantity, text, &parsed, fault))
        return false;
    if (parsed < least || parsed > most)
        return fault_set(fault, STATUS_INPUT, "'%.60s' is out of range; give from %s to %s", text,
                         quantity_exact(quantity, least).text, quantity_exact(quantity, most).text);
    *value = parsed;
    return true;
}

/* The largest unit that is not above the value, or else the one that small values are given in. */
static const struct unit *unit_for(enum quantity quantity, double value)
{
    const struct unit *unit = kinds[quantity].units;
    while (unit[1].name != NULL && (double)unit->scale > value &&
           (value > 0 || strcmp(unit->name, "ns") != 0))
        unit++;
    return unit;
}

static void trim_zeros(char *digits)
{
    if (strchr(digits, '.') == NULL)
        return;
    char *last = digits + strlen(digits) - 1;
    while (*last == '0')
        *last-- = '\0';
    if (*last == '.')
        *last = '\0';
}

struct quantity_text quantity_exact(enum quantity quantity, uint64_t value)
{
    const struct unit *unit = unit_for(quantity, (double)value);
    /* A size is whole in its unit, and anything else has at most four decimals. */
    uint64_t parts = quantity == QUANTITY_BYTES ? 1 : unit[1].name != NULL ? 1000 : 10000;
    while (value % unit->scale * parts % unit->scale != 0)
        unit++;
    struct quantity_text result;
    snprintf(result.text, sizeof result.text, "%" PRIu64 ".%04" PRIu64, value / unit->scale,
             value % unit->scale * 10000 / unit->scale);
    trim_zeros(result.text);
    g_strlcat(result.text, unit->name, sizeof result.text);
    return result;
}

static struct quantity_text grouped(double value)
{
    char digits[28];
    g_ascii_formatd(digits, sizeof digits, "%.0f", value);
    struct quantity_text result = {{0}};
    char *to = result.text;
    for (const char *from = digits; *from != '\0'; from++) {
        *to++ = *from;
        if (g_ascii_isdigit(*from) && strlen(from) > 1 && strlen(from) % 3 == 1)
            *to++ = ',';
    }
    return result;
}

struct quantity_text quantity_rounded(enum quantity quantity, double value)
{
    if (!isfinite(value))
        return (struct quantity_text){"-"};
    if (quantity == QUANTITY_COUNT && fabs(value) >= 999.95)
        return grouped(value);
    /* Chosen after rounding, so that 999.99 us is 1 ms and not 1000 us. */
    const struct unit *unit = unit_for(quantity, fabs(value) * 1.00005);
    value /= (double)unit->scale;
    static const char *const formats[] = {"%.3f", "%.2f", "%.1f", "%.0f"};
    int magnitude = (fabs(value) >= 10) + (fabs(value) >= 100) + (fabs(value) >= 1000);
    struct quantity_text result;
    g_ascii_formatd(result.text, sizeof result.text, formats[magnitude], value);
    trim_zeros(result.text);
    if (unit->name[0] != '\0') {
        g_strlcat(result.text, " ", sizeof result.text);
        g_strlcat(result.text, unit->name, sizeof result.text);
    }
    return result;
}
