#include "document/fields.h"

#include "base/suggest.h"

#include <glib.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

const char *const flag_words[] = {"false", "true", "no", "yes", "off", "on", NULL};

static bool place_fault(const struct node *node, struct fault *fault)
{
    if (node->label != NULL)
        fault_prefix(fault, "%.64s", node->label);
    return fault_at(fault, node->place, "%s", fault->text);
}

bool node_fault(const struct node *node, struct fault *fault, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    fault_set(fault, STATUS_INPUT, "%s", text);
    return place_fault(node, fault);
}

bool document_format(const struct node *root, unsigned newest, const char *what,
                     struct fault *fault)
{
    if (root->kind != NODE_MAP)
        return node_fault(root, fault, "this is not %s, which has lines such as 'format: %u'", what,
                          newest);
    const struct node *node = map_get(root, "format");
    uint64_t format = newest;
    if (!node_quantity(node, QUANTITY_COUNT, 0, UINT64_MAX, &format, fault))
        return false;
    if (format == 0)
        return node_fault(node, fault, "there is no format 0; write %u", newest);
    return format <= newest ||
           node_fault(node, fault,
                      "%.20s is newer than this irqsim, which reads up to format %u; upgrade it",
                      node->text, newest);
}

static bool check_key(const struct node *map, size_t index, const char *const *keys,
                      struct fault *fault)
{
    const struct node *key = map->keys[index];
    if (keyword_index(key->text, keys) < 0) {
        bool run_together = map->items[index]->kind == NODE_NULL && strpbrk(key->text, ":=");
        return node_fault(key, fault, "unknown key '%.60s'; %s", key->text,
                          run_together ? "write 'key: value', with a space after the colon"
                                       : suggest(key->text, keys).text);
    }
    size_t first = (size_t)map_index(map, key->text);
    return first == index ||
           node_fault(key, fault, "duplicate key: '%s' is given twice, once as '%s'; remove one",
                      key->text, map->keys[first]->text);
}

bool node_map(const struct node *node, const char *const *keys, struct fault *fault)
{
    if (node == NULL || node->kind == NODE_NULL)
        return true;
    if (node->kind == NODE_LIST)
        return node_fault(node, fault, "expected 'key: value' pairs, not a list; remove the %s",
                          node->flow ? "square brackets" : "dashes");
    if (node->kind != NODE_MAP)
        return node_fault(node, fault,
                          "expected 'key: value' pairs, not '%.60s'; write them indented below, "
                          "or in braces, with a space after each colon",
                          node->text);
    for (size_t i = 0; keys != NULL && i < node->count; i++)
        if (!check_key(node, i, keys, fault))
            return false;
    return true;
}

bool node_list(const struct node *node, size_t most, struct fault *fault)
{
    if (node == NULL || node->kind == NODE_NULL)
        return true;
    if (node->kind != NODE_LIST)
        return node_fault(node, fault, "expected a list; put it in square brackets: [%.60s]",
                          node->kind == NODE_MAP ? "{...}" : node->text);
    return node->count <= most ||
           node_fault(node, fault, "the list has %zu items, and the limit is %zu; shorten it",
                      node->count, most);
}

long map_index(const struct node *map, const char *key)
{
    const char *const only[] = {key, NULL};
    for (size_t i = 0; map != NULL && map->kind == NODE_MAP && i < map->count; i++)
        if (keyword_index(map->keys[i]->text, only) == 0)
            return (long)i;
    return -1;
}

long map_name_index(const struct node *map, const char *name)
{
    for (size_t i = 0; map != NULL && map->kind == NODE_MAP && i < map->count; i++)
        if (strcmp(map->keys[i]->text, name) == 0)
            return (long)i;
    return -1;
}

const char **map_names(const struct node *map)
{
    size_t count = map != NULL && map->kind == NODE_MAP ? map->count : 0;
    const char **names = g_new0(const char *, count + 1);
    for (size_t i = 0; i < count; i++)
        names[i] = map->keys[i]->text;
    return names;
}

const struct node *map_get(const struct node *map, const char *key)
{
    long index = map_index(map, key);
    return index >= 0 ? map->items[index] : NULL;
}

bool map_needs(const struct node *map, const char *key, const char *example, struct fault *fault)
{
    return map_get(map, key) != NULL ||
           node_fault(map, fault, "'%s' is missing; add it, such as '%s: %s'", key, key, example);
}

