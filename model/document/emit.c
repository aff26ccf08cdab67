#include "document/emit.h"

#include "base/text.h"
#include "document/parser.h"

#include <glib.h>
#include <string.h>

enum {
    LINE_WIDTH = 100
};

static bool is_safe_plain(const char *text)
{
    if (is_null_text(text) || !(g_ascii_isalnum(text[0]) || strchr("_./", text[0]) != NULL) ||
        g_str_has_suffix(text, " ") || g_str_has_prefix(text, "..."))
        return false;
    for (; *text != '\0'; text++)
        if (!g_ascii_isalnum(*text) && strchr(" _-./+%()", *text) == NULL)
            return false;
    return true;
}

char *emit_scalar(const char *text)
{
    if (is_safe_plain(text))
        return g_strdup(text);
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *quoted = g_string_new("\"");
    for (const char *next = valid; *next != '\0'; next = text_next(next)) {
        gunichar character = g_utf8_get_char(next);
        if (character == '"' || character == '\\')
            g_string_append_c(quoted, '\\');
        if (character == ' ' || (g_unichar_isgraph(character) && !g_unichar_isspace(character)))
            g_string_append_unichar(quoted, character);
        else
            g_string_append_printf(quoted, character > 0xffff ? "\\U%08x" : "\\u%04x", character);
    }
    return g_string_free(g_string_append_c(quoted, '"'), FALSE);
}

static void append_flow(GString *to, const struct node *node)
{
    if (node->kind == NODE_NULL) {
        g_string_append(to, node->text[0] != '\0' ? node->text : "null");
        return;
    }
    if (node->kind == NODE_SCALAR) {
        g_autofree char *scalar = emit_scalar(node->text);
        g_string_append(to, scalar);
        return;
    }
    g_string_append_c(to, node->kind == NODE_MAP ? '{' : '[');
    for (size_t i = 0; i < node->count; i++) {
        g_string_append(to, i > 0 ? ", " : "");
        if (node->kind == NODE_MAP) {
            append_flow(to, node->keys[i]);
            g_string_append(to, ": ");
        }
        append_flow(to, node->items[i]);
    }
    g_string_append_c(to, node->kind == NODE_MAP ? '}' : ']');
}

char *emit_flow(const struct node *node)
{
    GString *text = g_string_new(NULL);
    append_flow(text, node);
    return g_string_free(text, FALSE);
}

static bool holds_maps(const struct node *node)
{
    for (size_t i = 0; i < node->count; i++)
        if (node->items[i]->kind == NODE_MAP || holds_maps(node->items[i]))
            return true;
    return false;
}

char *emit_entry(const char *key, const struct node *value, unsigned indent)
{
    g_autofree char *name = emit_scalar(key);
    g_autofree char *flow = emit_flow(value);
    if (value->count == 0 ||
        (!holds_maps(value) && indent + strlen(name) + strlen(flow) + 2 <= LINE_WIDTH))
        return g_strdup_printf("%*s%s: %s\n", (int)indent, "", name, flow);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%*s%s:\n", (int)indent, "", name);
    for (size_t i = 0; i < value->count; i++) {
        g_autofree char *item = value->kind == NODE_MAP
                                    ? emit_entry(value->keys[i]->text, value->items[i], indent + 2)
                                    : emit_flow(value->items[i]);
        if (value->kind == NODE_MAP)
            g_string_append(text, item);
        else
            g_string_append_printf(text, "%*s- %s\n", (int)indent + 2, "", item);
    }
    return g_string_free(text, FALSE);
}
