import * as l10n from '@vscode/l10n';
import { UsageError } from '../common/usage-error';
import type { ElaboratedModule } from '../elaborate/module';
import { choices, presets, type Architecture } from './architectures';
import type { Characteriser } from './characteriser';
import { Design, type DesignText, type Operands } from './design';
import { checkClocking, gated, usageEntries } from './gating/clocking';
import type { OperandWidths } from './gating/positions';
import { coreName, registeredTop } from './gating/tops';
import { flagOf, named, planOf } from './plan';
import { wordPresets } from './presets/all';
import type { Preset } from './presets/preset';
import { refinements } from './refinements';
import { commandOf, constantsOf, operandsOf, titleOf, topOf } from './request';
import type {
  Catalogue,
  GatingReport,
  Generated,
  GenerateRequest,
  Listed,
  Option,
  PresetOption,
  Refinement,
} from './results';
import { pipelined } from './stages';
import { Datapath } from './words/datapath';

const PRESET_OPTIONS: readonly PresetOption[] = ['digit', 'constant', 'magnitude', 'stages'];
const REFINING = [
  ...(Object.keys(refinements) as Refinement[]),
  ...(['gateX', 'gateY', 'registered'] as const),
];
const allPresets: Readonly<Record<string, Preset | (typeof presets)[string]>> = {
  ...presets,
  ...wordPresets,
};

/** The text of a design, and the flags that ask for it. */
interface Built {
  readonly source: DesignText;
  readonly flags: Parameters<typeof commandOf>[2];
  readonly gating?: GatingReport;
}

function listed(table: Readonly<Record<string, { readonly about: string }>>): Listed[] {
  return Object.entries(table).map(([name, { about }]) => ({ name, about }));
}

function optionsOf(preset: Preset | Architecture | undefined): readonly PresetOption[] {
  return preset && 'takes' in preset ? preset.takes : ['stages'];
}

export function listChoices(): Catalogue {
  return {
    preset: Object.entries(allPresets).map(([name, preset]) => ({
      name,
      about: preset.about,
      takes: optionsOf(preset),
    })),
    encoding: listed(choices.encoding),
    reduction: listed(choices.reduction),
    adder: listed(choices.adder),
    representation: listed(refinements.representation),
    converter: listed(refinements.converter),
    flow: listed(refinements.flow),
    fullAdder: listed(refinements.fullAdder),
    gating: listed(refinements.gating),
  };
}

function checkOptions(request: GenerateRequest, takes: readonly PresetOption[]): void {
  for (const option of PRESET_OPTIONS) {
    const value = request[option];
    if (value === undefined || value === false) continue;
    if (typeof value === 'number' && !(Number.isSafeInteger(value) && value > 0))
      throw new UsageError(l10n.t('--{0} takes a whole number above 0.', option));
    if (takes.includes(option)) continue;
    const takers = listChoices().preset.filter((preset) => preset.takes?.includes(option));
    throw new UsageError(
      option === 'stages'
        ? l10n.t(
            'The preset {0} is clocked already, and --stages cuts a combinational design.',
            request.preset ?? '',
          )
        : l10n.t(
            '--{0} goes only with these presets: {1}.',
            option,
            takers.map(({ name }) => name).join(', '),
          ),
    );
  }
  if (request.magnitude && request.unsigned)
    throw new UsageError(
      l10n.t('--magnitude is for signed operands: unsigned ones are their own magnitudes.'),
    );
}

function fromStages(
  characteriser: Characteriser,
  request: GenerateRequest,
  operands: Operands,
  preset?: Architecture,
  trace?: OperandWidths,
): Built {
  const plan = planOf(request, preset);
  const top = topOf(request);
  const flagsOf = (settled: GenerateRequest): Built['flags'] => ({
    ...(preset ? { preset: request.preset } : plan.names),
    ...Object.fromEntries(REFINING.map((option) => [flagOf(option), settled[option] || undefined])),
  });
  if (plan.gating) {
    const { source, report } = gated(
      characteriser,
      request,
      { top, operands, plan, trace },
      plan.gating,
    );
    return { source, flags: flagsOf({ ...request, ...report }), gating: report };
  }
  const isWrapped = plan.registered && !plan.representation.convertsOperands;
  const design = new Design(isWrapped ? coreName(top) : top, operands, characteriser, plan);
  plan.representation.build(design, plan);
  const source = isWrapped ? registeredTop(top, operands, design) : design;
  return { source, flags: flagsOf(request) };
}

function fromWords(
  characteriser: Characteriser,
  request: GenerateRequest,
  operands: Operands,
  preset: Preset,
): Built {
  const { preset: name = '', digit, magnitude = false, constant } = request;
  const stray = [...(Object.keys(choices) as Option[]), ...REFINING].find((each) => request[each]);
  if (stray)
    throw new UsageError(l10n.t('The preset {0} has no choice of {1}.', name, flagOf(stray)));
  if (preset.takes.includes('constant')) {
    if (constant === undefined)
      throw new UsageError(l10n.t('The preset {0} needs a constant, as in --constant 93.', name));
    if (operands.a !== operands.b)
      throw new UsageError(
        l10n.t(
          'A constant multiplier has one operand, so give one width, as in --width {0}.',
          operands.a,
        ),
      );
  }
  const constants = constant === undefined ? [] : constantsOf(constant);
  const source = new Datapath(topOf(request), characteriser);
  preset.build(source, { operands, digit, magnitude, constants });
  return {
    source,
    flags: {
      preset: name,
      constant: constants.join(',') || undefined,
      digit,
      magnitude: magnitude || undefined,
    },
  };
}

export function generate(
  characteriser: Characteriser,
  request: GenerateRequest,
  elaborate: (verilog: string) => ElaboratedModule,
  trace?: OperandWidths,
): Generated {
  const operands = operandsOf(request);
  const preset =
    request.preset === undefined ? undefined : named('preset', allPresets, request.preset);
  checkOptions(request, optionsOf(preset));
  checkClocking(request);
  const { source, flags, gating } =
    preset && 'build' in preset
      ? fromWords(characteriser, request, operands, preset)
      : fromStages(characteriser, request, operands, preset, trace);
  const { stages } = request;
  const top = topOf(request);
  const comments = [
    titleOf(operands, request.constant !== undefined),
    `  ${commandOf('generate', request, { ...flags, stages })}`,
    ...(preset ? [preset.about] : []),
    ...usageEntries(gating ?? {}).map(([name, figure]) => `In the trace, ${name}: ${figure}.`),
  ];
  const verilog = source.text(comments);
  if (stages === undefined) return { top, verilog, ...(gating && { gating }) };
  const pipeline = pipelined(elaborate(verilog), stages);
  return { top, verilog: pipeline.text(top, [...comments, ...source.expectations]) };
}
