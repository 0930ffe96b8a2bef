import * as l10n from '@vscode/l10n';
import type { InputReading, Reading, Values } from '../../../../server/src/protocol';
import { html } from '../../panel/page/dom';
import { button, note, redrawer, section } from '../../panel/page/parts';
import type { SimulationView } from '../messages';
import { assignments, inNibbles } from '../values';
import { post } from './host';

interface Field {
  readonly name: string;
  readonly input: HTMLInputElement;
  readonly remark: HTMLElement;
  readonly row: HTMLElement;
}

function fieldOf({ name, width, signed }: InputReading, index: number): Field {
  const id = `input-${index}`;
  const input = html('input', {
    id,
    type: 'text',
    spellcheck: 'false',
    autocomplete: 'off',
    'aria-describedby': `${id}-type ${id}-remark`,
  });
  const bits = signed ? l10n.t('{0} bits, signed', width) : l10n.t('{0} bits', width);
  const remark = html('div', { id: `${id}-remark`, class: 'remark' });
  const row = html('div', { class: 'field' }, [
    html('label', { for: id, class: 'name' }, [name]),
    input,
    html('span', { id: `${id}-type`, class: 'type' }, [width === 1 ? l10n.t('1 bit') : bits]),
    remark,
  ]);
  return { name, input, remark, row };
}

function remarkOn({ input, remark }: Field, { value, error, width }: InputReading): void {
  input.setAttribute('aria-invalid', String(error !== undefined));
  if (error !== undefined) {
    if (remark.textContent !== error)
      remark.replaceChildren(html('span', { role: 'alert', class: 'fail' }, [error]));
    return;
  }
  const forms =
    value && width > 1
      ? [value.decimal, `0x${value.hex}`, `0b${inNibbles(value.binary, '_')}`]
      : [];
  remark.replaceChildren(...forms.map((form) => html('code', {}, [form])));
}

function offerOf(notable: Reading['notable']): Node[] {
  if (!notable) return [];
  const { kind, inputs } = notable;
  const label =
    kind === 'counterexample' ? l10n.t('Load the counterexample') : l10n.t('Load the worst case');
  return [
    button(label, () => post({ kind: 'load', values: inputs }), 'primary'),
    html('code', {}, [assignments(inputs)]),
  ];
}

/** The operands. Their fields stay in place while the user types and the design changes. */
export function inputsSection(): { element: HTMLElement; update(view: SimulationView): void } {
  const grid = html('div', { class: 'fields' });
  const offer = html('div', { class: 'offer' });
  const showInText = html('input', { type: 'checkbox' });
  const drawOffer = redrawer(offer, offerOf);
  let fields: Field[] = [];
  let layout = '';
  let loads = -1;

  const typed = (): Values =>
    Object.fromEntries(fields.map(({ name, input }) => [name, input.value]));
  grid.addEventListener('input', () => post({ kind: 'type', values: typed() }));
  showInText.addEventListener('change', () =>
    post({ kind: 'showInText', isOn: showInText.checked }),
  );

  function update(view: SimulationView): void {
    const inputs = view.reading?.inputs ?? [];
    const wanted = JSON.stringify(inputs.map(({ name, width, signed }) => [name, width, signed]));
    if (wanted !== layout) {
      fields = inputs.map(fieldOf);
      const rows = fields.map(({ row }) => row);
      grid.replaceChildren(
        ...(rows.length > 0 ? rows : [note(l10n.t('This module has no input.'))]),
      );
    }
    if (wanted !== layout || view.loads !== loads)
      for (const { name, input } of fields)
        input.value = Object.hasOwn(view.values, name) ? view.values[name] : '0';
    [layout, loads] = [wanted, view.loads];
    if (view.error) for (const { remark } of fields) remark.replaceChildren();
    else fields.forEach((field, index) => remarkOn(field, inputs[index]));
    showInText.checked = view.showInText;
    drawOffer(view.error ? undefined : view.reading?.notable);
  }

  const element = section('inputs', l10n.t('Inputs'), [
    note(l10n.t("Decimal, hexadecimal or binary: 42, -7, 0x2a, 0b101 or 8'h2a.")),
    grid,
    offer,
    html('label', { class: 'choice' }, [
      showInText,
      l10n.t("Show this vector's values in the source"),
    ]),
  ]);
  return { element, update };
}
