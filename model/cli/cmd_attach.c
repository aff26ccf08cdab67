#include "base/data.h"
#include "base/inputs.h"
#include "base/json.h"
#include "base/output.h"
#include "base/table.h"
#include "cli/cli.h"
#include "qemu-bridge/amd/attach.h"
#include "qemu-bridge/remote-port/socket.h"

#include <glib.h>
#include <inttypes.h>

#define US UINT64_C(1000)
#define MS (1000 * US)
#define S (1000 * MS)
#define MHZ UINT64_C(1000000)

static const char *const machine_options[] = {"dtb", "guest", "quantum", "qemu-arg"};

static bool check_usage(const struct arguments *arguments, struct fault *fault)
{
    bool starts = cli_text(arguments, "qemu");
    if (starts + !!cli_text(arguments, "listen") + !!cli_text(arguments, "connect") != 1)
        return fault_set(fault, STATUS_INPUT,
                         "give one of --qemu, to start AMD's QEMU, and --listen or --connect, to "
                         "join one that you start");
    if (starts && !cli_text(arguments, "dtb"))
        return fault_set(fault, STATUS_INPUT,
                         "--qemu needs --dtb, a co-simulation tree such as zcu102-arm.cosim.dtb");
    for (size_t i = 0; i < G_N_ELEMENTS(machine_options) && !starts; i++)
        if (cli_text(arguments, machine_options[i]))
            return fault_set(fault, STATUS_INPUT,
                             "--%s is for a QEMU that irqsim starts; leave it out, or use --qemu",
                             machine_options[i]);
    return true;
}

static bool read_options(const struct arguments *arguments, struct logic_options *options,
                         struct fault *fault)
{
    uint64_t silence_ns = 30 * S;
    unsigned verilog = false;
    options->duration_ns = cli_text(arguments, "qemu") ? 10 * MS : UINT64_MAX;
    options->generator_hz = 100 * MHZ;
    bool valid =
        cli_quantity(arguments, "duration", QUANTITY_NS, US, 86400 * S, &options->duration_ns,
                     fault) &&
        cli_quantity(arguments, "clock", QUANTITY_HZ, MHZ, 1000 * MHZ, &options->generator_hz,
                     fault) &&
        cli_quantity(arguments, "timeout", QUANTITY_NS, MS, 86400 * S, &silence_ns, fault) &&
        cli_choice(arguments, "generator", &verilog, fault);
    options->silence_ms = (int)(silence_ns / MS);
    options->verilog = verilog;
    return valid;
}

static bool start_qemu(const struct arguments *arguments, const struct logic_options *options,
                       struct logic_figures *figures, struct fault *fault)
{
    const char *guest = cli_text(arguments, "guest");
    g_autofree char *demo = guest ? NULL : data_path("guests/generator-demo.elf", fault);
    struct zynqmp_options machine = {
        .qemu = cli_text(arguments, "qemu"),
        .device_tree = cli_text(arguments, "dtb"),
        .guest = guest ? guest : demo,
        .quantum_ns = 100 * US,
        .more_arguments = cli_list(arguments, "qemu-arg"),
        .console = arguments->json ? stderr : stdout,
    };
    if (!machine.guest)
        return fault_prefix(fault, "give a --guest, or build irqsim with gcc-aarch64-linux-gnu");
    return cli_quantity(arguments, "quantum", QUANTITY_NS, US, S, &machine.quantum_ns, fault) &&
           attach_to_new(&machine, options, figures, fault);
}

static int await_qemu(const char *address, int timeout_ms, struct fault *fault)
{
    struct rp_listener *listener = rp_listen(address, fault);
    if (!listener)
        return -1;
    fprintf(stderr, "Waiting for QEMU at %s\n", rp_listener_address(listener));
    int socket = rp_accept(listener, timeout_ms, fault);
    rp_listener_close(listener);
    return socket;
}

static bool attach(const struct arguments *arguments, const struct logic_options *options,
                   struct logic_figures *figures, struct fault *fault)
{
    if (cli_text(arguments, "qemu"))
        return start_qemu(arguments, options, figures, fault);
    const char *address = cli_text(arguments, "listen");
    int socket = address ? await_qemu(address, options->silence_ms, fault)
                         : rp_connect(cli_text(arguments, "connect"), fault);
    return socket >= 0 && attach_to_running(socket, options, figures, fault);
}

static void print_json(const struct logic_figures *figures)
{
    json_t *lines = json_array();
    for (unsigned line = 0; line < GENERATOR_LINES; line++)
        json_array_append_new(lines,
                              json_pack("{sisisoso}", "line", line, "id", GENERATOR_GIC_ID(line),
                                        "raised", json_count(figures->raised[line]), "acknowledged",
                                        json_count(figures->acknowledged[line])));
    json_print(json_pack("{sisosososo}", "format", 1, "simulated_ns", json_count(figures->time_ns),
                         "reads", json_count(figures->reads), "writes", json_count(figures->writes),
                         "lines", lines),
               stdout);
}

