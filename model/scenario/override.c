/* --set KEY=VALUE, as a change to the document before anything is read from it. */
#include "document/change.h"
#include "scenario/reader.h"

#include <string.h>

static const struct node *with_key(struct document *document, const struct node *map,
                                   const char *key, const struct node *value)
{
    long index = map_index(map, key);
    if (index >= 0)
        return node_with_item(document, map, (size_t)index,
                              value->kind != NODE_NULL ? value : NULL);
    return value->kind != NODE_NULL ? map_with_key(document, map, key, value) : map;
}

/* A parameter's key has dots of its own, and a platform may have been given by its name alone. */
static const struct node *with_parameter(struct document *document, const struct node *root,
                                         const char *key, const struct node *value)
{
    const struct node *platform = map_get(root, "platform");
    if (platform != NULL && platform->kind != NODE_MAP)
        platform = map_with_key(document, NULL, "base", platform);
    platform = with_key(document, platform, key, value);
    return platform != NULL ? with_key(document, root, "platform", platform) : root;
}

/* A name in the key may hold "=" too: the key ends at the first that is not in a name. */
static const char *find_equals(const struct node *node, const char *path)
{
    for (size_t i = 0; node->kind == NODE_MAP && i < node->count; i++) {
        size_t length = strlen(node->keys[i]->text);
        if (strncmp(path, node->keys[i]->text, length) != 0)
            continue;
        if (path[length] == '=')
            return path + length;
        if (path[length] == '.')
            return find_equals(node->items[i], path + length + 1);
    }
    return strchr(path, '=');
}

bool apply_override(struct document *document, const char *override, struct fault *fault)
{
    const struct node *root = document_root(document);
    g_autofree char *valid = g_utf8_make_valid(override, -1);
    g_autofree char *origin = g_strdup_printf("--set %.200s", valid);
    const char *equals = find_equals(root, valid);
    g_autofree char *key =
        g_strstrip(g_strndup(valid, equals != NULL ? (size_t)(equals - valid) : 0));
    if (equals == NULL || key[0] == '\0')
        return fault_set(fault, STATUS_INPUT, "%s: write KEY=VALUE, such as duration=1s", origin);
    const char *last_dot = strrchr(key, '.');
    const struct node *value = document_parse_value(
        document, origin, last_dot != NULL ? last_dot + 1 : key, equals + 1, fault);
    if (value == NULL)
        return false;
    if (value->kind == NODE_NULL && value->text[0] == '\0')
        return fault_set(fault, STATUS_INPUT,
                         "%s: the value is missing; give one, or null to remove the key", origin);

    const struct node *platform = map_get(root, "platform");
    if (g_ascii_strncasecmp(key, "platform.", strlen("platform.")) == 0)
        root = with_parameter(document, root, key + strlen("platform."), value);
    else if (g_ascii_strcasecmp(key, "platform") == 0 && value->kind == NODE_SCALAR &&
             platform != NULL && platform->kind == NODE_MAP)
        root = with_parameter(document, root, "base", value);
    else
        root = node_with_path(document, &scenario_shape, root, key, value, fault);
    if (root != NULL)
        document_set_root(document, root);
    return root != NULL;
}
