#include "cli/arguments.h"

#include "base/inputs.h"
#include "base/suggest.h"
#include "cli/commands.h"

#include <sched.h>
#include <string.h>

enum {
    MAX_JOBS = 1024
};

struct given_options {
    const struct command *command;
    GPtrArray *options;
    GPtrArray *values; /* for each option, an array of what it was given */
    GPtrArray *operands;
    GPtrArray *overrides;
};

/* It has storage from the start, so that it ends with NULL even while it is empty. */
static GPtrArray *word_list(void)
{
    return g_ptr_array_new_null_terminated(1, g_free, TRUE);
}

static const char *const *words_of(const GPtrArray *list)
{
    return (const char *const *)list->pdata;
}

static const struct command_option *option_at(const struct given_options *given, unsigned index)
{
    return given->options->pdata[index];
}

/* By name, or else by letter. Gives the number of options if there is none. */
static unsigned find(const struct given_options *given, const char *name, char letter)
{
    unsigned i = 0;
    while (i < given->options->len && (name != NULL ? strcmp(option_at(given, i)->name, name) != 0
                                                    : option_at(given, i)->letter != letter))
        i++;
    return i;
}

static bool refuse_option(const struct given_options *given, const char *word, struct fault *fault)
{
    g_autoptr(GPtrArray) names = word_list();
    for (unsigned i = 0; i < given->options->len; i++)
        g_ptr_array_add(names, g_strconcat("--", option_at(given, i)->name, NULL));
    g_autofree char *name = g_strndup(word, strcspn(word, "="));
    return fault_set(fault, STATUS_INPUT, "unknown option '%.60s'; %s", name,
                     suggest(name, words_of(names)).text);
}

/* Takes the option at `*words`, and leaves that at the last word used. */
static bool take_option(struct given_options *given, char *const **words, struct fault *fault)
{
    const char *word = **words;
    bool is_long = word[1] == '-';
    const char *rest = is_long ? word + strcspn(word, "=") : word + 2;
    g_autofree char *name = is_long ? g_strndup(word + 2, (size_t)(rest - word - 2)) : NULL;
    unsigned index = find(given, name, word[1]);
    if (index == given->options->len)
        return refuse_option(given, word, fault);

    const struct command_option *option = option_at(given, index);
    const char *value = rest + (rest[0] == '=');
    if (option->value == NULL && rest[0] != '\0')
        return fault_set(fault, STATUS_INPUT, "--%s takes no value", option->name);
    if (option->value != NULL && rest[0] == '\0') {
        /* One of our own options here means that the value was forgotten. */
        value = *++*words;
        if (value == NULL ||
            (g_str_has_prefix(value, "--") && find(given, value + 2, 0) < given->options->len))
            return fault_set(fault, STATUS_INPUT, "%s needs a value: %s", word, option->value);
    }
    GPtrArray *values = given->values->pdata[index];
    if (values->len > 0 && option->value != NULL && !option->repeats)
        return fault_set(fault, STATUS_INPUT, "--%s is given twice; give it once", option->name);
    g_ptr_array_add(values, g_strdup(value));
    return true;
}

static bool take_words(struct given_options *given, char *const *words, struct fault *fault)
{
    for (bool only_operands = false; *words != NULL; words++) {
        if (only_operands || (*words)[0] != '-' || (*words)[1] == '\0')
            g_ptr_array_add(given->operands, g_strdup(*words));
        else if (strcmp(*words, "--") == 0)
            only_operands = true;
        else if (!take_option(given, &words, fault))
            return false;
    }
    return true;
}

static bool check_complete(const struct arguments *arguments, struct fault *fault)
{
    const struct command *command = arguments->given->command;
    if (arguments->operand_count < command->least_operands)
        return fault_set(fault, STATUS_INPUT, "needs %s", command->operands);
    if (arguments->operand_count > command->most_operands)
        return fault_set(fault, STATUS_INPUT, "one argument too many: '%.200s'",
                         arguments->operands[command->most_operands]);
    for (const struct command_option *own = command->options; own && own->name; own++)
        if (own->required && !cli_flag(arguments, own->name))
            return fault_set(fault, STATUS_INPUT, "needs --%s %s", own->name, own->value);
    return true;
}

