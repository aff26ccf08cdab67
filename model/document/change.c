#include "document/change.h"

#include "base/suggest.h"
#include "document/fields.h"

#include <glib.h>
#include <string.h>

struct setting {
    struct document *document;
    const struct node *value;
    struct fault *fault;
};

/* With room for one more. */
static const struct node **copy_nodes(struct document *document, const struct node **nodes,
                                      size_t count)
{
    const struct node **copy = document_keep(document, g_new0(const struct node *, count + 1));
    for (size_t i = 0; i < count; i++)
        copy[i] = nodes[i];
    return copy;
}

const struct node *node_of_text(struct document *document, struct place place, const char *text)
{
    return document_copy(document, &(struct node){.kind = NODE_SCALAR,
                                                  .place = place,
                                                  .text = document_keep(document, g_strdup(text))});
}

const struct node *node_with_item(struct document *document, const struct node *node, size_t index,
                                  const struct node *value)
{
    struct node *copy = document_copy(document, node);
    copy->items = copy_nodes(document, node->items, node->count);
    if (value != NULL) {
        copy->items[index] = value;
        return copy;
    }
    if (node->kind == NODE_MAP)
        copy->keys = copy_nodes(document, node->keys, node->count);
    copy->count--;
    for (size_t i = index; i < copy->count; i++) {
        copy->items[i] = node->items[i + 1];
        if (node->kind == NODE_MAP)
            copy->keys[i] = node->keys[i + 1];
    }
    return copy;
}

const struct node *map_with_key(struct document *document, const struct node *map, const char *key,
                                const struct node *value)
{
    struct node *copy =
        document_copy(document, map != NULL ? map : &(struct node){.place = value->place});
    size_t last = copy->count++;
    copy->kind = NODE_MAP;
    copy->text = NULL;
    copy->keys = copy_nodes(document, copy->keys, last);
    copy->items = copy_nodes(document, copy->items, last);
    copy->keys[last] = node_of_text(document, value->place, key);
    struct node *item = document_copy(document, value);
    item->label = copy->keys[last]->text;
    copy->items[last] = item;
    return copy;
}

/* The length of the path's first part. A name may have dots in it: the longest that fits wins. */
static size_t first_part(const struct node *node, const char *path)
{
    size_t longest = strcspn(path, ".[]");
    for (size_t i = 0; node != NULL && node->kind == NODE_MAP && i < node->count; i++) {
        size_t length = strlen(node->keys[i]->text);
        if (length > longest && strncmp(path, node->keys[i]->text, length) == 0 &&
            strchr(".[", path[length]) != NULL)
            longest = length;
    }
    return longest;
}

static bool find_item(const struct setting *setting, const struct node *list, const char *part,
                      long *index)
{
    guint64 number = 0;
    if (node_count(list) == 0)
        return fault_at(setting->fault, setting->value->place,
                        "the list is empty, so it has no item '%.60s'; set the whole list", part);
    if (!g_ascii_string_to_unsigned(part, 10, 0, list->count - 1, &number, NULL))
        return fault_at(setting->fault, setting->value->place,
                        "the list has no item '%.60s'; give a number from 0 to %zu", part,
                        list->count - 1);
    *index = (long)number;
    return true;
}

/* Leaves `*index` at -1 for a key that may be added. */
static bool find_part(const struct setting *setting, const struct shape *shape,
                      const struct node *node, const char *part, const char *rest, long *index)
{
    struct place place = setting->value->place;
    if (part[0] == '\0')
        return fault_at(setting->fault, place, "the key has an empty part; write it as a.b.c");
    bool given = node != NULL && node->kind != NODE_NULL;
    if (given ? node->kind == NODE_LIST : shape != NULL && shape->kind == SHAPE_LIST)
        return find_item(setting, node, part, index);
    if (given && node->kind == NODE_SCALAR)
        return fault_at(setting->fault, place, "'%.60s' is a single value and has no '%.60s'",
                        node->label, part);
    bool names = shape != NULL && shape->kind == SHAPE_NAMES;
    *index = names ? map_name_index(node, part) : map_index(node, part);
    /* A slip in a name must not pass for a new one, unless it comes whole or with its kind. */
    if (*index >= 0 || !names || shape->declares == NULL ||
        (rest[0] == '\0' && setting->value->kind == NODE_MAP) ||
        (shape->item->keys->selects && strcmp(rest, shape->item->keys->name) == 0))
        return true;
    g_autofree const char **known = map_names(node);
    return fault_at(setting->fault, place, "there is no %s '%.60s'; %s", shape->declares, part,
                    suggest(part, known).text);
}

/* Replaces `*node`, which may be or become NULL. */
static bool set_below(const struct setting *setting, const struct shape *shape,
                      const struct node **node, const char *path, unsigned depth)
{
    if (path[0] == '\0') {
        *node = setting->value->kind != NODE_NULL ? setting->value : NULL;
        return true;
    }
    if (depth > MAX_DOCUMENT_DEPTH)
        return fault_at(setting->fault, setting->value->place,
                        "the key has more than the limit of %d parts", MAX_DOCUMENT_DEPTH);
    size_t length = first_part(*node, path);
    g_autofree char *part = g_strndup(path, length);
    const char *rest = path + length + (path[length] == ']');
    rest += rest[0] != '\0' && rest[1] != '\0';
    long index = -1;
    if (!find_part(setting, shape, *node, part, rest, &index))
        return false;
    const struct shape *below = shape_below(shape, part);
    if (below == NULL && index < 0 && shape != NULL && shape->kind == SHAPE_KEYS) {
        /* The check of the whole names the key, even one that was to be removed. */
        *node = map_with_key(setting->document, *node, part, setting->value);
        return true;
    }
    const struct node *item = index >= 0 ? (*node)->items[index] : NULL;
    if (!set_below(setting, below, &item, rest, depth + 1))
        return false;
    if (index >= 0)
        *node = node_with_item(setting->document, *node, (size_t)index, item);
    else if (item != NULL)
        *node = map_with_key(setting->document, *node, part, item);
    return true;
}

const struct node *node_with_path(struct document *document, const struct shape *shape,
                                  const struct node *root, const char *path,
                                  const struct node *value, struct fault *fault)
{
    struct setting setting = {document, value, fault};
    return set_below(&setting, shape, &root, path, 1) ? root : NULL;
}