bool node_text(const struct node *node, const char **value, struct fault *fault)
{
    if (node == NULL)
        return true;
    if (node->kind == NODE_NULL)
        return node_fault(node, fault, "there is no value; give one, or remove the key");
    if (node->kind != NODE_SCALAR)
        return node_fault(node, fault, "expected a single value, not a %s",
                          node->kind == NODE_MAP ? "map; put text that has ': ' or '{' in quotes"
                                                 : "list; remove the brackets or dashes");
    *value = node->text;
    return true;
}

bool node_prose(const struct node *node, const char **value, struct fault *fault)
{
    return (node != NULL && node->kind == NODE_NULL) || node_text(node, value, fault);
}

bool node_keyword(const struct node *node, const char *const *choices, unsigned *value,
                  struct fault *fault)
{
    const char *text = NULL;
    if (!node_text(node, &text, fault))
        return false;
    if (text == NULL)
        return true;
    int index = keyword_index(text, choices);
    if (index < 0)
        return node_fault(node, fault, "unknown value '%.60s'; %s", text,
                          suggest(text, choices).text);
    *value = (unsigned)index;
    return true;
}

bool node_flag(const struct node *node, bool *value, struct fault *fault)
{
    unsigned index = *value;
    if (!node_keyword(node, flag_words, &index, fault))
        return false;
    *value = index % 2 != 0;
    return true;
}

bool node_quantity(const struct node *node, enum quantity quantity, uint64_t least, uint64_t most,
                   uint64_t *value, struct fault *fault)
{
    const char *text = NULL;
    if (!node_text(node, &text, fault))
        return false;
    return text == NULL || quantity_parse_within(quantity, text, least, most, value, fault) ||
           place_fault(node, fault);
}

bool node_count32(const struct node *node, uint32_t least, uint32_t most, uint32_t *value,
                  struct fault *fault)
{
    uint64_t wide = *value;
    bool ok = node_quantity(node, QUANTITY_COUNT, least, most, &wide, fault);
    *value = (uint32_t)wide;
    return ok;
}

const char *map_text(const struct node *map, const char *key, const char *otherwise)
{
    node_text(map_get(map, key), &otherwise, &(struct fault){0});
    return otherwise;
}

bool map_flag(const struct node *map, const char *key, bool otherwise)
{
    node_flag(map_get(map, key), &otherwise, &(struct fault){0});
    return otherwise;
}

unsigned map_keyword(const struct node *map, const char *key, const char *const *choices)
{
    unsigned index = 0;
    node_keyword(map_get(map, key), choices, &index, &(struct fault){0});
    return index;
}

uint64_t map_quantity(const struct node *map, const char *key, enum quantity quantity,
                      uint64_t otherwise)
{
    node_quantity(map_get(map, key), quantity, 0, UINT64_MAX, &otherwise, &(struct fault){0});
    return otherwise;
}

char *path_beside(const char *from, const char *path)
{
    const char *slash = strrchr(from, '/');
    if (slash == NULL || g_path_is_absolute(path))
        return g_strdup(path);
    return g_strdup_printf("%.*s/%s", (int)(slash - from), from, path);
}

/* With links resolved, since ".." follows them. */
static char *real_directory_of(const char *path)
{
    g_autofree char *directory = g_path_get_dirname(path);
    g_autofree char *real = realpath(directory, NULL);
    return g_canonicalize_filename(real != NULL ? real : directory, NULL);
}

char *path_relative(const char *from_file, const char *to_file)
{
    g_autofree char *from = real_directory_of(from_file);
    g_autofree char *to = real_directory_of(to_file);
    g_auto(GStrv) up = g_strsplit(from + 1, "/", 0);
    g_auto(GStrv) down = g_strsplit(to + 1, "/", 0);
    size_t common = 0;
    while (up[common] != NULL && g_strcmp0(up[common], down[common]) == 0)
        common++;
    GString *path = g_string_new(NULL);
    for (size_t i = common; up[i] != NULL; i++)
        g_string_append(path, "../");
    for (size_t i = common; down[i] != NULL; i++)
        g_string_append_printf(path, "%s/", down[i]);
    g_autofree char *name = g_path_get_basename(to_file);
    return g_string_free(g_string_append(path, name), FALSE);
}
