// The cells that FPGA tools bring with them. A project instantiates them and never defines them.

// prettier-ignore
const FAMILIES = [
  // AMD (Xilinx)
  '(I|O|IO)BUF(G|T|DS|GDS|TDS|DS_\\w+)?', 'BUF(G|H|R|IO)(CE|CTRL|MUX|2)?(_\\w+)?', '(PLL|MMCM)(E\\d)?_(BASE|ADV)',
  'DCM(_\\w+)?', 'RAMB\\d+\\w*', 'RAM\\d+(X\\d+\\w+|M\\d*)', 'FIFO(18|36)E?\\d?', 'URAM288', 'SRLC?(16|32)E?',
  'DSP(48|58)\\w*', 'LUT[1-6](_2)?', 'CARRY[48]', 'MUX(CY|F[5-9])', 'XORCY', 'FD[CPRS]E', '[IO]DDR(2|E1)?',
  '[IO](SERDES|DELAY)\\w*', '(STARTUP|BSCAN|ICAP)(E\\d|_\\w+)', 'XADC', 'xpm_\\w+',
  // Altera (Intel)
  'alt(pll|syncram|dpram|ddio_\\w+|mult_\\w+|shift_taps|clkctrl|iobuf\\w*)', 'altera_(pll|syncram|std_synchronizer|mult_add)',
  '(cyclone|stratix|arria|fiftyfivenm|twentynm)\\w*_\\w+', 'lpm_\\w+', '[sd]cfifo',
  // Lattice
  'SB_[A-Z0-9_]+', 'EHXPLL\\w*', 'P?DPW?16KD', 'MULT18X18\\w*', 'OSC[GH]', 'USRMCLK', 'TRELLIS_\\w+', '[IO]DDRX\\w+',
  // Microchip (Actel), Gowin and Cologne Chip
  'VCC', 'GND', 'CLK(INT|BUF)', 'RAM(4K9|512X18|1K18|1K20)', 'rPLL', 'PLLVR', 'CC_[A-Z0-9_]+',
];
const PRIMITIVE = new RegExp(`^(${FAMILIES.join('|')})$`);

export const isVendorPrimitive = (name: string): boolean => PRIMITIVE.test(name);
