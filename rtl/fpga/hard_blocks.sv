// Simulation models of the ECP5 and Xilinx 7 cells for which Yosys has none, for the netlist replay alone. They cover what
// Yosys makes of these cores: one clock, two independent ports, no output register. A read that collides with the other
// port's write gives the old word.

// Lists of numbered names, highest first, each followed by s.
`define TWO(p, s) p``1 s, p``0 s
`define EIGHT(p, s) p``7 s, p``6 s, p``5 s, p``4 s, p``3 s, p``2 s, `TWO(p, s)
`define TEN(p, s) p``9 s, p``8 s, `EIGHT(p, s)
`define HEX16(p, s) p``F s, p``E s, p``D s, p``C s, p``B s, p``A s, `TEN(p, s)
`define HEX64(p, s) `HEX16(p``3, s), `HEX16(p``2, s), `HEX16(p``1, s), `HEX16(p``0, s)
`define HEX128(p, s) `HEX16(p``7, s), `HEX16(p``6, s), `HEX16(p``5, s), `HEX16(p``4, s), `HEX64(p, s)
`define BITS14(p) p``13, p``12, p``11, p``10, `TEN(p, )
`define BITS18(p) `EIGHT(p``1, ), `TEN(p, )
`define BITS36(p) p``35, p``34, p``33, p``32, p``31, p``30, `TEN(p``2, ), `TEN(p``1, ), `TEN(p, )

// Bytes have nine bits, of which ports narrower than a byte see eight; an address counts those. Vectors hold {B, A}.
module model_block_ram #(
    parameter int Bytes = 2048,
    parameter int WidthA = 18,
    parameter int WidthB = 18,
    parameter logic [1:0] WriteFirst = '0,
    parameter logic [1:0] ReadFirst = '0
) (
    input  logic        clk_i,
    input  logic [ 1:0] enable_i,
    input  logic [ 1:0] reset_i,
    input  logic [71:0] reset_data_i,
    input  logic [ 7:0] write_i,       // a bit a byte
    input  logic [29:0] address_i,
    input  logic [71:0] data_i,
    output logic [71:0] data_o
);
  logic [8:0] bytes[Bytes];

  initial if (WidthA > Bytes * 9 / 1024 || WidthB > Bytes * 9 / 1024) $fatal(1, "%m: double width is not modelled");

  for (genvar port = 0; port < 2; port++) begin : g_port
    localparam int Width = port ? WidthB : WidthA;
    localparam int Lanes = Width < 9 ? 1 : Width / 9, LaneBits = Width == 0 ? 1 : Width < 9 ? Width : 9;
    wire [11:0] first = address_i[15*port+3+:12] & 12'(Bytes - Lanes);
    wire [ 2:0] offset = Width < 9 ? address_i[15*port+:3] & 3'(8 - LaneBits) : 3'd0;
    wire [ 3:0] write = write_i[4*port+:4];
    logic [8:0] old_byte, new_byte;

    always @(posedge clk_i) begin
      for (int lane = 0; lane < Lanes && Width > 0 && enable_i[port] !== 1'b0; lane++) begin
        old_byte = bytes[first+lane];
        new_byte = old_byte;
        new_byte[offset+:LaneBits] = data_i[36*port+9*lane+:LaneBits];
        new_byte = write[lane] ? new_byte : old_byte;
        if (write[lane] !== 1'b0) bytes[first+lane] <= new_byte;
        if (reset_i[port]) data_o[36*port+9*lane+:9] <= reset_data_i[36*port+9*lane+:9];
        else if (WriteFirst[port]) data_o[36*port+9*lane+:9] <= new_byte >> offset;
        else if (ReadFirst[port] || write == 0) data_o[36*port+9*lane+:9] <= old_byte >> offset;
      end
    end
  end
endmodule

module model_DP16KD #(
    parameter DATA_WIDTH_A = 18, DATA_WIDTH_B = 18, WRITEMODE_A = "NORMAL", WRITEMODE_B = "NORMAL",
    parameter REGMODE_A = "", REGMODE_B = "", RESETMODE = "", ASYNC_RESET_RELEASE = "", GSR = "",
    parameter CSDECODE_A = "", CSDECODE_B = "", CLKAMUX = "", CLKBMUX = "",
    parameter [319:0] `HEX64(INITVAL_, = 0)
) (
    input `BITS18(DIA), `BITS14(ADA), CEA, OCEA, CLKA, WEA, RSTA, CSA2, CSA1, CSA0,
    input `BITS18(DIB), `BITS14(ADB), CEB, OCEB, CLKB, WEB, RSTB, CSB2, CSB1, CSB0,
    output `BITS18(DOA), `BITS18(DOB)
);
  wire [71:0] data;
  assign {`BITS18(DOB), `BITS18(DOA)} = {data[53:36], data[17:0]};

  model_block_ram #(
      .WidthA(DATA_WIDTH_A),
      .WidthB(DATA_WIDTH_B),
      .WriteFirst({WRITEMODE_B == "WRITETHROUGH", WRITEMODE_A == "WRITETHROUGH"}),
      .ReadFirst({WRITEMODE_B == "READBEFOREWRITE", WRITEMODE_A == "READBEFOREWRITE"})
  ) ram (
      .clk_i(CLKA === 1'b1 || CLKB === 1'b1),
      .enable_i({CEB, CEA}),
      .reset_i({RSTB, RSTA}),
      .reset_data_i(72'b0),
      .write_i({2'b0, DATA_WIDTH_B == 18 ? {ADB1, ADB0} & {2{WEB}} : {1'b0, WEB},
                2'b0, DATA_WIDTH_A == 18 ? {ADA1, ADA0} & {2{WEA}} : {1'b0, WEA}}),
      .address_i({1'b0, `BITS14(ADB), 1'b0, `BITS14(ADA)}),
      .data_i({18'b0, `BITS18(DIB), 18'b0, `BITS18(DIA)}),
      .data_o(data)
  );

  logic [64*320-1:0] contents;
  initial begin
    contents = {`HEX64(INITVAL_, )};
    for (int i = 0; i < 2048; i++) ram.bytes[i] = contents[i/2*20+i%2*9+:9];
  end
endmodule

module model_MULT18X18D (
    input `BITS18(A), `BITS18(B), `BITS18(C), SIGNEDA, SIGNEDB, SOURCEA, SOURCEB,
    output `BITS36(P)
);
  wire signed [35:0] a = $signed({SIGNEDA & A17, `BITS18(A)}), b = $signed({SIGNEDB & B17, `BITS18(B)});
  assign {`BITS36(P)} = a * b;
endmodule

// The two Xilinx sizes differ in their widths alone: a port has up to `lanes` bytes.
`define XILINX_RAM(name, lanes) \
module name #( \
    parameter READ_WIDTH_A = 0, READ_WIDTH_B = 0, WRITE_WIDTH_A = 0, WRITE_WIDTH_B = 0, DOA_REG = 0, DOB_REG = 0, \
    parameter WRITE_MODE_A = "", WRITE_MODE_B = "", RAM_MODE = "", RAM_EXTENSION_A = "", RAM_EXTENSION_B = "", \
    parameter INIT_A = 0, INIT_B = 0, SRVAL_A = 0, SRVAL_B = 0, \
    parameter [255:0] `HEX128(INIT_, = 0), `HEX16(INITP_0, = 0) \
) ( \
    input CLKARDCLK, ENARDEN, REGCEAREGCE, RSTRAMARSTRAM, RSTREGARSTREG, CLKBWRCLK, ENBWREN, REGCEB, RSTRAMB, RSTREGB, \
    input [11+lanes:0] ADDRARDADDR, ADDRBWRADDR, \
    input [8*lanes-1:0] DIADI, DIBDI, \
    input [lanes-1:0] DIPADIP, DIPBDIP, WEA, \
    input [2*lanes-1:0] WEBWE, \
    output [8*lanes-1:0] DOADO, DOBDO, \
    output [lanes-1:0] DOPADOP, DOPBDOP \
); \
  function automatic [35:0] joined(input [9*lanes-1:0] word); \
    for (int i = 0; i < lanes; i++) joined[9*i+:9] = {word[8*lanes+i], word[8*i+:8]}; \
  endfunction \
  wire [71:0] data; \
  for (genvar i = 0; i < lanes; i++) \
    assign {DOPBDOP[i], DOBDO[8*i+:8], DOPADOP[i], DOADO[8*i+:8]} = {data[36+9*i+:9], data[9*i+:9]}; \
  model_block_ram #( \
      .Bytes(1024 * lanes), \
      .WidthA(READ_WIDTH_A | WRITE_WIDTH_A), \
      .WidthB(READ_WIDTH_B | WRITE_WIDTH_B), \
      .WriteFirst({WRITE_MODE_B == "WRITE_FIRST", WRITE_MODE_A == "WRITE_FIRST"}), \
      .ReadFirst({WRITE_MODE_B == "READ_FIRST", WRITE_MODE_A == "READ_FIRST"}) \
  ) ram ( \
      .clk_i(CLKARDCLK === 1'b1 || CLKBWRCLK === 1'b1), \
      .enable_i({ENBWREN, ENARDEN}), \
      .reset_i({RSTRAMB, RSTRAMARSTRAM}), \
      .reset_data_i({joined(SRVAL_B), joined(SRVAL_A)}), \
      .write_i({4'(WEBWE), 4'(WEA)}), \
      .address_i({15'(ADDRBWRADDR), 15'(ADDRARDADDR)}), \
      .data_i({joined({DIPBDIP, DIBDI}), joined({DIPADIP, DIADI})}), \
      .data_o(data) \
  ); \
  logic [128*256-1:0] contents; \
  logic [16*256-1:0] ninth_bits; \
  initial begin \
    {ninth_bits, contents} = {`HEX16(INITP_0, ), `HEX128(INIT_, )}; \
    for (int i = 0; i < 1024 * lanes; i++) ram.bytes[i] = {ninth_bits[i], contents[8*i+:8]}; \
  end \
endmodule

`XILINX_RAM(model_RAMB18E1, 2)
`XILINX_RAM(model_RAMB36E1, 4)
