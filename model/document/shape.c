#include "document/shape.h"

#include "base/suggest.h"
#include "base/text.h"
#include "document/fields.h"

#include <glib.h>
#include <string.h>

static bool check_name(const struct node *node, struct fault *fault)
{
    const char *name = node->text;
    /* A word such as null is a name like any other. */
    if (name == NULL && !node_text(node, &name, fault))
        return false;
    if (name[0] == '\0')
        return node_fault(node, fault, "a name is missing; give one");
    if (strlen(name) > MAX_NAME_BYTES)
        return node_fault(node, fault, "a name is longer than the limit of %d bytes; shorten it",
                          MAX_NAME_BYTES);
    for (const char *next = name; *next != '\0'; next = text_next(next))
        if (g_unichar_iscntrl(g_utf8_get_char(next)))
            return node_fault(node, fault, "a name cannot hold a control character; remove it");
    return true;
}

static bool read_quantity(const struct shape *shape, const struct node *node, uint64_t *value,
                          struct fault *fault)
{
    bool bare = shape->unit_optional && node != NULL && node->kind == NODE_SCALAR &&
                quantity_parse(QUANTITY_COUNT, node->text, &(uint64_t){0}, &(struct fault){0});
    return node_quantity(node, bare ? QUANTITY_COUNT : shape->quantity, shape->least, shape->most,
                         value, fault);
}

uint64_t shape_value(const struct shape *shape, const struct node *node, uint64_t otherwise)
{
    read_quantity(shape, node, &otherwise, &(struct fault){0});
    return otherwise;
}

static bool check_items(const struct shape *shape, const struct node *node, struct fault *fault)
{
    if (node->count < shape->least)
        return node_fault(node, fault, "this is empty; give at least one %s",
                          shape->declares != NULL ? shape->declares : "item");
    for (size_t i = 0; i < node->count; i++) {
        if (node->kind == NODE_MAP && i == shape->most)
            return node_fault(node->keys[i], fault, "one %s too many: the limit is %zu",
                              shape->declares != NULL ? shape->declares : "name", i);
        if ((node->kind == NODE_MAP && !check_name(node->keys[i], fault)) ||
            !shape_check(shape->item, node->items[i], fault))
            return false;
    }
    return true;
}

static const struct shape_key *find_key(const struct shape *shape, const char *name,
                                        unsigned variants)
{
    for (const struct shape_key *key = shape->keys; key->name != NULL; key++)
        if ((key->only == 0 || (key->only & variants) != 0) &&
            keyword_index(name, (const char *const[]){key->name, NULL}) == 0)
            return key;
    return NULL;
}

/* The caller frees the list with g_free. */
static const char **key_names(const struct shape *shape, unsigned variants)
{
    size_t count = 0;
    while (shape->keys[count].name != NULL)
        count++;
    const char **names = g_new0(const char *, count + 1);
    count = 0;
    for (const struct shape_key *key = shape->keys; key->name != NULL; key++)
        if (find_key(shape, key->name, variants) == key)
            names[count++] = key->name;
    return names;
}

/* Narrows `*variants` to the one that the map selects, and refuses the keys of the others. */
static bool select_variant(const struct shape *shape, const struct node *map, unsigned *variants,
                           struct fault *fault)
{
    const struct shape_key *selector = shape->keys;
    const struct node *choice = selector->selects ? map_get(map, selector->name) : NULL;
    unsigned variant = 0;
    if (choice == NULL)
        return true;
    if (!node_keyword(choice, selector->shape->choices, &variant, fault))
        return false;
    *variants = 1U << variant;
    for (size_t i = 0; i < map->count; i++) {
        const char *name = map->keys[i]->text;
        if (find_key(shape, name, *variants) == NULL && find_key(shape, name, EVERY_VARIANT))
            return node_fault(map->keys[i], fault,
                              "'%s' does not go with '%s: %s'; remove it, or change the %s", name,
                              selector->name, selector->shape->choices[variant], selector->name);
    }
    return true;
}

static bool check_keys(const struct shape *shape, const struct node *map, struct fault *fault)
{
    unsigned variants = EVERY_VARIANT;
    if (!select_variant(shape, map, &variants, fault))
        return false;
    g_autofree const char **names = key_names(shape, variants);
    if (!node_map(map, names, fault))
        return false;
    if (shape->keys->selects && !map_needs(map, shape->keys->name, shape->keys->example, fault))
        return false;
    for (size_t i = 0; i < map->count; i++)
        if (!shape_check(find_key(shape, map->keys[i]->text, variants)->shape, map->items[i],
                         fault))
            return false;
    for (const struct shape_key *key = shape->keys; key->name != NULL; key++)
        if ((key->needed & variants) != 0 && !map_needs(map, key->name, key->example, fault))
            return false;
    return true;
}

bool shape_check(const struct shape *shape, const struct node *node, struct fault *fault)
{
    switch (shape->kind) {
    case SHAPE_ANY:
        break;
    case SHAPE_TEXT:
        return node_text(node, &(const char *){NULL}, fault);
    case SHAPE_PROSE:
        return node_prose(node, &(const char *){NULL}, fault);
    case SHAPE_NAME:
        return check_name(node, fault);
    case SHAPE_FLAG:
        return node_flag(node, &(bool){false}, fault);
    case SHAPE_KEYWORD:
        return node_keyword(node, shape->choices, &(unsigned){0}, fault);
    case SHAPE_QUANTITY:
        return read_quantity(shape, node, &(uint64_t){0}, fault);
    case SHAPE_LIST:
        return node_list(node, shape->most, fault) && check_items(shape, node, fault);
    case SHAPE_NAMES:
        return node_map(node, NULL, fault) && check_items(shape, node, fault);
    case SHAPE_KEYS:
        return check_keys(shape, node, fault);
    }
    return true;
}

const struct shape *shape_below(const struct shape *shape, const char *key)
{
    if (shape == NULL || shape->kind != SHAPE_KEYS)
        return shape != NULL ? shape->item : NULL;
    const struct shape_key *found = find_key(shape, key, EVERY_VARIANT);
    return found != NULL ? found->shape : NULL;
}
