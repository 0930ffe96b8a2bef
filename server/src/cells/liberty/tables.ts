// Liberty's units and look-up tables. Everything leaves here in ns, pF and pJ.
import * as l10n from '@vscode/l10n';
import type { Table } from '../electrical';
import { faultAt, first, numberOf, textOf, type Statement } from './syntax';

const PREFIXES: Partial<Record<string, number>> = {
  '': 1,
  m: 1e-3,
  u: 1e-6,
  n: 1e-9,
  p: 1e-12,
  f: 1e-15,
};
const SLEW_AXES = ['input_net_transition', 'input_transition_time'];
const LOAD_AXIS = 'total_output_net_capacitance';

/** How many of `wanted`, such as 1e-9 seconds, the library's own unit is. */
function scaleOf(library: Statement, attribute: string, wanted: number): number {
  const statement = first(library, attribute);
  if (!statement) return 1;
  const [, count, prefix = ''] =
    /^([\d.]+)\s*([munpf]?)[sfv]$/i.exec(statement.values.join('')) ?? [];
  const scale = (Number(count) * (PREFIXES[prefix.toLowerCase()] ?? NaN)) / wanted;
  if (scale > 0) return scale;
  throw faultAt(statement, l10n.t('"{0}" is no unit', statement.values.join(' ')));
}

function numbersIn(list: Statement, scale: number): number[] {
  const numbers: number[] = [];
  for (const row of list.values) {
    for (const word of row.split(/[\s,\\]+/)) {
      if (word === '') continue;
      const value = Number(word);
      if (!Number.isFinite(value)) throw faultAt(list, l10n.t('"{0}" is no number', word));
      numbers.push(value * scale);
    }
  }
  return numbers;
}

export class Tables {
  readonly time: number;
  readonly capacitance: number;
  readonly energy: number;
  readonly volts: number | undefined;
  private readonly templates = new Map<string, Statement>();

  constructor(library: Statement) {
    const voltage = scaleOf(library, 'voltage_unit', 1);
    this.time = scaleOf(library, 'time_unit', 1e-9);
    this.capacitance = scaleOf(library, 'capacitive_load_unit', 1e-12);
    this.energy = this.capacitance * voltage ** 2;
    const conditions = first(library, 'operating_conditions');
    const volts =
      numberOf(library, 'nom_voltage') ?? (conditions && numberOf(conditions, 'voltage'));
    this.volts = volts === undefined ? undefined : volts * voltage;
    for (const template of library.body ?? [])
      if (template.name.endsWith('_template'))
        this.templates.set(`${template.name} ${template.values[0]}`, template);
  }

  delay(group: Statement | undefined): Table | undefined {
    return group && this.read(group, 'lu_table_template', this.time);
  }

  power(group: Statement): Table {
    return this.read(group, 'power_lut_template', this.energy);
  }

  private read(group: Statement, kind: string, scale: number): Table {
    const [name = 'scalar'] = group.values;
    const template = this.templates.get(`${kind} ${name}`);
    if (!template && name !== 'scalar')
      throw faultAt(group, l10n.t('there is no template {0}', name));
    const listed = first(group, 'values');
    if (!listed) throw faultAt(group, l10n.t('this table has no values'));
    const values = numbersIn(listed, scale);

    let [slews, loads] = [[0], [0]];
    let [slewStride, loadStride, size] = [0, 0, 1];
    // The last axis runs fastest. Of one that is neither slew nor load, the first point is taken.
    for (const axis of [3, 2, 1]) {
      const variable = template && textOf(template, `variable_${axis}`);
      const index = first(group, `index_${axis}`) ?? (template && first(template, `index_${axis}`));
      if (variable === undefined || !index) continue;
      const points = numbersIn(index, variable === LOAD_AXIS ? this.capacitance : this.time);
      if (points.length === 0 || points.some((point, at) => point <= points[at - 1]))
        throw faultAt(index, l10n.t('the points of an index must rise'));
      if (SLEW_AXES.includes(variable)) [slews, slewStride] = [points, size];
      if (variable === LOAD_AXIS) [loads, loadStride] = [points, size];
      size *= points.length;
    }
    if (values.length !== size)
      throw faultAt(listed, l10n.t('expected {0} values, found {1}', size, values.length));
    const ordered: number[] = [];
    for (let row = 0; row < slews.length; row++)
      for (let column = 0; column < loads.length; column++)
        ordered.push(values[row * slewStride + column * loadStride]);
    return { slews, loads, values: ordered };
  }
}
