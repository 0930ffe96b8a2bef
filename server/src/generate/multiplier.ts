import type { Row } from './bits';
import type { Adder, Encoding, Factors, Reduction } from './choice';
import type { Design } from './design';

export function addPartialProducts(
  design: Design,
  { about, build }: Encoding,
  turnsRow?: Factors['turnsRow'],
): readonly Row[] {
  const { signed } = design.operands;
  return design.addStage(
    'partial_products',
    about,
    (row) => `row${row}`,
    (stage, [a, b]) => build(stage, { a, b, signed, turnsRow }),
  );
}

export function addReduction(design: Design, reduction: Reduction): void {
  design.addStage(
    'reduction',
    reduction.about,
    (row) => ['sums', 'carries', 'carry_in'][row],
    reduction.build,
    {
      flow: design.style.flow ?? reduction.style?.flow,
      fullAdder: design.style.fullAdder ?? reduction.style?.fullAdder,
    },
  );
}

export function addFinalAdder(design: Design, adder: Adder, output = 'p'): void {
  design.addStage(
    'final_adder',
    adder.about,
    () => output,
    (stage, rows) => [stage.positive(adder.build(stage, rows))],
  );
}

export function addSummation(design: Design, reduction: Reduction, adder: Adder): void {
  addReduction(design, reduction);
  addFinalAdder(design, adder);
}
