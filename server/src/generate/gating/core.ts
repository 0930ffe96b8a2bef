// The one array that does the multiplication of every mode.
import { isWire, type Bit, type Row } from '../bits';
import type { Plan } from '../plan';
import { compressRows } from '../reductions/rows';
import type { GatedStage } from './gated-stage';
import { gatedSchemes, radix4Products } from './radix4';
import { constantBit, radix2Products, type Factors, type GatedMatrix } from './products';

function byColumn(stage: GatedStage, bitAt: (column: number) => Bit): Bit[] {
  return Array.from({ length: stage.width }, (_, column) => bitAt(column));
}

/** While b is narrow, the last rows are latched off, and the sums so far go straight to the final adder. */
function reduceArray(stage: GatedStage, matrix: GatedMatrix, { reduction }: Plan): readonly Row[] {
  const { modes } = stage;
  const reduce = (rows: readonly Row[]): readonly Row[] =>
    stage.reducing(() => reduction.build(stage, rows));
  const wide = modes.where(({ b }) => b > modes.list[0].b);
  const ones = matrix.leftOver.map((set, column) => constantBit(stage, column, set));
  const line = wide === 0 ? matrix.rows.length : modes.list[0].b / matrix.step;
  // In radix 4, the row after the line has a bit that completes the row before it.
  const [strays, late] = [true, false].map((isEarly) =>
    matrix.rows
      .slice(line)
      .map((row) =>
        row.map((bit) => ((stage.liveIn(bit) & ~wide) > 0 === isEarly ? bit : undefined)),
      ),
  );
  const upper = reduce(
    [ones, ...matrix.rows.slice(0, line), ...strays].filter((row) => row.some(isWire)),
  );
  if (late.length === 0) return upper;

  stage.heading('The gating line of b. Rows are counted afresh from here.');
  const first = Math.min(...late.map((row) => row.findIndex((bit) => bit !== undefined)));
  const entering = upper.map((row) =>
    byColumn(stage, (column) => (column < first ? undefined : stage.stopped(row[column], wide))),
  );
  const lower = reduce([...entering, ...late]);
  stage.heading('The final adder takes the last row, or the row at the gating line');
  return [0, 1].map((index) =>
    byColumn(stage, (column) => {
      const bypass = upper.at(index)?.[column];
      if (column < first) return bypass;
      return stage.merged(lower[index][column], stage.only(bypass, modes.needing(column) & ~wide));
    }),
  );
}

/** Idle columns are 0. Above the first of them, which stops every carry, old values do no harm. */
function settled(stage: GatedStage, rows: readonly Row[]): Row[] {
  const { modes } = stage;
  stage.heading('Idle bits count as 0');
  return rows.map((row) =>
    byColumn(stage, (column) =>
      stage.only(row[column], modes.needing(column), modes.needing(column - 1)),
    ),
  );
}

function reduceTree(stage: GatedStage, matrix: GatedMatrix, { reduction }: Plan): readonly Row[] {
  const rows = settled(
    stage,
    stage.reducing(() => reduction.build(stage, matrix.rows)),
  );
  if (matrix.leftOver.length === 0) return rows;
  stage.heading('Ones for which the rows had no room');
  return compressRows(stage, [matrix.leftOver.map((set) => stage.signal(set)), ...rows]);
}

function withSignRestored(stage: GatedStage, sum: Row, signed: boolean): Bit[] {
  const { modes } = stage;
  stage.heading(`Columns above a narrow product take ${signed ? 'its sign' : '0'}`);
  let sign: Bit;
  return byColumn(stage, (column) => {
    const [needing, below] = [modes.needing(column), modes.needing(column - 1)];
    if (needing === modes.all) return sum[column];
    const name = `restored${column}`;
    if (!signed) return stage.gate('and', name, sum[column], stage.signal(needing));
    if (needing !== below)
      sign =
        below === modes.all
          ? sum[column - 1]
          : stage.gate('select', `sign${column}`, stage.signal(below), sum[column - 1], sign);
    return stage.gate('select', name, stage.signal(needing), sum[column], sign);
  });
}

export function gatedProduct(stage: GatedStage, factors: Factors, plan: Plan): Row {
  stage.heading('Partial products');
  const { encoding } = plan.names;
  const matrix =
    encoding === 'simple'
      ? radix2Products(stage, factors)
      : radix4Products(stage, factors, gatedSchemes[encoding]);
  stage.heading("The ones of each mode's constant");
  matrix.addConstants();
  const rows =
    plan.names.reduction === 'array'
      ? settled(stage, reduceArray(stage, matrix, plan))
      : reduceTree(stage, matrix, plan);
  stage.heading('The final adder');
  return stage.positive(withSignRestored(stage, plan.adder.build(stage, rows), factors.signed));
}