static void print_table(const struct logic_figures *figures)
{
    printf("\nIn %s of guest time the generator had %" PRIu64 " reads and %" PRIu64 " writes.\n",
           quantity_rounded(QUANTITY_NS, (double)figures->time_ns).text, figures->reads,
           figures->writes);
    struct table *table = table_new(">line", ">GIC ID", ">raised", ">acknowledged", NULL);
    for (unsigned line = 0; line < GENERATOR_LINES; line++) {
        if (figures->raised[line] == 0)
            continue;
        table_cell(table, "%u", line);
        table_cell(table, "%u", GENERATOR_GIC_ID(line));
        table_cell(table, "%" PRIu64, figures->raised[line]);
        table_cell(table, "%" PRIu64, figures->acknowledged[line]);
    }
    table_finish(table, stdout, 2);
}

static struct output *open_transcript(const struct arguments *arguments, struct fault *fault)
{
    const char *const inputs[] = {"qemu", "dtb", "guest"};
    for (size_t i = 0; i < G_N_ELEMENTS(inputs); i++)
        if (cli_text(arguments, inputs[i]))
            inputs_note(cli_text(arguments, inputs[i]));
    const char *path = cli_text(arguments, "transcript");
    if (!output_is_stdout(path))
        return output_open(path, fault);
    fault_set(fault, STATUS_INPUT, "the results take standard output; give --transcript a file");
    return NULL;
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    struct logic_options options = {0};
    struct logic_figures figures = {0};
    struct output *transcript = NULL;
    if (!check_usage(arguments, fault) || !read_options(arguments, &options, fault))
        return fault->status;
    if (cli_text(arguments, "transcript")) {
        transcript = open_transcript(arguments, fault);
        if (!transcript)
            return fault->status;
        options.transcript = output_stream(transcript);
    }

    bool done = attach(arguments, &options, &figures, fault);
    /* A conversation that went wrong is the one most worth reading. */
    struct fault lesser;
    if (transcript && figures.packets > 0)
        done = output_commit(transcript, done ? fault : &lesser) && done;
    else
        output_discard(transcript);
    if (!done)
        return fault->status;
    (arguments->json ? print_json : print_table)(&figures);
    return STATUS_DONE;
}

const struct command cmd_attach = {
    .name = "attach",
    .summary = "Be the programmable logic of AMD's QEMU",
    .description =
        "Puts the interrupt generator at 0xA0000000 of the ZynqMP that AMD's QEMU emulates, over "
        "remote-port, with its lines on GIC IDs 121-128 and 136-143. It starts your QEMU with a "
        "bare-metal guest, or joins one that you start.\nThis tests a guest's use of the "
        "generator. It predicts no timing: QEMU keeps its own time, which no interference "
        "stretches, and no RTM runs. For timing, give a scenario's VM a guest and use irqsim run.",
    .examples = "irqsim attach --qemu ./qemu-system-aarch64 --dtb zcu102-arm.cosim.dtb\n"
                "irqsim attach --listen unix:pl.sock",
    .shared_options = OPTION_JSON,
    .options =
        (const struct command_option[]){
            {.name = "qemu", .value = "FILE", .help = "Start this qemu-system-aarch64 of AMD's"},
            {.name = "dtb", .value = "FILE", .help = "Its co-simulation device tree"},
            {.name = "guest",
             .value = "FILE",
             .help = "The ELF file for core 0; by default a demonstration of all 16 lines"},
            {.name = "quantum",
             .value = "TIME",
             .help = "How late an interrupt may reach the guest; by default 100us"},
            {.name = "qemu-arg",
             .value = "WORD",
             .help = "One more word for QEMU's command line",
             .repeats = true},
            {.name = "listen",
             .value = "ADDRESS",
             .help = "Wait for your QEMU at unix:PATH, tcp:PORT or tcp:HOST:PORT"},
            {.name = "connect", .value = "ADDRESS", .help = "Join your QEMU, which listens there"},
            {.name = "duration",
             .value = "TIME",
             .help = "Guest time; by default 10ms with --qemu, else until QEMU leaves"},
            {.name = "generator",
             .value = "twin|verilog",
             .help = "The fast twin, which is the default, or the Verilog itself"},
            {.name = "clock", .value = "RATE", .help = "The generator's clock; by default 100MHz"},
            {.name = "timeout",
             .value = "TIME",
             .help = "The longest wait for QEMU, in real time; by default 30s"},
            {.name = "transcript", .value = "FILE", .help = "Write every packet to this file"},
            {0},
        },
    .run = run,
};
