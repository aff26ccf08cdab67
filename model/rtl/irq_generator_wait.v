// A wait of so many cycles. Loaded with N in one cycle, it is over in the Nth cycle after it.
`default_nettype none

module irq_generator_wait #(
    parameter WIDTH = 32
) (
    input  wire             clk_i,
    input  wire             rst_ni,
    input  wire             tick_i,
    input  wire             load_i,
    input  wire [WIDTH-1:0] cycles_i,
    output wire             over_o     // in the coming cycle
);
    reg [WIDTH-1:0] left_q;

    assign over_o = left_q[WIDTH-1:1] == 0;

    always @(posedge clk_i) begin
        if (!rst_ni) left_q <= 0;
        else if (load_i) left_q <= cycles_i;
        else if (tick_i && !over_o) left_q <= left_q - 1'b1;
    end
endmodule

`default_nettype wire
