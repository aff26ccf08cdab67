/* Makes one change, reads the text again, and looks for the next difference. So a change under an
 * anchor is undone at each alias that should not have it, and the result is known to be right. */
#include "document/rewrite.h"

#include "base/text.h"
#include "document/emit.h"
#include "document/fields.h"

#include <glib.h>
#include <string.h>

enum {
    MAX_CHANGES = 1000
};

static size_t byte_at(const GString *text, size_t character)
{
    size_t characters = (size_t)g_utf8_strlen(text->str, -1);
    return (size_t)(g_utf8_offset_to_pointer(text->str, (glong)MIN(character, characters)) -
                    text->str);
}

/* Block text takes the line ends after it along, and they must stay. */
static size_t end_of(const GString *text, const struct node *node)
{
    size_t start = byte_at(text, node->start);
    size_t end = byte_at(text, node->end);
    while (end > start && g_ascii_isspace(text->str[end - 1]))
        end--;
    return end;
}

static size_t line_start(const GString *text, size_t at)
{
    while (at > 0 && text->str[at - 1] != '\n')
        at--;
    return at;
}

static size_t next_line(const GString *text, size_t at)
{
    return MIN(at + strcspn(text->str + at, "\n") + 1, text->len);
}

static void splice(GString *text, size_t start, size_t end, const char *with)
{
    g_string_erase(text, (gssize)start, (gssize)(end - start));
    g_string_insert(text, (gssize)start, with);
}

static void replace(GString *text, const struct node *node, const struct node *wanted)
{
    size_t start = byte_at(text, node->start);
    size_t end = end_of(text, node);
    const char *old = text->str + start;
    size_t anchor = *old == '&' ? MIN(strcspn(old, " \t\n,]}"), end - start) : 0;
    /* A list may stand at its key's own indentation, and brackets may not. */
    bool needs_room = anchor > 0 || start == end || *old == '-';
    g_autofree char *flow = emit_flow(wanted);
    g_autofree char *spaced = g_strconcat(needs_room ? " " : "", flow, NULL);
    splice(text, start + anchor, end, spaced);
}

/* The first key that the map has in its own text, or NULL. */
static const struct node *own_key(const struct node *map)
{
    for (size_t i = 0; i < map->count; i++)
        if (!map->keys[i]->borrowed)
            return map->keys[i];
    return NULL;
}

static void add_entry(GString *text, const struct node *map, const struct node *wanted,
                      size_t index)
{
    const char *key = wanted->keys[index]->text;
    const struct node *value = wanted->items[index];
    size_t end = end_of(text, map);
    if (!map->flow && own_key(map) != NULL) {
        g_autofree char *entry = emit_entry(key, value, own_key(map)->place.column - 1);
        if (strchr(text->str + end, '\n') == NULL)
            g_string_append_c(text, '\n');
        g_string_insert(text, (gssize)next_line(text, end), entry);
    } else if (map->flow && map->count > 0 && text->str[end - 1] == '}') {
        /* After the last value, since a comment may come between it and the brace. */
        size_t last = map->start;
        for (size_t i = 0; i < map->count; i++)
            last = map->keys[i]->borrowed ? last : MAX(last, map->items[i]->end);
        g_autofree char *name = emit_scalar(key);
        g_autofree char *flow = emit_flow(value);
        g_autofree char *entry = g_strdup_printf(", %s: %s", name, flow);
        g_string_insert(text, (gssize)(last > map->start ? byte_at(text, last) : end - 1), entry);
    } else {
        replace(text, map, wanted);
    }
}

/* The comment lines just above an entry go with it. */
static void remove_entry(GString *text, const struct node *map, const struct node *wanted,
                         size_t index)
{
    size_t key = byte_at(text, map->keys[index]->start);
    size_t start = line_start(text, key);
    size_t indent = strspn(text->str + start, " ");
    if (map->flow || map->count == 1 || map->keys[index]->borrowed || start + indent != key) {
        replace(text, map, wanted);
        return;
    }
    while (indent > 0 && start > 0) {
        size_t above = line_start(text, start - 1);
        if (strspn(text->str + above, " ") != indent || text->str[above + indent] != '#')
            break;
        start = above;
    }
    splice(text, start, next_line(text, end_of(text, map->items[index])), "");
}

static bool same(const struct node *a, const struct node *b)
{
    if (a->kind != b->kind || a->count != b->count)
        return false;
    for (size_t i = 0; i < a->count; i++) {
        long other = a->kind == NODE_MAP ? map_name_index(b, a->keys[i]->text) : (long)i;
        if (other < 0 || !same(a->items[i], b->items[other]))
            return false;
    }
    return a->kind != NODE_SCALAR || strcmp(a->text, b->text) == 0;
}

static void change(GString *text, const struct node *node, const struct node *wanted);

static void change_map(GString *text, const struct node *map, const struct node *wanted)
{
    for (size_t i = 0; i < map->count; i++) {
        long other = map_name_index(wanted, map->keys[i]->text);
        if (other >= 0 && same(map->items[i], wanted->items[other]))
            continue;
        if (other < 0)
            remove_entry(text, map, wanted, i);
        else if (map->keys[i]->borrowed)
            add_entry(text, map, wanted, (size_t)other);
        else
            change(text, map->items[i], wanted->items[other]);
        return;
    }
    size_t missing = 0;
    while (map_name_index(map, wanted->keys[missing]->text) >= 0)
        missing++;
    add_entry(text, map, wanted, missing);
}

/* Mends the first difference between two nodes that differ. */
static void change(GString *text, const struct node *node, const struct node *wanted)
{
    bool alike = !node->borrowed && node->kind == wanted->kind;
    if (alike && node->kind == NODE_MAP) {
        change_map(text, node, wanted);
    } else if (alike && node->kind == NODE_LIST && node->count == wanted->count) {
        size_t i = 0;
        while (same(node->items[i], wanted->items[i]))
            i++;
        change(text, node->items[i], wanted->items[i]);
    } else {
        replace(text, node, wanted);
    }
}

char *rewrite_text(const char *path, const char *text, const struct node *wanted,
                   struct fault *fault)
{
    GString *result = g_string_new(text);
    for (unsigned changes = 0; changes <= MAX_CHANGES; changes++) {
        struct document *document = document_parse(path, result->str, "YAML", &(struct fault){0});
        if (document == NULL)
            break;
        bool done = same(document_root(document), wanted);
        if (!done)
            change(result, document_root(document), wanted);
        document_free(document);
        if (done)
            return g_string_free(result, FALSE);
    }
    g_string_free(result, TRUE);
    fault_set(fault, STATUS_INPUT,
              "%s: cannot write the changes into its text, as they remove an anchor that is in use "
              "or pass a limit; write that part of the file out without aliases",
              path);
    return NULL;
}

char *rewrite_with_comment(const char *text, struct place place, const char *comment)
{
    GString *result = g_string_new(text);
    size_t at = 0;
    for (unsigned line = 1; line < place.line; line++)
        at = next_line(result, at);
    int indent = (int)strspn(result->str + at, " ");
    g_autofree char *trimmed = g_strchomp(g_strdup(comment));
    g_auto(GStrv) lines = g_strsplit(trimmed, "\n", 0);
    for (char **line = lines; *line != NULL; line++) {
        g_autofree char *printable = text_printable(*line);
        g_autofree char *whole =
            g_strdup_printf("%*s#%s%s\n", indent, "", printable[0] != '\0' ? " " : "", printable);
        g_string_insert(result, (gssize)at, whole);
        at += strlen(whole);
    }
    return g_string_free(result, FALSE);
}
