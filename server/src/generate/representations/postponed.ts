// 2C-P1-2C and 2C-P1-CS (Huang 2003, sections 3.2.2 and 3.2.3).
import type { Bit, Row } from '../bits';
import type { Encoding } from '../choice';
import type { Design } from '../design';
import { BitMatrix } from '../matrix';
import { addFinalAdder, addPartialProducts, addReduction } from '../multiplier';
import { gatePart } from '../part';
import type { Plan } from '../plan';
import { addCarrySaveNegation } from './carry-save';
import { xor } from './gates';
import type { Representation } from './representation';
import { addOperandConversion, addSignedSummation, type RecallSign } from './signs';

const andGate = gatePart('a b', 'a & b');

/** The top bit of each factor is its sign, which weighs 1. */
function withPostponedOnes({ build }: Encoding): Encoding {
  return {
    about:
      '(H + sh)(K + sk), where sh and sk are the top bits of h and k: sh K, sk H, the rows of H K, and sh sk.',
    build(stage, { a, b }) {
      const [h, k, signH, signK] = [a.slice(0, -1), b.slice(0, -1), a.at(-1), b.at(-1)];
      const times = (stem: string, bits: Row, sign: Bit): Row =>
        bits.map((bit, index) => stage.place(andGate, `${stem}${index}`, [[bit], [sign]])[0][0]);
      stage.heading('The postponed ones');
      const rows = [times('sh_k', k, signH), times('sk_h', h, signK)];
      const [bothSigns] = times('sh_sk', [signH], signK);
      stage.heading('H K');
      rows.push(...build(stage, { a: h, b: k, signed: false }));
      const matrix = new BitMatrix(stage.width);
      rows.forEach((bits, row) => matrix.addRow(row, 0, bits, false));
      matrix.add(0, 0, bothSigns);
      return matrix.finish();
    },
  };
}

function addPostponedProducts(design: Design, plan: Plan): RecallSign {
  const recallSign = addOperandConversion(
    design,
    plan,
    "The ones' complement of a negative operand, under its sign. The 1 that it lacks is added later.",
    (stage, name, operand) => {
      const sign = operand.at(-1);
      const bits = operand.slice(0, -1);
      return [...bits.map((bit, index) => xor(stage, `${name}_bit${index}`, bit, sign)), sign];
    },
  );
  addPartialProducts(design, withPostponedOnes(plan.encoding));
  return recallSign;
}

export const postponed: Representation = {
  about: 'As sm, but the operands are only complemented: their +1 joins the partial products.',
  convertsOperands: true,
  takesConverter: true,
  build(design, plan) {
    addSignedSummation(design, plan, addPostponedProducts(design, plan));
  },
};

export const postponedCarrySave: Representation = {
  about: 'As p1, but the product takes its sign in carry-save form, before the final adder.',
  convertsOperands: true,
  build(design, plan) {
    const recallSign = addPostponedProducts(design, plan);
    addReduction(design, plan.reduction);
    recallSign();
    addCarrySaveNegation(design);
    addFinalAdder(design, plan.adder);
  },
};
