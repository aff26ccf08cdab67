// An AXI4-Lite subordinate in front of 32-bit registers. It takes one read and one write at a time,
// and no output depends on an input of the same cycle. Part of a word is an error (SLVERR).
`default_nettype none

module irq_generator_axi (
    input wire clk_i,
    input wire rst_ni,

    input  wire [15:0] awaddr_i,
    input  wire        awvalid_i,
    output wire        awready_o,
    input  wire [31:0] wdata_i,
    input  wire [ 3:0] wstrb_i,
    input  wire        wvalid_i,
    output wire        wready_o,
    output reg  [ 1:0] bresp_o,
    output reg         bvalid_o,
    input  wire        bready_i,
    input  wire [15:0] araddr_i,
    input  wire        arvalid_i,
    output wire        arready_o,
    output reg  [31:0] rdata_o,
    output reg  [ 1:0] rresp_o,
    output reg         rvalid_o,
    input  wire        rready_i,

    output wire        write_o,
    output wire [ 3:0] write_page_o,
    output wire [ 6:0] write_offset_o,
    output wire [31:0] write_data_o,
    output wire [ 3:0] read_page_o,
    output wire [ 6:0] read_offset_o,
    input  wire [31:0] read_data_i
);
    localparam [1:0] OKAY = 2'b00;
    localparam [1:0] SLVERR = 2'b10;
    localparam [11:0] FIRST_WRITABLE = 12'h01c;
    localparam [11:0] REGISTERS_END = 12'h070;

    reg accept_q;

    wire writable = awaddr_i[1:0] == 2'b00 && wstrb_i == 4'hf &&
                    awaddr_i[11:0] >= FIRST_WRITABLE && awaddr_i[11:0] < REGISTERS_END;
    wire readable = araddr_i[1:0] == 2'b00 && araddr_i[11:0] < REGISTERS_END;

    assign awready_o = accept_q;
    assign wready_o = accept_q;
    assign arready_o = !rvalid_o;

    assign write_o = accept_q && writable;
    assign write_page_o = awaddr_i[15:12];
    assign write_offset_o = awaddr_i[6:0];
    assign write_data_o = wdata_i;
    assign read_page_o = araddr_i[15:12];
    assign read_offset_o = araddr_i[6:0];

    always @(posedge clk_i) begin
        if (!rst_ni) begin
            accept_q <= 1'b0;
            bvalid_o <= 1'b0;
            bresp_o <= OKAY;
        end else begin
            accept_q <= awvalid_i && wvalid_i && !accept_q && (!bvalid_o || bready_i);
            if (accept_q) begin
                bvalid_o <= 1'b1;
                bresp_o <= writable ? OKAY : SLVERR;
            end else if (bready_i) begin
                bvalid_o <= 1'b0;
            end
        end
    end

    always @(posedge clk_i) begin
        if (!rst_ni) begin
            rvalid_o <= 1'b0;
            rresp_o <= OKAY;
            rdata_o <= 32'd0;
        end else if (arvalid_i && arready_o) begin
            rvalid_o <= 1'b1;
            rresp_o <= readable ? OKAY : SLVERR;
            rdata_o <= readable ? read_data_i : 32'd0;
        end else if (rready_i) begin
            rvalid_o <= 1'b0;
        end
    end
endmodule

`default_nettype wire
