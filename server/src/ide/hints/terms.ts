// The bitwise operators at the top of an expression, as a function of what lies below them.
import type { Library } from '../../cells/cell';
import { cover, Role } from '../../cells/cover';
import { Op } from '../../cells/patterns';
import { allOnes, variableTable } from '../../logic/truth-tables';
import { ONE } from '../../netlist/circuit';
import { flatten } from '../../netlist/flatten';
import type { Expression } from '../../syntax/ast';
import { nameIn } from '../../syntax/clauses';
import { joined, costSteps, type Form } from './forms';
import type { ModuleText } from './module-text';

const joins: Partial<Record<string, Op>> = {
  '&': Op.And,
  '&&': Op.And,
  '|': Op.Or,
  '||': Op.Or,
  '^': Op.Xor,
  '~^': Op.Xor,
};
const symbols = { [Op.And]: '&', [Op.Or]: '|', [Op.Xor]: '^' };
const MOST_NODES = 64;

export function isBitwise(term: Expression): boolean {
  if (term.kind === 'unary') return term.operator === '~' || term.operator === '!';
  return term.kind === 'binary' && term.operator in joins;
}

/** 0 or 1, for a literal or a tied net that has this value in every bit of every copy. */
export function constantOf(text: ModuleText, term: Expression): number | undefined {
  if (term.kind === 'number') {
    if (term.xMask !== 0n || term.zMask !== 0n) return undefined;
    if (term.value === 0n) return 0;
    return term.value === 1n || term.value === (1n << BigInt(term.width)) - 1n ? 1 : undefined;
  }
  const name = text.isGeneric ? undefined : nameIn(term);
  const { signalOf } = flatten(text.module);
  const values = new Set(name && text.signalsIn(name).map((signal) => signalOf[signal]));
  const [value] = values;
  return values.size === 1 && value <= ONE ? value : undefined;
}

interface Node {
  readonly op: Op;
  readonly left: number;
  readonly right: number;
  readonly variable?: number;
  readonly constant?: number;
}

/** An expression's operators down to some depth. Operands with the same text are one variable. */
export class Cut {
  /** As text that can be an operand. */
  readonly variables: string[] = [];
  readonly leaves: Expression[] = [];
  hasConstant = false;
  hasLogicalOperator = false;
  /** Whether a deeper cut would be the same. */
  isWhole = true;
  private readonly nodes: Node[] = [];

  constructor(
    private readonly text: ModuleText,
    root: Expression,
    depth: number,
  ) {
    this.add(root, depth);
  }

  get table(): number {
    const count = this.variables.length;
    const ones = Number(allOnes(count));
    const tables: number[] = [];
    for (const { op, left, right, variable, constant = 0 } of this.nodes) {
      if (variable !== undefined) tables.push(Number(variableTable(variable, count)));
      else if (op === Op.Leaf) tables.push(constant * ones);
      else if (op === Op.Not) tables.push(tables[left] ^ ones);
      else tables.push(joined(op, tables[left], tables[right]));
    }
    return tables[tables.length - 1];
  }

  /** Its cost for one bit. */
  steps(library: Library): number {
    const { nodes } = this;
    const column = (key: 'op' | 'left' | 'right'): Int32Array =>
      Int32Array.from(nodes, (node) => node[key]);
    const role = Uint8Array.from(nodes, ({ op }, node) =>
      op === Op.Leaf || node === nodes.length - 1 ? Role.Root : Role.Inner,
    );
    let total = 0;
    cover(
      { op: column('op'), left: column('left'), right: column('right'), role },
      library,
      (cell) => {
        total += costSteps(library)[cell];
      },
    );
    return total;
  }

  /** With the operands in the order in which the user wrote them. */
  write(form: Form, around?: Op): string {
    const { op, left, right, variable = 0 } = form;
    if (op === Op.Leaf || !left) return this.variables[variable];
    if (op === Op.Not || !right) {
      const inverted = `~${this.write(left, Op.Not)}`;
      return around === Op.Not ? `(${inverted})` : inverted;
    }
    const [one, other] = [left, right].sort((x, y) => firstVariable(x) - firstVariable(y));
    // A chain needs no brackets on the left; on the right they fix the order of the gates.
    const isFlat = other.op === op && other.left?.op === Op.Leaf && other.right?.op === Op.Leaf;
    const second = this.write(other, isFlat && around === Op.Not ? op : Op.Leaf);
    const chain = `${this.write(one, op).trimEnd()} ${symbols[op]} ${second}`;
    return around === undefined || around === op ? chain : `(${chain})`;
  }

  private add(term: Expression, depth: number): number {
    const push = (op: Op, left: number, right = -1): number =>
      this.nodes.push({ op, left, right }) - 1;
    if (!isBitwise(term) || depth === 0 || this.nodes.length > MOST_NODES) return this.leaf(term);
    if (term.kind === 'unary') {
      this.hasLogicalOperator ||= term.operator === '!';
      return push(Op.Not, this.add(term.operand, depth - 1));
    }
    if (term.kind !== 'binary') return this.leaf(term);
    this.hasLogicalOperator ||= ['&&', '||'].includes(term.operator);
    const [left, right] = [this.add(term.left, depth - 1), this.add(term.right, depth - 1)];
    const node = push(joins[term.operator] ?? Op.Xor, left, right);
    return term.operator === '~^' ? push(Op.Not, node) : node;
  }

  private leaf(term: Expression): number {
    const { text, variables } = this;
    const leaf = { op: Op.Leaf, left: -1, right: -1 };
    this.leaves.push(term);
    this.isWhole &&= !isBitwise(term);
    const constant = constantOf(text, term);
    if (constant !== undefined) {
      this.hasConstant = true;
      return this.nodes.push({ ...leaf, constant }) - 1;
    }
    const copy = text.copy(text.balanced(term));
    const written = ['unary', 'binary', 'conditional'].includes(term.kind) ? `(${copy})` : copy;
    if (!variables.includes(written)) variables.push(written);
    return this.nodes.push({ ...leaf, variable: variables.indexOf(written) }) - 1;
  }
}

function firstVariable({ variable, left, right }: Form): number {
  return (
    variable ?? Math.min(...[left, right].map((side) => (side ? firstVariable(side) : Infinity)))
  );
}
