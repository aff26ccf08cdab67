#include "document/parser.h"

#include "document/entries.h"
#include "document/fields.h"
#include "document/syntax.h"

#include <glib.h>
#include <string.h>

struct parser {
    struct document *document;
    struct parse_input input;
    struct fault *fault;
    yaml_parser_t yaml;
    yaml_event_t event;
    GHashTable *anchors;
    size_t nodes;     /* so far, with aliases expanded */
    unsigned deepest; /* in the node that is being read */
};

/* What an alias adds to the document, so that it is refused without being expanded. */
struct anchor {
    const struct node *node;
    size_t nodes;
    unsigned height;
};

static struct node *parse_node(struct parser *parser, const char *label, unsigned depth);

bool is_null_text(const char *text)
{
    return text[0] == '\0' || strcmp(text, "~") == 0 || g_ascii_strcasecmp(text, "null") == 0;
}

static bool advance(struct parser *parser)
{
    yaml_event_delete(&parser->event);
    return yaml_parser_parse(&parser->yaml, &parser->event) ||
           syntax_fault(&parser->input, &parser->yaml, parser->fault);
}

static bool count(struct parser *parser, const struct node *node, size_t nodes, unsigned depth)
{
    parser->nodes += nodes;
    parser->deepest = MAX(parser->deepest, depth);
    if (depth > MAX_DOCUMENT_DEPTH)
        return fault_at(parser->fault, node->place,
                        "this is nested deeper than the limit of %d levels", MAX_DOCUMENT_DEPTH);
    return parser->nodes <= MAX_DOCUMENT_NODES ||
           fault_at(parser->fault, node->place,
                    "with its aliases expanded, the file has more than the limit of %d values",
                    MAX_DOCUMENT_NODES);
}

static bool take_alias(struct parser *parser, struct node *node, unsigned depth)
{
    const char *name = (const char *)parser->event.data.alias.anchor;
    const struct anchor *anchor = g_hash_table_lookup(parser->anchors, name);
    if (anchor == NULL)
        return fault_at(parser->fault, node->place,
                        "the alias *%.60s has no anchor that ends before it; put &%.60s on a value "
                        "above",
                        name, name);
    node->kind = anchor->node->kind;
    node->text = anchor->node->text;
    node->count = anchor->node->count;
    node->items = anchor->node->items;
    node->keys = anchor->node->keys;
    node->quoted = anchor->node->quoted;
    node->borrowed = true;
    return count(parser, node, anchor->nodes, depth + anchor->height);
}

static bool take_scalar(struct parser *parser, struct node *node, unsigned depth)
{
    const yaml_event_t *event = &parser->event;
    char *text = document_keep(parser->document, g_strdup((const char *)event->data.scalar.value));
    node->text = text;
    node->quoted = event->data.scalar.style != YAML_PLAIN_SCALAR_STYLE;
    node->kind = !node->quoted && is_null_text(text) ? NODE_NULL : NODE_SCALAR;
    if (strlen(text) != event->data.scalar.length)
        return fault_at(parser->fault, node->place, "text cannot hold a NUL character; remove it");
    return count(parser, node, strlen(text) / TEXT_BYTES_PER_NODE, depth);
}

static bool take_list(struct parser *parser, struct node *node, unsigned depth)
{
    node->kind = NODE_LIST;
    node->flow = parser->event.data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE;
    GPtrArray *items = g_ptr_array_new();
    bool ok;
    while ((ok = advance(parser)) && parser->event.type != YAML_SEQUENCE_END_EVENT) {
        struct node *item = parse_node(parser, node->label, depth + 1);
        if (item == NULL) {
            ok = false;
            break;
        }
        g_ptr_array_add(items, item);
        node->end = item->end;
    }
    node->count = items->len;
    node->items = document_keep(parser->document, g_ptr_array_free(items, FALSE));
    return ok;
}

/* In braces, "period: 1,5ms" is the value 1 and then the key 5ms. */
static bool splits_number(const struct node *before, const struct node *key)
{
    return before != NULL && before->kind == NODE_SCALAR && !before->quoted &&
           before->end + 1 == key->start && g_ascii_isdigit(before->text[0]) &&
           g_ascii_isdigit(key->text[0]);
}

static bool take_entry(struct parser *parser, struct node *map, struct entries *entries,
                       const struct node **value, unsigned depth)
{
    struct node *key = parse_node(parser, map->label, depth + 1);
    if (key == NULL)
        return false;
    if (key->text == NULL)
        return fault_at(parser->fault, key->place,
                        "a key must be a word, not a list or a map; remove the extra brackets");
    const struct node *before = *value;
    key->kind = NODE_SCALAR;
    key->borrowed = false;
    if (!advance(parser) || (*value = parse_node(parser, key->text, depth + 1)) == NULL)
        return false;
    if (map->flow && (*value)->kind == NODE_NULL && splits_number(before, key))
        return node_fault(before, parser->fault,
                          "the comma in '%.30s,%.30s' is ambiguous; write a decimal point (1.5), "
                          "or group digits with an underscore (1_500)",
                          before->text, key->text);
    map->end = (*value)->end;
    if (!key->quoted && strcmp(key->text, "<<") == 0)
        return entries_merge(entries, *value, parser->fault);
    return entries_put(entries, key, *value, parser->fault);
}

