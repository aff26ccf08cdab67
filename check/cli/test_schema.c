/* The schema, as an independent validator reads it. */
#include "support/support.h"

/* Debian's own Python, which has Debian's modules. */
#define PYTHON "/usr/bin/python3"

/* Validates each scenario, and prints what is wrong with it. */
static struct outcome validate(const char *files)
{
    return shell("irqsim schema > schema.json; " PYTHON " -c '\n"
                 "import json, sys, yaml, jsonschema\n"
                 "schema = json.load(open(\"schema.json\"))\n"
                 "jsonschema.Draft7Validator.check_schema(schema)\n"
                 "for path in sys.argv[1:]:\n"
                 "    data = yaml.safe_load(open(path))\n"
                 "    for error in jsonschema.Draft7Validator(schema).iter_errors(data):\n"
                 "        print(path, error.json_path, error.validator)\n"
                 "' %s",
                 files);
}

START_TEST(every_scenario_of_ours_passes)
{
    shell("sed 's/ASIL-D/asil-d/; s/timer/Timer/; s/500us/500 \u00b5s/; s/1000/1_000/' "
          "\"$SOURCE/check/scenario/small.scn\" > spelt.scn");
    shell("find \"$SOURCE\"/{model,scenarios,check/compat,check/scenario} -name '*.scn' "
          "-exec cp --backup=numbered -t . {} +");
    struct outcome outcome = validate("*.scn*");
    ck_assert_str_eq(outcome.err, "");
    ck_assert_str_eq(outcome.out, "");
}

START_TEST(mistakes_fail)
{
    shell("change() { sed \"$2\" \"$SOURCE/check/scenario/small.scn\" > $1; };"
          "change a s/priority/line/; change b s/1MiB/1MB/; change c /line:/d; "
          "change d s/QM/QA/; change e s/10ms/10/; change f 's/\\[1]/[4]/'");
    ck_assert_str_eq(validate("a b c d e f").out, "a $.vms.main.irqs.tick additionalProperties\n"
                                                  "b $.vms.other.irqs.video.work[0].size pattern\n"
                                                  "c $.vms.other.irqs.video required\n"
                                                  "d $.vms.other.criticality anyOf\n"
                                                  "e $.duration type\n"
                                                  "f $.vms.other.cpus[0] maximum\n");
}

void add_tests(TCase *tests)
{
    int status = 0;
    if (!g_spawn_command_line_sync(PYTHON " -c 'import yaml, jsonschema'", NULL, NULL, &status,
                                   NULL) ||
        status != 0)
        skip_all("python3-jsonschema or python3-yaml is not installed");
    tcase_add_test(tests, every_scenario_of_ours_passes);
    tcase_add_test(tests, mistakes_fail);
}
