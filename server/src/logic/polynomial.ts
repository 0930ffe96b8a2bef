import { exert } from '../common/effort';

/** Nodes in rising order. Each is 0 or 1, so none occurs twice. */
export type Monomial = readonly number[];

export interface Term {
  readonly monomial: Monomial;
  readonly coefficient: bigint;
}

interface Entry extends Term {
  /** 0 once it has left the polynomial. */
  coefficient: bigint;
  readonly hash: number;
  next: Entry | undefined;
}

export function product(a: Monomial, b: Monomial): Monomial {
  if (a.length === 0) return b;
  if (b.length === 0) return a;
  const merged: number[] = [];
  let [i, j] = [0, 0];
  while (i < a.length && j < b.length) {
    if (a[i] === b[j]) j++;
    else merged.push(a[i] < b[j] ? a[i++] : b[j++]);
  }
  while (i < a.length) merged.push(a[i++]);
  while (j < b.length) merged.push(b[j++]);
  return merged;
}

function hashOf(monomial: Monomial): number {
  let hash = 0;
  for (const node of monomial) hash = Math.imul(hash ^ (hash >>> 15) ^ node, 0x9e3779b1);
  return hash >>> 2;
}

function isSame(a: Monomial, b: Monomial): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

const isLive = ({ coefficient }: Term): boolean => coefficient !== 0n;

/** A polynomial over the nodes of a graph, with coefficients modulo 2^width. */
export class Polynomial {
  size = 0;
  private buckets = new Array<Entry | undefined>(16).fill(undefined);
  /** For each node, its terms and some that have since gone. */
  private readonly occurrences: (Entry[] | undefined)[];
  private readonly sweepAt: Int32Array;

  /** Only nodes below `nodes` can be looked up or replaced. */
  constructor(
    readonly width: number,
    nodes: number,
  ) {
    this.occurrences = new Array<Entry[] | undefined>(nodes).fill(undefined);
    this.sweepAt = new Int32Array(nodes).fill(64);
  }

  add(monomial: Monomial, addend: bigint): void {
    exert(1);
    const hash = hashOf(monomial);
    const bucket = hash & (this.buckets.length - 1);
    let before: Entry | undefined;
    for (let entry = this.buckets[bucket]; entry; before = entry, entry = entry.next) {
      if (entry.hash !== hash || !isSame(entry.monomial, monomial)) continue;
      entry.coefficient = BigInt.asIntN(this.width, entry.coefficient + addend);
      if (entry.coefficient !== 0n) return;
      if (before) before.next = entry.next;
      else this.buckets[bucket] = entry.next;
      this.size--;
      return;
    }
    const coefficient = BigInt.asIntN(this.width, addend);
    if (coefficient !== 0n)
      this.insert({ monomial, coefficient, hash, next: this.buckets[bucket] });
  }

  /** They change with the polynomial. */
  termsWith(node: number): readonly Term[] {
    const entries = this.occurrences[node];
    return entries ? (this.occurrences[node] = entries.filter(isLive)) : [];
  }

  terms(): Term[] {
    const all: Term[] = [];
    for (const first of this.buckets)
      for (let entry = first; entry; entry = entry.next) all.push(entry);
    return all;
  }

  /** `replacement` must not hold the node. */
  substitute(node: number, replacement: readonly Term[]): void {
    for (const { monomial, coefficient } of this.termsWith(node)) {
      this.add(monomial, -coefficient);
      const rest = monomial.filter((other) => other !== node);
      for (const term of replacement)
        this.add(product(rest, term.monomial), coefficient * term.coefficient);
    }
    this.occurrences[node] = undefined;
  }

  /** How many more products of nodes there would be after `substitute`. */
  growth(node: number, replacement: readonly Term[]): number {
    const added = new Polynomial(this.width, 0);
    let growth = 0;
    for (const { monomial, coefficient } of this.termsWith(node)) {
      if (monomial.length > 1) growth--;
      const rest = monomial.filter((other) => other !== node);
      for (const term of replacement)
        added.add(product(rest, term.monomial), coefficient * term.coefficient);
    }
    for (const { monomial, coefficient } of added.terms()) {
      if (monomial.length < 2) continue;
      const present = this.coefficientOf(monomial);
      if (present === 0n) growth++;
      else if (BigInt.asIntN(this.width, present + coefficient) === 0n) growth--;
    }
    return growth;
  }

  private coefficientOf(monomial: Monomial): bigint {
    let entry = this.buckets[hashOf(monomial) & (this.buckets.length - 1)];
    while (entry && !isSame(entry.monomial, monomial)) entry = entry.next;
    return entry?.coefficient ?? 0n;
  }

  private insert(entry: Entry): void {
    this.buckets[entry.hash & (this.buckets.length - 1)] = entry;
    for (const node of entry.monomial) {
      if (node >= this.sweepAt.length) break;
      const count = (this.occurrences[node] ??= []).push(entry);
      if (count > this.sweepAt[node]) this.sweepAt[node] = 64 + 2 * this.termsWith(node).length;
    }
    if (++this.size > this.buckets.length) this.grow();
  }

  private grow(): void {
    const entries = this.terms() as Entry[];
    this.buckets = new Array<Entry | undefined>(this.buckets.length * 4).fill(undefined);
    for (const entry of entries) {
      const bucket = entry.hash & (this.buckets.length - 1);
      entry.next = this.buckets[bucket];
      this.buckets[bucket] = entry;
    }
  }
}

export function constantTerms(coefficient: bigint): Term[] {
  return [{ monomial: [], coefficient }];
}

export function scaled(terms: readonly Term[], factor: bigint): Term[] {
  return terms.map(({ monomial, coefficient }) => ({
    monomial,
    coefficient: coefficient * factor,
  }));
}
