#include "trace/parse.h"

#include "base/suggest.h"
#include "trace/format.h"

#include <glib.h>
#include <jansson.h>

struct cursor {
    char *at;
    char *word; /* where the last field began */
};

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static void next_word(struct cursor *cursor)
{
    while (is_blank(*cursor->at))
        cursor->at++;
    cursor->word = cursor->at;
}

static bool take_number(struct cursor *cursor, uint64_t most, uint64_t *value)
{
    char *at = cursor->word;
    uint64_t number = 0;
    for (; *at >= '0' && *at <= '9'; at++)
        if (__builtin_mul_overflow(number, 10, &number) ||
            __builtin_add_overflow(number, (uint64_t)(*at - '0'), &number))
            return false;
    *value = number;
    cursor->at = at;
    return at != cursor->word && (is_blank(*at) || *at == '\0') && number <= most;
}

static bool take_index(struct cursor *cursor, unsigned count, uint8_t *index)
{
    uint64_t value = 0;
    bool good = take_number(cursor, UINT8_MAX, &value) && value < count;
    *index = (uint8_t)value;
    return good;
}

static bool take_word(struct cursor *cursor, const char *word)
{
    char *at = cursor->word;
    for (; *word != '\0'; at++, word++)
        if (*at != *word)
            return false;
    cursor->at = at;
    return is_blank(*at) || *at == '\0';
}

static bool take_owner(struct cursor *cursor, const struct run_info *info, uint8_t *owner)
{
    *owner = OWNER_HYPERVISOR;
    return take_word(cursor, TRACE_HYPERVISOR) || take_index(cursor, info->vm_count, owner);
}

/* The text is decoded in place, which never needs more room. */
static bool take_text(struct cursor *cursor, const char **text)
{
    size_t length = strlen(cursor->word);
    json_t *json = json_loads(cursor->word, JSON_DECODE_ANY, NULL);
    bool good = json_is_string(json);
    if (good) {
        g_strlcpy(cursor->word, json_string_value(json), length);
        *text = cursor->word;
        cursor->at = cursor->word + length;
    }
    json_decref(json);
    return good;
}

static bool take_field(struct cursor *cursor, enum event_field field, const struct run_info *info,
                       struct event *event)
{
    switch (field) {
    case FIELD_VM:
        return take_index(cursor, info->vm_count, &event->vm);
    case FIELD_IRQ:
        return take_index(cursor, info->vms[event->vm].irq_count, &event->irq);
    case FIELD_CPU:
        return take_index(cursor, MAX_CPUS, &event->cpu);
    case FIELD_OWNER:
        return take_owner(cursor, info, &event->vm);
    case FIELD_VICTIM:
        return take_owner(cursor, info, &event->detail);
    case FIELD_CAUSE:
        while (event->detail < EL2_CAUSES && !take_word(cursor, el2_cause_name(event->detail)))
            event->detail++;
        return event->detail < EL2_CAUSES;
    case FIELD_COUNTER:
        while (event->detail < COUNTER_KINDS && !take_word(cursor, counter_name(event->detail)))
            event->detail++;
        return event->detail < COUNTER_KINDS;
    case FIELD_MODE:
        return take_number(cursor, info->vms[event->vm].mode_count - 1, &event->a);
    case FIELD_VM_SET:
        return take_number(cursor, (1U << info->vm_count) - 1, &event->a);
    case FIELD_A:
        return take_number(cursor, UINT64_MAX, &event->a);
    case FIELD_B:
        return take_number(cursor, UINT64_MAX, &event->b);
    default:
        return take_text(cursor, &event->text);
    }
}

static struct place place_of(const struct line *line, const struct cursor *cursor)
{
    struct place place = line->place;
    place.column = (unsigned)(cursor->word - line->text) + 1;
    return place;
}

static bool refuse_field(const struct line *line, const struct cursor *cursor, enum event_kind kind,
                         enum event_field field, struct fault *fault)
{
    static const char *const expected[] = {
        [FIELD_NONE] = "the end of the line",
        [FIELD_VM] = "the number of a VM that the header lists",
        [FIELD_IRQ] = "the number of an interrupt that the header lists for this VM",
        [FIELD_CPU] = "a CPU from 0 to 3",
        [FIELD_OWNER] = "the number of a VM that the header lists, or 'hypervisor'",
        [FIELD_VICTIM] = "the number of a VM that the header lists, or 'hypervisor'",
        [FIELD_CAUSE] = "forward, maintenance, trap, message or rtm",
        [FIELD_COUNTER] = "the name of a PMU event",
        [FIELD_MODE] = "a mode that the header gives this VM",
        [FIELD_VM_SET] = "a bit set of VMs that the header lists",
        [FIELD_A] = "a whole number below 2^64",
        [FIELD_B] = "a whole number below 2^64",
        [FIELD_TEXT] = "a JSON string",
    };
    return fault_at(fault, place_of(line, cursor), "expected %s; write the line as TIME_NS %s%s",
                    expected[field], event_formats[kind].name, event_formats[kind].usage);
}

static bool refuse_kind(const struct line *line, const struct cursor *cursor, struct fault *fault)
{
    const char *names[EVENT_KINDS + 1] = {NULL};
    for (unsigned kind = 0; kind < EVENT_KINDS; kind++)
        names[kind] = event_formats[kind].name;
    g_autofree char *word = g_strndup(cursor->word, MIN(strcspn(cursor->word, " \t"), 40));
    g_autofree char *shown = g_strescape(word, NULL);
    return fault_at(fault, place_of(line, cursor), "unknown event '%s'; %s", shown,
                    suggest(word, names).text);
}

bool parse_event(const struct run_info *info, const struct line *line, struct event *event,
                 struct fault *fault)
{
    struct cursor cursor = {line->text, line->text};
    *event = (struct event){0};
    next_word(&cursor);
    if (!take_number(&cursor, INT64_MAX, &event->time_ns))
        return fault_at(fault, place_of(line, &cursor),
                        "expected a time in whole nanoseconds; mend or remove the line");
    next_word(&cursor);
    unsigned kind = 0;
    while (kind < EVENT_KINDS && !take_word(&cursor, event_formats[kind].name))
        kind++;
    if (kind == EVENT_KINDS)
        return refuse_kind(line, &cursor, fault);
    event->kind = (enum event_kind)kind;
    for (const enum event_field *field = event_formats[kind].fields;; field++) {
        next_word(&cursor);
        if (*field == FIELD_NONE && *cursor.at == '\0')
            return true;
        if (*field == FIELD_NONE || !take_field(&cursor, *field, info, event))
            return refuse_field(line, &cursor, event->kind, *field, fault);
    }
}
