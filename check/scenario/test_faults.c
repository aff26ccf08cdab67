#include "samples.h"

/* A change to small.scn, and the line, column and words that it must get. */
static const struct {
    const char *from;
    const char *to;
    const char *place;
    const char *words;
} mistakes[] = {
    {"duration", "duraton", "2:1", "unknown key 'duraton'; did you mean 'duration'?"},
    {"duration: 10ms\n", "", "1:1", "'duration' is missing"},
    {"10ms", "", "2:10", "there is no value"},
    {"10ms", "500", "2:11", "has no unit"},
    {"10ms", "1,5ms", "2:11", "decimal point"},
    {"500us", "1,5ms", "8:37", "decimal point"},
    {"1MiB", "1MB", "17:34", "write 1MiB"},
    {"format: 1", "format: 2\nfuture: key", "1:9", "upgrade"},
    {"format: 1", "duration: 1s", "2:1", "given twice, first at line 1"},
    {"format: 1", "Duration: 1s", "2:1", "given twice"},
    {"format: 1", "warmup: 10ms", "1:9", "shorten the warmup"},
    {"format: 1", "seed: 9223372036854775808", "1:7", "out of range"},
    {"format: 1", "platform: zcu102", "1:11", "the one built in is zcu104"},
    {"format: 1", "platform: {cpu.clok: 1GHz}", "1:12", "did you mean 'cpu.clock'?"},
    {"format: 1", "platform: {l2.ways: 3}", "1:21", "power of two"},
    {"format: 1", "description: a: b", "1:15", "in quotes"},
    {"format: 1", "description: 'open", "1:14", "close them"},
    {"format: 1", "description: \"\\0\"", "1:14", "NUL"},
    {"format: 1", "description: \u00e9\033", "1:15", "U+001B"},
    {"format: 1", "description: !include a", "1:14", "the tag !include"},
    {"format: 1", "definitions: &a [*a]", "1:18", "no anchor"},
    {"format: 1", "%TAG ! a\n---", "1:1", "remove this line"},
    {"format: 1", "<<: 1", "1:5", "merges maps"},
    {"format: 1", "[a]: 1", "1:1", "must be a word"},
    {"policies:", "---\npolicies:", "19:1", "second document"},
    {"  main:", "\tmain:", "4:1", "a tab is used for indentation; indent with spaces"},
    {"    cpus: [0]", "\tcpus: [0]", "6:1", "a tab is used for indentation"},
    {"    cpus: [0]", "  \u00a0 cpus: [0]", "6:3", "no-break space"},
    {"duration: ", "duration:\u00a0", "2:10", "no-break space follows the colon"},
    {"format: 1", "```yaml", "1:1", "Markdown"},
    {"    cpus: [1]", "   cpus: [1]", "11:4", "line up"},
    {"priority: 128}", "priority: 128", "9:8", "close the brace (in what starts at line 8)"},
    {"priority: 128", "priority:128", "8:44", "a space after the colon"},
    {"priority: 128", "priority: 256", "8:54", "from 0 to 255"},
    {"priority: 128", "line: 1", "8:44", "does not go with 'source: timer'"},
    {"priority: 128", "cpu: 1", "8:49", "does not have CPU 1"},
    {"priority: 128", "jitter: 1ms", "8:52", "next period"},
    {"period: 500us, ", "", "8:13", "'period' is missing"},
    {"source: timer, ", "", "8:13", "'source' is missing"},
    {"timer,", "pl, line: 3,", "15:15", "line 3 is given twice: 'tick' of VM 'main'"},
    {"tick:", "a: &t {source: timer, period: 1s}\n      b: *t\n      c:", "10:19", "only 2 timers"},
    {"tick:", "\"a\\nb\":", "8:7", "control character"},
    {"ASIL-D", "ASIL-E", "5:18", "unknown value 'ASIL-E'"},
    {"[1]", "[0]", "11:11", "CPU 0 is given twice: VM 'main'"},
    {"[1]", "[1, 1]", "11:15", "CPU 1 is given twice"},
    {"[1]", "[4]", "11:12", "from 0 to 3"},
    {"[1]", "[]", "11:11", "empty"},
    {"[1]", "1", "11:11", "square brackets: [1]"},
    {"[1]", "[1]\n    guest: gone.elf", "12:12", "there is no file 'gone.elf'"},
    {"line: 3", "line: 3\n        storms: [{start: 2ms, stop: 1ms, period: 1us}]", "16:37",
     "after 2ms"},
    {"line: 3", "line: 3\n        storms: [{period: 1us}, {period: 2us}]", "16:33", "no overlap"},
    {"1MiB", "1MiB, width: 3", "17:47", "use 1, 2, 4"},
    {"1MiB", "1MiB, stride: 4", "17:48", "overlap"},
    {"1MiB", "4B", "17:34", "less than one access"},
    {"write, size: 1MiB", "device", "17:16", "touches no register"},
    {"write, size: 1MiB", "copy, size: 1GiB}, {op: read, size: 1GiB", "9:3", "needs 3 GiB"},
    {"write, size: 1MiB", "copy, size: 1GiB", "9:3", "needs 2 GiB besides its code"},
    {"[video]", "[vidoe]", "23:37",
     "unknown interrupt 'vidoe' in VM 'other'; did you mean 'video'?"},
    {"[video]", "[video, video]", "23:44", "given twice"},
    {"other: [", "otter: [", "23:7", "unknown VM 'otter'; did you mean 'other'?"},
    {"other: [{budget: 1000, mask: [video]", "main: [{budget: 1, mask: [tick]", "23:7",
     "most critical"},
    {"1000", "4294967297", "23:24", "from 1 to 4294967295"},
    {"1000", "0", "23:24", "out of range"},
    {"5ms", "5ms\n    count: br_mis_pred", "22:12", "does not count the PMU event 'br_mis_pred'"},
    {"5ms", "5ms\n    count: 0x10", "22:12", "does not count the PMU event '0x10'"},
    {"graded:", "q: {kind: qos-feedback, period: 1ms, reference: 1, modes: {}}\n  g:", "19:6",
     "either 'job"},
};

