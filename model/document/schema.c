/* Shapes as JSON Schema. It is for editors: it cannot hold the limits of values with units, or
 * say which names exist. */
#include "document/fields.h"
#include "document/shape.h"

#include <glib.h>
#include <string.h>

#define NUMBER "\\+?(0[xX][0-9a-fA-F_]+|[0-9_]*\\.?[0-9_]+([eE][-+]?[0-9]+)?)\\s*"

static const char *const unit_patterns[] = {
    [QUANTITY_COUNT] = "",
    [QUANTITY_BYTES] = "([KkMmGg][Ii])?[Bb]|bytes?",
    [QUANTITY_NS] = "[NnUuMm\u00b5\u03bc]?[Ss](ec)?",
    [QUANTITY_PS] = "[PpNnUuMm\u00b5\u03bc]?[Ss](ec)?",
    [QUANTITY_HZ] = "[KkMmGg]?[Hh][Zz]",
    [QUANTITY_MILLICYCLES] = "cycles?",
    [QUANTITY_PPM] = "%",
};

static json_t *words_of(const char *const *choices)
{
    json_t *words = json_array();
    for (; *choices != NULL; choices++)
        json_array_append_new(words, json_string(*choices));
    return words;
}

/* The list is what an editor offers, and the pattern lets other spellings pass. */
static json_t *keyword_schema(const char *const *choices)
{
    g_autoptr(GString) pattern = g_string_new("^(");
    for (size_t i = 0; choices[i] != NULL; i++) {
        g_string_append(pattern, i > 0 ? "|" : "");
        for (const char *next = choices[i]; *next != '\0'; next++) {
            if (g_ascii_isalpha(*next))
                g_string_append_printf(pattern, "[%c%c]", g_ascii_tolower(*next),
                                       g_ascii_toupper(*next));
            else
                g_string_append(pattern, strchr("-_", *next) ? "[-_]" : (char[]){*next, '\0'});
        }
    }
    g_string_append(pattern, ")$");
    json_t *forms = json_pack("[{so}{ssss}]", "enum", words_of(choices), "type", "string",
                              "pattern", pattern->str);
    /* What a reader of YAML 1.1 makes of the word. */
    if (g_strv_contains(choices, "off"))
        json_array_append_new(forms, json_pack("{sb}", "const", 0));
    return json_pack("{so}", "anyOf", forms);
}

static json_t *quantity_schema(const struct shape *shape)
{
    g_autofree char *pattern = g_strdup_printf("^" NUMBER "(%s)%s$", unit_patterns[shape->quantity],
                                               shape->unit_optional ? "?" : "");
    bool bare = shape->quantity == QUANTITY_COUNT || shape->unit_optional;
    if (!bare && shape->least > 0)
        return json_pack("{ssss}", "type", "string", "pattern", pattern);
    return json_pack("{s[ss]sssIsI}", "type", "integer", "string", "pattern", pattern, "minimum",
                     (json_int_t)shape->least, "maximum", (json_int_t)(bare ? shape->most : 0));
}

/* A list or a map that may be empty may also be left without a value. */
static json_t *collection_type(const char *type, bool may_be_empty)
{
    return may_be_empty ? json_pack("[ss]", type, "null") : json_string(type);
}

/* The keys that all of `variants` have. */
static json_t *variant_schema(const struct shape *shape, unsigned variants)
{
    json_t *properties = json_object();
    json_t *required = json_array();
    for (const struct shape_key *key = shape->keys; key->name != NULL; key++) {
        if (key->only != 0 && (key->only & variants) != variants)
            continue;
        /* What every variant has is described once, outside them. */
        if (key->only == 0 && variants != EVERY_VARIANT) {
            json_object_set_new(properties, key->name, json_true());
            continue;
        }
        json_t *property = shape_schema(key->shape);
        json_object_set_new(property, "description", json_string(key->help));
        json_object_set_new(properties, key->name, property);
        if ((key->needed & variants) == variants)
            json_array_append_new(required, json_string(key->name));
    }
    json_t *type = collection_type("object", json_array_size(required) == 0);
    return json_pack("{sososo}", "type", type, "properties", properties, "required", required);
}

static json_t *closed(json_t *schema)
{
    json_object_set_new(schema, "additionalProperties", json_false());
    return schema;
}

static json_t *keys_schema(const struct shape *shape)
{
    const struct shape_key *selector = shape->keys;
    json_t *schema = variant_schema(shape, EVERY_VARIANT);
    if (!selector->selects)
        return closed(schema);
    json_t *variants = json_array();
    for (unsigned i = 0; selector->shape->choices[i] != NULL; i++) {
        json_t *choice = keyword_schema((const char *const[]){selector->shape->choices[i], NULL});
        json_array_append_new(variants,
                              json_pack("{s{s{so}s[s]}so}", "if", "properties", selector->name,
                                        choice, "required", selector->name, "then",
                                        closed(variant_schema(shape, 1U << i))));
    }
    json_object_set_new(schema, "allOf", variants);
    return schema;
}

json_t *shape_schema(const struct shape *shape)
{
    json_int_t least = (json_int_t)shape->least;
    json_int_t most = (json_int_t)shape->most;
    switch (shape->kind) {
    case SHAPE_ANY:
        break;
    case SHAPE_PROSE:
        return json_pack("{s[ssss]}", "type", "string", "number", "boolean", "null");
    case SHAPE_TEXT:
    case SHAPE_NAME:
        return json_pack("{s[sss]so*}", "type", "string", "number", "boolean", "examples",
                         shape->choices != NULL ? words_of(shape->choices) : NULL);
    case SHAPE_FLAG:
        return json_pack("{s[{ss}o]}", "anyOf", "type", "boolean", keyword_schema(flag_words));
    case SHAPE_KEYWORD:
        return keyword_schema(shape->choices);
    case SHAPE_QUANTITY:
        return quantity_schema(shape);
    case SHAPE_LIST:
        return json_pack("{sososIsI}", "type", collection_type("array", least == 0), "items",
                         shape_schema(shape->item), "minItems", least, "maxItems", most);
    case SHAPE_NAMES:
        return json_pack("{sososIsI}", "type", collection_type("object", least == 0),
                         "additionalProperties", shape_schema(shape->item), "minProperties", least,
                         "maxProperties", most);
    case SHAPE_KEYS:
        return keys_schema(shape);
    }
    return json_object();
}