static bool take_map(struct parser *parser, struct node *node, unsigned depth)
{
    node->kind = NODE_MAP;
    node->flow = parser->event.data.mapping_start.style == YAML_FLOW_MAPPING_STYLE;
    struct entries entries = entries_start(parser->document);
    const struct node *value = NULL;
    bool ok = advance(parser);
    while (ok && parser->event.type != YAML_MAPPING_END_EVENT)
        ok = take_entry(parser, node, &entries, &value, depth) && advance(parser);
    entries_finish(&entries, node);
    return ok;
}

/* Gives a copy of the event's anchor, and its tag; either may be NULL. */
static char *properties_of(const yaml_event_t *event, const char **tag)
{
    if (event->type == YAML_SCALAR_EVENT) {
        *tag = (const char *)event->data.scalar.tag;
        return g_strdup((const char *)event->data.scalar.anchor);
    }
    if (event->type == YAML_SEQUENCE_START_EVENT) {
        *tag = (const char *)event->data.sequence_start.tag;
        return g_strdup((const char *)event->data.sequence_start.anchor);
    }
    *tag = (const char *)event->data.mapping_start.tag;
    return g_strdup((const char *)event->data.mapping_start.anchor);
}

static bool take_value(struct parser *parser, struct node *node, unsigned depth)
{
    const char *tag = NULL;
    g_autofree char *name = properties_of(&parser->event, &tag);
    if (tag != NULL && !g_str_has_prefix(tag, "tag:yaml.org,2002:"))
        return fault_at(parser->fault, node->place,
                        "the tag %.60s means nothing here; remove it, or put the text in quotes",
                        tag);
    size_t nodes_before = parser->nodes;
    unsigned deepest_outside = parser->deepest;
    parser->deepest = depth;
    yaml_event_type_t type = parser->event.type;
    if (!count(parser, node, 1, depth) ||
        !(type == YAML_SCALAR_EVENT           ? take_scalar(parser, node, depth)
          : type == YAML_SEQUENCE_START_EVENT ? take_list(parser, node, depth)
                                              : take_map(parser, node, depth)))
        return false;
    /* libyaml ends a block only at what follows it, past any comments. */
    if (node->flow)
        node->end = parser->event.end_mark.index;
    struct anchor anchor = {node, parser->nodes - nodes_before, parser->deepest - depth};
    if (name != NULL)
        g_hash_table_insert(parser->anchors, g_steal_pointer(&name),
                            g_memdup2(&anchor, sizeof anchor));
    parser->deepest = MAX(parser->deepest, deepest_outside);
    return true;
}

static struct node *node_here(struct parser *parser, const char *label)
{
    return document_copy(
        parser->document,
        &(struct node){.place = syntax_place(&parser->input, parser->event.start_mark),
                       .label = label,
                       .start = parser->event.start_mark.index,
                       .end = parser->event.end_mark.index});
}

/* From the present event to the node's last. */
static struct node *parse_node(struct parser *parser, const char *label, unsigned depth)
{
    struct node *node = node_here(parser, label);
    bool ok = parser->event.type == YAML_ALIAS_EVENT ? take_alias(parser, node, depth)
                                                     : take_value(parser, node, depth);
    return ok ? node : NULL;
}

static const struct node *parse_stream(struct parser *parser)
{
    const struct node *root = node_here(parser, parser->input.label);
    while (advance(parser)) {
        if (parser->event.type == YAML_STREAM_END_EVENT)
            return root;
        if (parser->event.type != YAML_DOCUMENT_START_EVENT)
            continue;
        const struct node *next =
            advance(parser) ? parse_node(parser, parser->input.label, 1) : NULL;
        if (next == NULL)
            break;
        if (root->kind == NODE_NULL) {
            root = next;
        } else if (next->kind != NODE_NULL) {
            fault_at(parser->fault, next->place,
                     "a second document starts here; remove the '---' above, or split the file");
            break;
        }
    }
    return NULL;
}

const struct node *parse_nodes(struct document *document, struct parse_input input,
                               struct fault *fault)
{
    g_autofree char *text = syntax_prepare(&input, fault);
    if (text == NULL)
        return NULL;
    struct parser parser = {.document = document, .input = input, .fault = fault};
    if (!yaml_parser_initialize(&parser.yaml)) {
        fault_set(fault, STATUS_ENVIRONMENT, "%s: out of memory", input.file);
        return NULL;
    }
    parser.anchors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    yaml_parser_set_encoding(&parser.yaml, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&parser.yaml, (const unsigned char *)text, strlen(text));
    const struct node *root = parse_stream(&parser);
    yaml_event_delete(&parser.event);
    yaml_parser_delete(&parser.yaml);
    g_hash_table_unref(parser.anchors);
    return root;
}
