import type { Design } from '../design';
import type { Plan } from '../plan';

/** The form in which the operands are multiplied. It adds every stage of the design. */
export interface Representation {
  readonly about: string;
  /** Whether it takes the signs off the operands. It then places `plan.registered`'s registers itself. */
  readonly convertsOperands?: boolean;
  readonly takesConverter?: boolean;
  readonly build: (design: Design, plan: Plan) => void;
}