START_TEST(a_mistake_gets_its_place_and_its_mend)
{
    const char *text = refusal(small_with(mistakes[_i].from, mistakes[_i].to), NULL);
    assert_contains(text, mistakes[_i].words);
    assert_contains(text, text_of("x.scn:%s: ", mistakes[_i].place));
}

START_TEST(an_empty_or_unreadable_file_is_named)
{
    assert_contains(refusal("", NULL), "x.scn:1:1: the file is empty");
    assert_contains(refusal("# nothing\n", NULL), "x.scn:1:1: the file is empty");
    assert_contains(refusal("just words", NULL), "x.scn:1:1: this is not a scenario");
    struct fault fault;
    ck_assert_ptr_null(scenario_load("gone.scn", NULL, &fault));
    ck_assert_str_eq(fault.text, "gone.scn: cannot read: No such file or directory");
    ck_assert_ptr_null(scenario_load(".", NULL, &fault));
    ck_assert_str_eq(fault.text, ".: cannot read: Is a directory");
}

static const char *repeated(const char *start, const char *format, unsigned count)
{
    g_autoptr(GString) text = g_string_new(start);
    for (unsigned i = 1; i <= count; i++)
        g_string_append_printf(text, format, i, i, i - 1, i - 1);
    return text_of("%s", text->str);
}

START_TEST(a_file_past_a_limit_is_refused)
{
    assert_contains(refusal(repeated("a: ", "[", 100000), NULL), "limit of 32 levels");
    assert_contains(refusal(repeated("", "# %u ..............\n", 60000), NULL), "limit of 1 MiB");
    assert_contains(refusal(repeated("a0: &a0 x\n", "a%u: &a%u [*a%u, *a%u]\n", 30), NULL),
                    "limit of 200000 values");
    const char *long_text = repeated("a: &a ", "x", 100000);
    assert_contains(refusal(repeated(long_text, "\nb%u: *a", 200), NULL), "limit of 200000 values");
    assert_contains(refusal(repeated("a0: &a0 x\n", "a%u: &a%u [*a%u]\n", 40), NULL),
                    "limit of 32 levels");
    assert_contains(refusal(repeated(sample("small.scn"), "  p%u: {kind: none}\n", 256), NULL),
                    "x.scn:279:3: policies: one policy too many: the limit is 256");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_mistake_gets_its_place_and_its_mend, 0, G_N_ELEMENTS(mistakes));
    tcase_add_test(tests, an_empty_or_unreadable_file_is_named);
    tcase_add_test(tests, a_file_past_a_limit_is_refused);
}