/* Those that this process may use, which in a container or a batch job is fewer than there are. */
static unsigned processors(void)
{
    cpu_set_t set;
    return sched_getaffinity(0, sizeof set, &set) == 0 ? (unsigned)CPU_COUNT(&set)
                                                       : g_get_num_processors();
}

static bool take_shared(struct given_options *given, struct arguments *arguments,
                        struct fault *fault)
{
    uint64_t jobs = processors();
    uint64_t seed = 0;
    if (!cli_quantity(arguments, "jobs", QUANTITY_COUNT, 1, MAX_JOBS, &jobs, fault) ||
        !cli_quantity(arguments, "seed", QUANTITY_COUNT, 0, MAX_SEED, &seed, fault))
        return false;
    for (const char *const *set = cli_list(arguments, "set"); *set != NULL; set++)
        g_ptr_array_add(given->overrides, g_strdup(*set));
    if (cli_flag(arguments, "seed"))
        g_ptr_array_add(given->overrides, g_strdup_printf("seed=%ju", (uintmax_t)seed));
    arguments->overrides = words_of(given->overrides);
    arguments->jobs = (unsigned)jobs;
    arguments->json = cli_flag(arguments, "json");
    arguments->policy = cli_text(arguments, "policy");
    return true;
}

bool arguments_want_help(char *const *words)
{
    for (; *words != NULL && strcmp(*words, "--") != 0; words++)
        if (strcmp(*words, "--help") == 0 || strcmp(*words, "-h") == 0)
            return true;
    return false;
}

bool arguments_parse(const struct command *command, char *const *words, struct arguments *arguments,
                     struct fault *fault)
{
    struct given_options *given = g_new(struct given_options, 1);
    *given =
        (struct given_options){command, command_options(command),
                               g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref),
                               word_list(), word_list()};
    for (unsigned i = 0; i < given->options->len; i++)
        g_ptr_array_add(given->values, word_list());
    *arguments = (struct arguments){.given = given};
    if (!take_words(given, words, fault))
        return false;
    arguments->operands = words_of(given->operands);
    arguments->operand_count = given->operands->len;
    for (size_t i = 0; i < arguments->operand_count; i++)
        inputs_note(arguments->operands[i]);
    return check_complete(arguments, fault) && take_shared(given, arguments, fault);
}

void arguments_clear(struct arguments *arguments)
{
    g_ptr_array_unref(arguments->given->options);
    g_ptr_array_unref(arguments->given->values);
    g_ptr_array_unref(arguments->given->operands);
    g_ptr_array_unref(arguments->given->overrides);
    g_free(arguments->given);
}

const char *const *cli_list(const struct arguments *arguments, const char *name)
{
    static const char *const none[] = {NULL};
    const struct given_options *given = arguments->given;
    unsigned index = find(given, name, 0);
    return index < given->options->len ? words_of(given->values->pdata[index]) : none;
}

const char *cli_text(const struct arguments *arguments, const char *name)
{
    return cli_list(arguments, name)[0];
}

bool cli_flag(const struct arguments *arguments, const char *name)
{
    return cli_text(arguments, name) != NULL;
}

bool cli_quantity(const struct arguments *arguments, const char *name, enum quantity quantity,
                  uint64_t least, uint64_t most, uint64_t *value, struct fault *fault)
{
    const char *text = cli_text(arguments, name);
    return text == NULL || quantity_parse_within(quantity, text, least, most, value, fault) ||
           fault_prefix(fault, "--%s", name);
}

bool cli_choice(const struct arguments *arguments, const char *name, unsigned *value,
                struct fault *fault)
{
    const char *text = cli_text(arguments, name);
    if (text == NULL)
        return true;
    g_auto(GStrv) owned =
        option_choices(option_at(arguments->given, find(arguments->given, name, 0)));
    const char *const *choices = (const char *const *)owned;
    int index = keyword_index(text, choices);
    if (index < 0)
        return fault_set(fault, STATUS_INPUT, "--%s: unknown value '%.60s'; %s", name, text,
                         suggest(text, choices).text);
    *value = (unsigned)index;
    return true;
}
