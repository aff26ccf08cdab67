// One line of the generator, with its page of registers (model/soc/generator/registers.h).
// A write that shares a clock edge with a cycle acts after that cycle.
`default_nettype none

module irq_generator_line (
    input wire        clk_i,
    input wire        rst_ni,
    input wire        tick_i,
    input wire [ 3:0] index_i,
    input wire [63:0] now_i,
    input wire [63:0] coming_i,  // now_i + 1

    input  wire        write_i,
    input  wire [ 3:0] write_page_i,
    input  wire [ 6:0] write_offset_i,
    input  wire [31:0] write_data_i,
    input  wire [ 6:0] read_offset_i,
    output reg  [31:0] read_data_o,

    input  wire [15:0] holds_up_i,
    output wire        holds_up_o,  // a group with this line in it cannot fire in the coming cycle
    output reg         fired_o,
    output reg         irq_o
);
    localparam [6:0] ID = 7'h00, STATUS = 7'h04, NOW_LO = 7'h08, NOW_HI = 7'h0c;
    localparam [6:0] RAISES = 7'h10, ACKS = 7'h14, RAISED_AT = 7'h18, CONTROL = 7'h1c;
    localparam [6:0] START_LO = 7'h20, START_HI = 7'h24, PERIOD_LO = 7'h28, PERIOD_HI = 7'h2c;
    localparam [6:0] JITTER = 7'h30, SEED = 7'h34, BURST = 7'h38, GAP = 7'h3c;
    localparam [6:0] STORM_START_LO = 7'h40, STORM_START_HI = 7'h44;
    localparam [6:0] STORM_STOP_LO = 7'h48, STORM_STOP_HI = 7'h4c, STORM_PERIOD = 7'h50;
    localparam [6:0] GROUP = 7'h54, PATIENCE = 7'h58, PEERS = 7'h5c;
    localparam [6:0] ACK = 7'h60, TRIGGER = 7'h64, CLAIM = 7'h68, DONE = 7'h6c;

    localparam [31:0] IDENTITY = 32'h49514701;
    localparam [2:0] PULSE_CYCLES = 3'd4;
    localparam [3:0] SPACING_CYCLES = 4'd8;

    reg [63:0] start_q, period_q, storm_start_q, storm_stop_q;
    reg [31:0] raises_q, acks_q, raised_at_q, jitter_q, seed_q, burst_q, gap_q;
    reg [31:0] storm_period_q, patience_q, burst_left_q;
    reg [15:0] group_q, peers_q;
    reg run_q, level_q, triggered_q, waiting_q, claimed_q, held_q, pulse_q;

    // The bus.
    wire own_write = write_i && write_page_i == index_i;
    wire obeyed = own_write || (write_i && peers_q[write_page_i]);
    wire named = obeyed && write_data_i[{1'b0, index_i}];
    wire arms_storm = own_write && write_offset_i == STORM_PERIOD;
    wire lowers = own_write && (write_offset_i == ACK || write_offset_i == CONTROL);
    wire group_moves_on = obeyed && write_offset_i == DONE && |(write_data_i[15:0] & group_q);

    // The coming cycle.
    wire rested, pulse_over, gap_over, storm_due, impatient;
    wire [31:0] late, unused_fraction;
    assign {late, unused_fraction} = {32'd0, seed_q} * {32'd0, jitter_q} + {32'd0, seed_q};

    wire grouped = |group_q;
    wire bursting = |burst_left_q;
    wire storms = |storm_period_q && coming_i >= storm_start_q && coming_i < storm_stop_q;
    wire due = run_q && coming_i >= start_q + {32'd0, late};
    wire free = !grouped || (!claimed_q && (!waiting_q || impatient));
    wire ready = due && rested && free && !bursting;
    assign holds_up_o = run_q && !storms && !ready;

    // A storm lets periods pass unused. Causes that fall in one cycle make one raise.
    wire starts_period = tick_i && (storms ? due : ready && !(|(group_q & holds_up_i)));
    wire period_fires = starts_period && !storms;
    wire burst_fires = tick_i && rested && !storms && bursting && gap_over;
    wire storm_fires = tick_i && rested && storms && storm_due;
    wire fires = period_fires || burst_fires || storm_fires || (tick_i && rested && triggered_q);

    wire held_d = (held_q || (fires && level_q)) && !lowers;
    wire pulse_d = (pulse_q && !(tick_i && pulse_over)) || (fires && !level_q);

    // xorshift32
    wire [31:0] seed_a = seed_q ^ (seed_q << 13);
    wire [31:0] seed_b = seed_a ^ (seed_a >> 17);
    wire [31:0] seed_d = seed_b ^ (seed_b << 5);

    irq_generator_wait #(.WIDTH(4)) u_spacing (
        .clk_i(clk_i), .rst_ni(rst_ni), .tick_i(tick_i),
        .load_i(fires), .cycles_i(SPACING_CYCLES), .over_o(rested)
    );
    irq_generator_wait #(.WIDTH(3)) u_pulse (
        .clk_i(clk_i), .rst_ni(rst_ni), .tick_i(tick_i),
        .load_i(fires), .cycles_i(PULSE_CYCLES), .over_o(pulse_over)
    );
    irq_generator_wait u_gap (
        .clk_i(clk_i), .rst_ni(rst_ni), .tick_i(tick_i),
        .load_i(period_fires || burst_fires), .cycles_i(gap_q), .over_o(gap_over)
    );
    irq_generator_wait u_storm (
        .clk_i(clk_i), .rst_ni(rst_ni), .tick_i(tick_i),
        .load_i(storm_fires || arms_storm), .cycles_i(arms_storm ? 32'd0 : storm_period_q),
        .over_o(storm_due)
    );
    irq_generator_wait u_patience (
        .clk_i(clk_i), .rst_ni(rst_ni), .tick_i(tick_i),
        .load_i(period_fires || group_moves_on), .cycles_i(patience_q), .over_o(impatient)
    );

    always @(posedge clk_i) begin
        // From a flip-flop, since the GIC would take a glitch for an edge.
        irq_o <= held_d || pulse_d;
        held_q <= held_d;
        pulse_q <= pulse_d;
        fired_o <= fires;

        if (fires) begin
            triggered_q <= 1'b0;
            raises_q <= raises_q + 32'd1;
            raised_at_q <= coming_i[31:0];
        end
        if (starts_period) begin
            // A group's period counts from its last round, so a slow round is not made up for.
            start_q <= (grouped ? coming_i : start_q) + period_q;
            seed_q <= seed_d;
            run_q <= grouped || |period_q;
        end
        if (period_fires) begin
            burst_left_q <= |burst_q ? burst_q - 32'd1 : 32'd0;
            waiting_q <= grouped;
        end
        if (burst_fires) burst_left_q <= burst_left_q - 32'd1;
        if (tick_i && storms) burst_left_q <= 32'd0;

        if (named && write_offset_i == TRIGGER) triggered_q <= 1'b1;
        if (named && write_offset_i == CLAIM) claimed_q <= 1'b1;
        if (named && write_offset_i == DONE) {claimed_q, waiting_q} <= 2'b00;
        if (own_write) begin
            case (write_offset_i)
                CONTROL: begin
                    {level_q, run_q} <= write_data_i[1:0];
                    {claimed_q, waiting_q, burst_left_q} <= 0;
                end
                START_LO:       start_q[31:0] <= write_data_i;
                START_HI:       start_q[63:32] <= write_data_i;
                PERIOD_LO:      period_q[31:0] <= write_data_i;
                PERIOD_HI:      period_q[63:32] <= write_data_i;
                JITTER:         jitter_q <= write_data_i;
                SEED:           seed_q <= write_data_i;
                BURST:          burst_q <= write_data_i;
                GAP:            gap_q <= write_data_i;
                STORM_START_LO: storm_start_q[31:0] <= write_data_i;
                STORM_START_HI: storm_start_q[63:32] <= write_data_i;
                STORM_STOP_LO:  storm_stop_q[31:0] <= write_data_i;
                STORM_STOP_HI:  storm_stop_q[63:32] <= write_data_i;
                STORM_PERIOD:   storm_period_q <= write_data_i;
                GROUP:          group_q <= write_data_i[15:0];
                PATIENCE:       patience_q <= write_data_i;
                PEERS:          peers_q <= write_data_i[15:0];
                ACK:            acks_q <= acks_q + 32'd1;
                default:        ;
            endcase
        end

        if (!rst_ni) begin
            {start_q, period_q, storm_start_q, storm_stop_q} <= 0;
            {raises_q, acks_q, raised_at_q, jitter_q, seed_q, burst_q, gap_q} <= 0;
            {storm_period_q, patience_q, burst_left_q, group_q, peers_q} <= 0;
            {run_q, level_q, triggered_q, waiting_q, claimed_q, held_q, pulse_q} <= 0;
            {fired_o, irq_o} <= 0;
        end
    end

    wire storming = |storm_period_q && now_i >= storm_start_q && now_i < storm_stop_q;

    always @(*) begin
        case (read_offset_i)
            ID:             read_data_o = IDENTITY;
            STATUS:         read_data_o = {28'd0, storming, claimed_q, waiting_q, irq_o};
            NOW_LO:         read_data_o = now_i[31:0];
            NOW_HI:         read_data_o = now_i[63:32];
            RAISES:         read_data_o = raises_q;
            ACKS:           read_data_o = acks_q;
            RAISED_AT:      read_data_o = raised_at_q;
            CONTROL:        read_data_o = {30'd0, level_q, run_q};
            START_LO:       read_data_o = start_q[31:0];
            START_HI:       read_data_o = start_q[63:32];
            PERIOD_LO:      read_data_o = period_q[31:0];
            PERIOD_HI:      read_data_o = period_q[63:32];
            JITTER:         read_data_o = jitter_q;
            SEED:           read_data_o = seed_q;
            BURST:          read_data_o = burst_q;
            GAP:            read_data_o = gap_q;
            STORM_START_LO: read_data_o = storm_start_q[31:0];
            STORM_START_HI: read_data_o = storm_start_q[63:32];
            STORM_STOP_LO:  read_data_o = storm_stop_q[31:0];
            STORM_STOP_HI:  read_data_o = storm_stop_q[63:32];
            STORM_PERIOD:   read_data_o = storm_period_q;
            GROUP:          read_data_o = {16'd0, group_q};
            PATIENCE:       read_data_o = patience_q;
            PEERS:          read_data_o = {16'd0, peers_q};
            default:        read_data_o = 32'd0;
        endcase
    end
endmodule

`default_nettype wire
