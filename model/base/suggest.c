#include "base/suggest.h"

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum {
    LONGEST_WORD = 64,
    MOST_LISTED = 20,
};

static char fold(char character)
{
    if (character == '-')
        return '_';
    return g_ascii_tolower(character);
}

static size_t common_prefix(const char *a, const char *b)
{
    size_t length = 0;
    while (a[length] != '\0' && fold(a[length]) == fold(b[length]))
        length++;
    return length;
}

int keyword_index(const char *word, const char *const *choices)
{
    for (int i = 0; choices[i] != NULL; i++) {
        size_t length = common_prefix(word, choices[i]);
        if (word[length] == '\0' && choices[i][length] == '\0')
            return i;
    }
    return -1;
}

/* Letters added, left out, changed or swapped with their neighbour. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t best = cost[i - 1][j - 1] + (fold(a[i - 1]) != fold(b[j - 1]));
            best = MIN(best, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && fold(a[i - 1]) == fold(b[j - 2]) &&
                fold(a[i - 2]) == fold(b[j - 1]))
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

/* The choice that the word is a slip for, or NULL if none is near. */
static const char *nearest_choice(const char *word, const char *const *choices)
{
    const char *nearest = NULL;
    size_t least = SIZE_MAX;
    size_t length = strlen(word);
    for (; length <= LONGEST_WORD && *choices != NULL; choices++) {
        size_t other = strlen(*choices);
        if (other > LONGEST_WORD)
            continue;
        size_t distance = edit_distance(word, length, *choices, other);
        size_t shorter = MIN(length, other);
        bool abbreviates = shorter >= 3 && common_prefix(word, *choices) == shorter;
        /* An abbreviation is less likely than one slip, and more likely than two. */
        size_t rank = abbreviates ? MIN(2 * distance, 3) : 2 * distance;
        if (rank < least && (abbreviates || distance <= MAX(length, other) / 3)) {
            least = rank;
            nearest = *choices;
        }
    }
    return nearest;
}

struct suggestion suggest(const char *word, const char *const *choices)
{
    const char *nearest = nearest_choice(word, choices);
    g_autoptr(GString) text = g_string_new(NULL);
    if (nearest != NULL)
        g_string_printf(text, "did you mean '%s'?", nearest);
    else if (choices[0] == NULL)
        g_string_assign(text, "there are none to choose from");
    for (size_t i = 0; nearest == NULL && choices[i] != NULL && i <= MOST_LISTED; i++) {
        const char *joint = i == 0 ? "use " : choices[i + 1] != NULL ? ", " : " or ";
        g_string_append_printf(text, "%s%s", joint, i < MOST_LISTED ? choices[i] : "...");
    }
    struct suggestion suggestion;
    g_strlcpy(suggestion.text, text->str, sizeof suggestion.text);
    return suggestion;
}
