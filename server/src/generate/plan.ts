// From the names in a request to the parts that they stand for.
import * as l10n from '@vscode/l10n';
import { UsageError } from '../common/usage-error';
import type { AdderStyle } from './adder-cells';
import { choices, defaultArchitecture, type Architecture } from './architectures';
import type { Adder, Encoding, Reduction } from './choice';
import type { Gating } from './gating';
import { refinements } from './refinements';
import { suitedTo, twos, type Converter, type Representation } from './representations';
import type { GenerateRequest, Option, Refinement } from './results';

export interface Plan extends AdderStyle {
  /** Of the three stages. */
  readonly names: Readonly<Record<Option, string>>;
  readonly encoding: Encoding;
  readonly reduction: Reduction;
  readonly adder: Adder;
  readonly representation: Representation;
  readonly converter?: Converter;
  readonly gating?: Gating;
  readonly registered?: boolean;
}

/** `fullAdder` is `--full-adder`. */
export function flagOf(option: string): string {
  return option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function named<Entry>(
  option: string,
  table: Readonly<Record<string, Entry>>,
  name: string,
): Entry {
  if (Object.hasOwn(table, name)) return table[name];
  throw new UsageError(
    l10n.t(
      'There is no {0} named "{1}". Choose one of: {2}.',
      flagOf(option),
      name,
      Object.keys(table).join(', '),
    ),
  );
}

function nameOf(request: GenerateRequest, option: Option, preset?: Architecture): string {
  const isGated = !preset && option === 'reduction' && request.gating !== undefined;
  const given = request[option] ?? (isGated ? 'array' : undefined);
  if (!preset || given === undefined || given === preset[option])
    return given ?? (preset ?? defaultArchitecture)[option];
  throw new UsageError(
    l10n.t(
      'The preset {0} has its own {1}, {2}. To use another, leave the preset out and name each stage.',
      request.preset ?? '',
      option,
      preset[option],
    ),
  );
}

export function planOf(request: GenerateRequest, preset?: Architecture): Plan {
  const [encoding, reduction, adder] = (['encoding', 'reduction', 'adder'] as const).map((option) =>
    nameOf(request, option, preset),
  );
  const chosen = <Entry>(
    option: Refinement,
    table: Readonly<Record<string, Entry>>,
  ): Entry | undefined => {
    const name = request[option];
    return name === undefined ? undefined : named(option, table, name);
  };
  return {
    names: { encoding, reduction, adder },
    encoding: named('encoding', choices.encoding, encoding),
    reduction: named('reduction', choices.reduction, reduction),
    adder: named('adder', choices.adder, adder),
    representation: suitedTo(request, chosen('representation', refinements.representation) ?? twos),
    converter: chosen('converter', refinements.converter),
    flow: chosen('flow', refinements.flow),
    fullAdder: chosen('fullAdder', refinements.fullAdder),
    gating: chosen('gating', refinements.gating),
    registered: request.registered,
  };
}

/** The flags that choose a request's architecture, such as `--encoding booth4 --registered`. */
export function flagsOf(request: GenerateRequest): string {
  return Object.entries<unknown>({ ...request })
    .filter(([option, value]) => value && !['width', 'unsigned', 'library', 'top'].includes(option))
    .map(([option, value]) => `--${flagOf(option)}${value === true ? '' : ` ${String(value)}`}`)
    .join(' ');
}
