import type { Units } from '../cells/cell';

export type { Units };
export type * from '../contract/results';
export type * from '../cost/results';
export type * from '../simulation/results';
export type * from '../timing/results';
export type * from '../faults/results';
export type * from '../generate/results';
export type { PortInfo, WordInfo } from '../netlist/ports';
export type * from '../project/results';
export type * from '../proof/results';
export type * from '../ide/results';
export type { DesignReport } from '../report/results';
