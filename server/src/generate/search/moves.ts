import { firstWhere } from '../../common/binary-search';
import { roles } from '../roles';
import type { Assembler, LiveGenes } from './assembler';
import { AUTO, type Layout, type TreeAdder } from './layout';

const MOVES_IN_ONE_PLACE = 8;
const FINAL_ADDER_PERCENT = 30;

/** Small random changes to the genes, which can be taken back. */
export class Mover {
  private readonly undoGenes: number[] = [];
  private readonly undoValues: number[] = [];
  private readonly firstSum: number;
  private moves = 0;
  /** Undefined for the final adder. */
  private focus: TreeAdder | undefined;
  /** The lowest column of the tree that the last move touched. */
  private column = 0;

  constructor(
    private readonly layout: Layout,
    private readonly assembler: Assembler,
    private readonly random: () => number,
  ) {
    this.firstSum = layout.adders.at(0)?.output ?? Infinity;
  }

  /** False if nothing changed. */
  move(live: LiveGenes): boolean {
    const { adders, rows } = this.layout;
    this.undoGenes.length = this.undoValues.length = 0;
    // Several moves in a row stay in one place, so that what lies below it need not be worked out again.
    if (this.moves++ % MOVES_IN_ONE_PLACE === 0) {
      this.focus =
        adders.length === 0 || this.below(100) < FINAL_ADDER_PERCENT
          ? undefined
          : adders[this.below(adders.length)];
    }
    this.column = this.focus?.column ?? Infinity;
    if (rows > 0 && this.below(2000) === 0) this.turnRow();
    else if (!this.focus) this.changeFinalAdder(live);
    else if (this.below(3) > 0) this.swapBits(this.column, this.below(5) < 2);
    else this.changeCell(this.focus);
    this.assembler.changedAt(this.column);
    return this.undoGenes.length > 0;
  }

  undo(): void {
    for (let index = this.undoGenes.length - 1; index >= 0; index--)
      this.layout.genes[this.undoGenes[index]] = this.undoValues[index];
    this.assembler.changedAt(this.column);
  }

  private below(bound: number): number {
    return (this.random() >>> 1) % bound;
  }

  private set(gene: number, value: number): void {
    this.undoGenes.push(gene);
    this.undoValues.push(this.layout.genes[gene]);
    this.layout.genes[gene] = value;
  }

  private changeCell({ role, pins }: TreeAdder): void {
    this.set(pins - 1, this.below(this.assembler.tables[role].count));
  }

  private turnRow(): void {
    this.column = 0;
    const row = this.below(this.layout.rows);
    this.set(row, this.layout.genes[row] ^ 1);
  }

  private changeFinalAdder(live: LiveGenes): void {
    for (
      let count = this.below(3) === 0 ? 2 : 1, at = this.below(live.length + 1) & ~1;
      count > 0 && at < live.length;
      count--
    ) {
      const values = live.items[at + 1];
      // Short groups are the likelier to help.
      if (values < 0) this.set(live.items[at], 1 + this.below(1 + this.below(-values)));
      else this.set(live.items[at], this.below(4) === 0 ? AUTO : this.below(values));
      at += 2 + 2 * this.below(3);
    }
  }

  /** Two bits of one column change places. `refits` has their cells chosen afresh. */
  private swapBits(column: number, refits: boolean): void {
    const { genes, columns } = this.layout;
    const { sinks } = columns[column];
    const first = sinks[this.below(sinks.length)];
    const second = sinks[this.below(sinks.length)];
    const a = genes[first];
    const b = genes[second];
    if (a === b || this.dependsOn(a, second) || this.dependsOn(b, first)) return;
    this.set(first, b);
    this.set(second, a);
    if (!refits) return;
    for (const sink of [first, second]) {
      const adder = this.readerOf(sink);
      if (adder !== undefined) this.set(adder - 1, AUTO);
    }
  }

  /** The first pin gene of the tree adder that has this one. */
  private readerOf(sink: number): number | undefined {
    const { adders } = this.layout;
    const next = firstWhere(1, adders.length, (at) => adders[at].pins > sink);
    const { pins, role } = adders[next - 1];
    return sink >= pins && sink < pins + roles[role].inputs ? pins : undefined;
  }

  private dependsOn(signal: number, sink: number): boolean {
    if (signal < this.firstSum || (signal - this.firstSum) & 1) return false;
    const { pins, role } = this.layout.adders[(signal - this.firstSum) >> 1];
    for (let gene = pins; gene < pins + roles[role].inputs; gene++) {
      if (gene === sink || this.dependsOn(this.layout.genes[gene], sink)) return true;
    }
    return false;
  }
}
