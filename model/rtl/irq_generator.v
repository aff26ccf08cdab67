// The interrupt generator: 16 lines behind 64 KiB of AXI4-Lite, a 4 KiB page for each.
// On a ZynqMP, put it at 0xA0000000 on HPM0, and wire irq_o[7:0] to pl_ps_irq0 and irq_o[15:8] to
// pl_ps_irq1. The bus has the names that FPGA tools group into an interface.
`default_nettype none

module irq_generator (
    input wire aclk,
    input wire aresetn,  // synchronous
    input wire tick_i,   // tie to 1; with 0 the bus works and the generator's time stands still

    input  wire [15:0] s_axi_awaddr,
    input  wire        s_axi_awvalid,
    output wire        s_axi_awready,
    input  wire [31:0] s_axi_wdata,
    input  wire [ 3:0] s_axi_wstrb,
    input  wire        s_axi_wvalid,
    output wire        s_axi_wready,
    output wire [ 1:0] s_axi_bresp,
    output wire        s_axi_bvalid,
    input  wire        s_axi_bready,
    input  wire [15:0] s_axi_araddr,
    input  wire        s_axi_arvalid,
    output wire        s_axi_arready,
    output wire [31:0] s_axi_rdata,
    output wire [ 1:0] s_axi_rresp,
    output wire        s_axi_rvalid,
    input  wire        s_axi_rready,

    output wire [15:0] irq_o,
    output wire [15:0] fired_o  // for one clock at each raise, also of a level that is high already
);
    localparam LINES = 16;

    reg  [63:0] now_q;
    wire [63:0] now_d = now_q + 64'd1;

    always @(posedge aclk) begin
        if (!aresetn) now_q <= 64'd0;
        else if (tick_i) now_q <= now_d;
    end

    wire write;
    wire [3:0] write_page, read_page;
    wire [6:0] write_offset, read_offset;
    wire [31:0] write_data;
    wire [31:0] read_data[0:LINES-1];
    wire [LINES-1:0] holds_up;

    irq_generator_axi u_axi (
        .clk_i(aclk), .rst_ni(aresetn),
        .awaddr_i(s_axi_awaddr), .awvalid_i(s_axi_awvalid), .awready_o(s_axi_awready),
        .wdata_i(s_axi_wdata), .wstrb_i(s_axi_wstrb),
        .wvalid_i(s_axi_wvalid), .wready_o(s_axi_wready),
        .bresp_o(s_axi_bresp), .bvalid_o(s_axi_bvalid), .bready_i(s_axi_bready),
        .araddr_i(s_axi_araddr), .arvalid_i(s_axi_arvalid), .arready_o(s_axi_arready),
        .rdata_o(s_axi_rdata), .rresp_o(s_axi_rresp),
        .rvalid_o(s_axi_rvalid), .rready_i(s_axi_rready),
        .write_o(write), .write_page_o(write_page),
        .write_offset_o(write_offset), .write_data_o(write_data),
        .read_page_o(read_page), .read_offset_o(read_offset), .read_data_i(read_data[read_page])
    );

    genvar i;
    generate
        for (i = 0; i < LINES; i = i + 1) begin : g_line
            localparam [3:0] INDEX = i;
            irq_generator_line u_line (
                .clk_i(aclk), .rst_ni(aresetn), .tick_i(tick_i),
                .index_i(INDEX), .now_i(now_q), .coming_i(now_d),
                .write_i(write), .write_page_i(write_page),
                .write_offset_i(write_offset), .write_data_i(write_data),
                .read_offset_i(read_offset), .read_data_o(read_data[i]),
                .holds_up_i(holds_up), .holds_up_o(holds_up[i]),
                .fired_o(fired_o[i]), .irq_o(irq_o[i])
            );
        end
    endgenerate
endmodule

`default_nettype wire
