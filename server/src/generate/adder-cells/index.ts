import { cssc, sscc, type Flow } from './flows';
import { mux, nand2, nand3, type FullAdder } from './full-adders';

export type { Flow, FullAdder };

/** How the adders of a reduction are made and wired. */
export interface AdderStyle {
  readonly flow?: Flow;
  readonly fullAdder?: FullAdder;
}

export const flows = { sscc, cssc };
export const fullAdders = { mux, nand2, nand3 };
