// Which bit goes to which pin of an adder. After sections 4.3.1 and 5.3.2 of Huang (2003).
import { tidy } from '../../common/round';
import { activityOf, type Wire } from '../bits';
import type { Stage } from '../stage';

export interface Flow {
  readonly about: string;
  /** The bits of one cell, from its slowest pin to its fastest. */
  order(stage: Stage, wires: readonly Wire[]): Wire[];
}

const ADDER_OUTPUTS: readonly (string | undefined)[] = ['sum', 'carry', 'carry_out'];

export const sscc: Flow = {
  about: 'Sum to sum, carry to carry: the carry from the adder before takes the fast pin.',
  order: (_, wires) =>
    wires.toSorted((a, b) => ADDER_OUTPUTS.indexOf(a.net.port) - ADDER_OUTPUTS.indexOf(b.net.port)),
};

function byActivity(a: Wire, b: Wire): number {
  return activityOf(a).density - activityOf(b).density;
}

export const cssc: Flow = {
  about: 'The latest bit takes the fast pin, and of two that arrive together, the more active.',
  order(stage, wires) {
    const sorted = wires.toSorted(
      (a, b) => tidy(stage.readyAt(a)) - tidy(stage.readyAt(b)) || byActivity(a, b),
    );
    // The first two pins are equally slow, but the first drives more gates.
    return [...sorted.slice(0, 2).sort(byActivity), ...sorted.slice(2)];
  },
};
