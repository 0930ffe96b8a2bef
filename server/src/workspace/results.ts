// What the facade takes and gives, as plain data. The client's types stand on these too.
export type { Units } from '../common/units';
export type * from '../contract/results';
export type * from '../cost/results';
export type * from '../faults/results';
export type * from '../generate/results';
export type * from '../ide/results';
export type * from '../ide/navigation/results';
export type * from '../power/results';
export type * from '../project/results';
export type * from '../proof/results';
export type * from '../report/results';
export type * from '../report/compare/results';
export type * from '../simulation/results';
export type * from '../testbench/results';
export type * from '../timing/results';
export type { PortInfo, WordInfo } from '../netlist/ports';
