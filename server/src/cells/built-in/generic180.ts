// A 0.18 µm, 1.8 V library, from the figures in table B.1 of Huang (2003).
import type { JsonCell, JsonLibrary } from '../json/schema';
import { tidy } from '../../common/round';

const HEIGHT = 5;

type Row = readonly [
  width: number,
  energy: number,
  capacitance: number,
  rise: number,
  risePerLoad: number,
  fall: number,
  fallPerLoad: number,
];

function cell(row: Row, more: JsonCell = {}): JsonCell {
  const [width, energy, capacitance, rise, risePerLoad, fall, fallPerLoad] = row;
  return {
    area: tidy(HEIGHT * width),
    energy,
    capacitance,
    delay: { rise, fall },
    delayPerLoad: { rise: risePerLoad, fall: fallPerLoad },
    // The table's energy is a mean over the pins, and a clock is one of them.
    clockEnergy: more.storage && energy,
    ...more,
  };
}

const ONE_OF_FOUR = 'S1 ? (S0 ? D : C) : (S0 ? B : A)';

export const generic180: JsonLibrary = {
  format: 1,
  name: 'generic180',
  units: { area: 'µm²', delay: 'ns', energy: 'pJ' },
  volts: 1.8,
  cells: {
    INV: cell([1.3, 0.0114, 0.0036, 0.023, 4.512, 0.014, 2.401]),
    NAND2: cell([2.0, 0.0152, 0.0039, 0.031, 4.512, 0.019, 2.784]),
    NOR2: cell([2.0, 0.0149, 0.0041, 0.041, 6.722, 0.02, 2.407]),
    AND2: cell([2.6, 0.0214, 0.002, 0.086, 4.522, 0.118, 2.45]),
    OR2: cell([2.6, 0.0203, 0.0025, 0.066, 4.517, 0.14, 2.475]),
    XOR2: cell([5.3, 0.0421, 0.0059, 0.119, 4.517, 0.127, 2.474]),
    XNOR2: cell([5.3, 0.0445, 0.0059, 0.125, 4.521, 0.125, 2.47]),
    AOI22: cell([3.3, 0.0265, 0.0045, 0.076, 6.723, 0.035, 2.725]),
    AOI222: cell([5.3, 0.043, 0.005, 0.146, 8.642, 0.049, 2.739]),
    OAI22: cell([4.0, 0.0279, 0.0046, 0.068, 6.732, 0.037, 2.723]),
    OAI222: cell([5.9, 0.0414, 0.0049, 0.107, 6.739, 0.063, 3.021]),
    OAI32: cell([4.6, 0.0348, 0.0048, 0.095, 7.794, 0.046, 2.734]),
    MX2: cell([5.3, 0.0301, 0.004, 0.098, 4.52, 0.12, 2.474]),
    MXI2: cell([4.6, 0.0247, 0.0048, 0.051, 4.891, 0.047, 2.831]),
    MX4: cell([13.2, 0.051, 0.0062, 0.137, 4.528, 0.174, 2.579], { function: ONE_OF_FOUR }),
    MXI4: cell([15.2, 0.0456, 0.0038, 0.205, 4.521, 0.199, 2.486], {
      function: `~(${ONE_OF_FOUR})`,
    }),
    TLAT: cell([7.3, 0.0215, 0.0034, 0.167, 4.52, 0.181, 2.457], { storage: 'latch' }),
    DFF: cell([11.2, 0.0313, 0.0023, 0.209, 4.403, 0.223, 2.457], { storage: 'rising' }),
  },
};
