#include "document/entries.h"

struct entries entries_start(struct document *document)
{
    return (struct entries){document, g_ptr_array_new(), g_ptr_array_new(),
                            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
}

bool entries_put(struct entries *entries, struct node *key, const struct node *value,
                 struct fault *fault)
{
    size_t position = GPOINTER_TO_SIZE(g_hash_table_lookup(entries->positions, key->text));
    if (position == 0) {
        g_ptr_array_add(entries->keys, key);
        g_ptr_array_add(entries->values, document_copy(entries->document, value));
        g_hash_table_insert(entries->positions, g_strdup(key->text),
                            GSIZE_TO_POINTER(entries->keys->len));
        return true;
    }
    const struct node *earlier = entries->keys->pdata[position - 1];
    if (key->borrowed)
        return true;
    if (!earlier->borrowed)
        return fault_at(fault, key->place,
                        "duplicate key: '%.60s' is given twice, first at line %u; remove or rename "
                        "one",
                        key->text, MAX(earlier->place.line, 1U));
    entries->keys->pdata[position - 1] = key;
    entries->values->pdata[position - 1] = document_copy(entries->document, value);
    return true;
}

bool entries_merge(struct entries *entries, const struct node *from, struct fault *fault)
{
    if (from->kind != NODE_MAP && from->kind != NODE_LIST)
        return fault_at(fault, from->place,
                        "'<<' merges maps; give an alias of one, such as *common");
    for (size_t i = 0; i < from->count; i++) {
        if (from->kind == NODE_LIST) {
            if (!entries_merge(entries, from->items[i], fault))
                return false;
            continue;
        }
        struct node *key = document_copy(entries->document, from->keys[i]);
        key->borrowed = true;
        entries_put(entries, key, from->items[i], fault);
    }
    return true;
}

void entries_finish(struct entries *entries, struct node *map)
{
    map->count = entries->keys->len;
    map->keys = document_keep(entries->document, g_ptr_array_free(entries->keys, FALSE));
    map->items = document_keep(entries->document, g_ptr_array_free(entries->values, FALSE));
    g_hash_table_unref(entries->positions);
}
