#include "base/json.h"
#include "cli/cli.h"
#include "scenario/grammar.h"
#include "scenario/platform_file.h"

/* The grammar leaves this key to its reader, since the parameters are a list of their own. */
static void describe_platform(json_t *platform)
{
    json_t *keys = json_pack("{s{ssss}}", "base", "type", "string", "description",
                             "zcu104 (default), or the path of a platform file");
    for (size_t i = 0; i < PARAMETER_COUNT; i++)
        json_object_set_new(keys, platform_parameters[i].key,
                            json_pack("{ss}", "description", platform_parameters[i].meaning));
    json_object_update_new(platform, json_pack("{s[ss]sosb}", "type", "string", "object",
                                               "properties", keys, "additionalProperties", 0));
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    (void)arguments, (void)fault;
    json_t *schema = json_pack("{ssss}", "$schema", "http://json-schema.org/draft-07/schema#",
                               "title", "irqsim scenario");
    json_object_update_new(schema, shape_schema(&scenario_shape));
    describe_platform(json_object_get(json_object_get(schema, "properties"), "platform"));
    json_print(schema, stdout);
    return STATUS_DONE;
}

const struct command cmd_schema = {
    .name = "schema",
    .summary = "Print the JSON Schema of scenarios",
    .description = "Prints the schema with which an editor completes and checks a scenario. It is "
                   "also installed, as share/irqsim/schema/scenario.json.",
    .examples = "irqsim schema > scenario.schema.json",
    .run = run,
};
