import * as l10n from '@vscode/l10n';
import { UsageError } from '../common/usage-error';
import { choices, defaultArchitecture, presets } from './architectures';
import { Design } from './design';
import type { Kit } from './kit';
import { addPartialProducts, addSummation } from './multiplier';
import { commandOf, operandsOf, titleOf, topOf } from './request';
import type { Catalogue, Generated, GenerateRequest, Listed, Option } from './results';

function listed(table: Readonly<Record<string, { readonly about: string }>>): Listed[] {
  return Object.entries(table).map(([name, { about }]) => ({ name, about }));
}

export function catalogue(): Catalogue {
  return {
    preset: listed(presets),
    encoding: listed(choices.encoding),
    reduction: listed(choices.reduction),
    adder: listed(choices.adder),
  };
}

function named<Entry>(option: string, table: Readonly<Record<string, Entry>>, name: string): Entry {
  if (Object.hasOwn(table, name)) return table[name];
  throw new UsageError(
    l10n.t(
      'There is no {0} named "{1}". Choose one of: {2}.',
      option,
      name,
      Object.keys(table).join(', '),
    ),
  );
}

export function generate(kit: Kit, request: GenerateRequest): Generated {
  const operands = operandsOf(request);
  const preset =
    request.preset === undefined ? undefined : named('preset', presets, request.preset);
  const nameOf = (option: Option): string => {
    const given = request[option];
    if (preset && given !== undefined && given !== preset[option]) {
      const message = l10n.t(
        'The preset {0} has its own {1}, {2}. To use another, leave the preset out and name each stage.',
        request.preset ?? '',
        option,
        preset[option],
      );
      throw new UsageError(message);
    }
    return given ?? (preset ?? defaultArchitecture)[option];
  };
  const names = {
    encoding: nameOf('encoding'),
    reduction: nameOf('reduction'),
    adder: nameOf('adder'),
  };
  const encoding = named('encoding', choices.encoding, names.encoding);
  const reduction = named('reduction', choices.reduction, names.reduction);
  const adder = named('adder', choices.adder, names.adder);
  const design = new Design(topOf(request), operands, kit);
  addPartialProducts(design, encoding);
  addSummation(design, reduction, adder);
  const command = commandOf('generate', request, preset ? { preset: request.preset } : names);
  return {
    top: design.name,
    verilog: design.text([titleOf(operands), `  ${command}`, ...(preset ? [preset.about] : [])]),
  };
}
