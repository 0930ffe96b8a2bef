// The facade: all of the engine that the language server and the command line may use.
export type * from './results';
export type { Workspace } from './workspace';
export type { SourceSet } from '../project/sources/source-set';
export type { Strictness } from '../ide/strictness';
export { Navigation } from '../ide/navigation';
export { preferred } from '../contract/choose-top';
export { designKey } from '../project/designs';

// Reading what the user gives.
export { builtInNames } from '../cells/libraries';
export { parseDefine } from '../project/sources/file-list';
export { isWithin } from '../project/sources/file-names';
export { libraryChoice } from '../project/sources/libraries';
export { parseParameter, type ParameterSetting } from '../project/sources/parameter-setting';
export { readVectors, type VectorFile } from '../simulation/vectors/csv';
export { countLines } from '../simulation/vectors/lines';
export { RowFault } from '../simulation/vectors/row-fault';
export { Tally } from '../testbench/tally';

// The generator's choices.
export { usageEntries } from '../generate/gating/clocking';
export { listChoices } from '../generate/generate';
export type { Generator } from '../generate/generator';
export { signatureFor } from '../generate/operand-trace';
export type { Search } from '../generate/optimize';
export { flagOf } from '../generate/plan';

// Results as text, which both front ends word alike.
export * from '../power/wording';
export * from '../proof/wording';
export { worstFirst } from '../proof/check-claim';
export { COMPARISON_START, comparisonCsv } from '../report/compare/csv';
export { formatOf, isReport } from '../report/formats';
export { edgeMark, gateCount, startName } from '../timing/paths';
