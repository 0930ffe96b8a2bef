import { FIRST_INPUT, type Circuit } from '../netlist/circuit';
import { portSignals, portWords, type Word } from '../netlist/ports';

/** Over unbounded integers. A signed word is read as two's complement, and `>>` rounds down. */
export type Expression =
  | { readonly op: 'word'; readonly word: Word }
  | { readonly op: 'constant'; readonly value: bigint }
  | { readonly op: '+' | '-' | '*'; readonly left: Expression; readonly right: Expression }
  | { readonly op: '<<' | '>>'; readonly operand: Expression; readonly by: number };

export type Condition =
  | { readonly op: '==' | '<'; readonly left: Expression; readonly right: Expression }
  | { readonly op: '&&' | '||'; readonly left: Condition; readonly right: Condition }
  | { readonly op: '!'; readonly operand: Condition };

/** The claim that `left` equals `right` modulo 2^`width` wherever `when` holds, as plain data. */
export interface Spec {
  readonly text: string;
  /** The words in which vectors are given and shown. */
  readonly inputs: readonly Word[];
  readonly outputs: readonly Word[];
  readonly left: Expression;
  readonly right: Expression;
  readonly width: number;
  readonly when?: Condition;
}

export function wordsIn(node: Expression | Condition | undefined): Word[] {
  if (!node || node.op === 'constant') return [];
  if (node.op === 'word') return [node.word];
  return 'operand' in node ? wordsIn(node.operand) : [node.left, node.right].flatMap(wordsIn);
}

/** Whether the result is read as two's complement. */
export function isSigned({ left }: Spec): boolean {
  return wordsIn(left).some((word) => word.signed);
}

/** The spec's words, then the ports that they do not cover. */
export function shownWords(
  circuit: Circuit,
  spec: Spec | undefined,
  direction: 'input' | 'output',
): Word[] {
  const words = (direction === 'input' ? spec?.inputs : spec?.outputs) ?? [];
  const covered = new Set(words.flatMap(({ bits }) => bits));
  const others = portWords(circuit, direction).filter(({ bits }) =>
    bits.some((bit) => !covered.has(bit)),
  );
  return [...words, ...others];
}

/** The input numbers of each shown input word's bits. */
export function operandsOf(circuit: Circuit, spec: Spec): number[][] {
  const signals = portSignals(circuit);
  return shownWords(circuit, spec, 'input').map(({ bits }) =>
    bits.map((bit) => signals[bit] - FIRST_INPUT),
  );
}

/** The ports that a spec reads, by their place. */
export function portsIn(circuit: Circuit, { left, right, when }: Spec): number[] {
  const read = new Set([left, right, when].flatMap(wordsIn).flatMap(({ bits }) => bits));
  return portWords(circuit).flatMap(({ bits }, port) =>
    bits.some((bit) => read.has(bit)) ? port : [],
  );
}
