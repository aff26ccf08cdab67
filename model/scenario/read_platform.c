/* A scenario's `platform`: a name or a path, alone or as the `base` of changed parameters. */
#include "scenario/parameter_nodes.h"
#include "scenario/reader.h"

static bool read_base(const struct reader *reader, const struct node *base)
{
    struct scenario *scenario = reader->scenario;
    const char *name = SHIPPED_PLATFORM;
    if (!node_text(base, &name, reader->fault))
        return false;
    if (platform_is_shipped(name))
        scenario->platform_path = reader_copy(reader, SHIPPED_PLATFORM);
    else if ((scenario->platform_path = read_path(reader, base, NULL)) == NULL)
        return fault_set(reader->fault, STATUS_INPUT, "%s (the one built in is %s)",
                         reader->fault->text, SHIPPED_PLATFORM);
    struct platform_file *file = platform_file_load(scenario->platform_path, reader->fault);
    if (file == NULL)
        return false;
    scenario->platform = file->values;
    scenario->platform_name = reader_copy(reader, file->name);
    platform_file_free(file);
    return true;
}

bool read_platform(const struct reader *reader, const struct node *node)
{
    if (node == NULL || node->kind != NODE_MAP)
        return read_base(reader, node);
    if (!parameter_check_keys(node, "base", reader->fault) ||
        !read_base(reader, map_get(node, "base")))
        return false;
    struct platform *platform = &reader->scenario->platform;
    const struct node *last = node;
    for (size_t i = 0; i < node->count; i++) {
        int index = parameter_index(node->keys[i]->text);
        uint64_t value = 0;
        if (index < 0)
            continue;
        last = node->items[i];
        if (!parameter_read((size_t)index, last, &value, reader->fault))
            return false;
        parameter_set(platform, (size_t)index, value);
    }
    return platform_check(platform, reader->fault) ||
           fault_at(reader->fault, last->place, "%s", reader->fault->text);
}
