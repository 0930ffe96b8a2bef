// Top modules with registers on the operands: plain, or gated.
import { moduleText, rangeText } from '../../syntax/print';
import { startingWires } from '../bits';
import type { Characteriser } from '../characteriser';
import { assignments, productText, type DesignText, type Operands } from '../design';
import { partText, type Part } from '../part';
import type { Plan } from '../plan';
import { gatedProduct } from './core';
import { GatedStage } from './gated-stage';
import type { Operand } from './index';
import { flagName, type Modes } from './modes';

const OPERANDS = ['a', 'b'] as const;

export const coreName = (top: string): string => `${top}_core`;

function dataPorts({ a, b }: Operands): string[] {
  return [
    `input  wire ${rangeText(a)}a`,
    `input  wire ${rangeText(b)}b`,
    `output wire ${rangeText(a + b)}p`,
  ];
}

function clockedTop(
  top: string,
  operands: Operands,
  body: readonly string[],
  modules: readonly string[],
): DesignText {
  const expectations = [`mulscope: expect p == ${productText(operands)}`, 'mulscope: latency 1'];
  const ports = ['input  wire clk', ...dataPorts(operands)];
  return {
    expectations,
    text: (comments) =>
      [moduleText(top, [...comments, ...expectations], ports, body), ...modules].join('\n'),
  };
}

/** `core` must be named by `coreName`. */
export function registeredTop(top: string, operands: Operands, core: DesignText): DesignText {
  const body = [
    ...OPERANDS.map((operand) => `reg ${rangeText(operands[operand])}${operand}_reg;`),
    ...OPERANDS.map((operand) => `always @(posedge clk) ${operand}_reg <= ${operand};`),
    '',
    `${coreName(top)} core (.a(a_reg), .b(b_reg), .p(p));`,
  ];
  return clockedTop(top, operands, body, [core.text(['The multiplier behind the registers.'])]);
}

function clockGateText(name: string): string {
  return moduleText(
    name,
    ['The latch is shut while clk is high, so a glitch on enable never reaches gated_clk.'],
    ['input  wire clk', 'input  wire enable', 'output wire gated_clk', 'output reg  enabled'],
    [
      'reg passes;',
      'always @* if (!clk) passes = enable;',
      'assign gated_clk = clk & passes;',
      '// A second latch makes a flip-flop of the first.',
      'always @* if (clk) enabled = passes;',
    ],
  );
}

function detectorLines(top: string, operands: Operands, { gating, narrow }: Modes): string[] {
  const fits = (operand: Operand): string => {
    const bits = `${operand}[${operands[operand] - 1}:${narrow[operand] - Number(operands.signed)}]`;
    return `wire ${operand}_fits = ${operands.signed ? `&${bits} | ~|${bits}` : `~|${bits}`};`;
  };
  return gating.detectors.flatMap((watched) => {
    const flag = flagName(watched);
    const allFit = watched.map((operand) => `${operand}_fits`).join(' & ');
    return [
      ...watched.map(fits),
      `wire ${flag}, ${flag}_clk;`,
      `${top}_clock_gate ${flag}_gate (.clk(clk), .enable(~(${allFit})), .gated_clk(${flag}_clk), .enabled(${flag}));`,
    ];
  });
}

/** With the name of what the registers hold. */
function registerLines(operand: Operand, width: number, modes: Modes): [string[], string] {
  const { [operand]: active, product } = modes.list[0];
  const low = Math.min(active, product);
  const register = (name: string, clock: string, from: number, to: number): string[] => [
    `reg ${rangeText(to - from, from)}${name};`,
    `always @(posedge ${clock}) ${name} <= ${operand}[${to - 1}:${from}];`,
  ];
  const watched = modes.gating.detectors.find((each) => each.includes(operand));
  if (!watched || low === width)
    return [register(`${operand}_reg`, 'clk', 0, width), `${operand}_reg`];
  return [
    [
      ...register(`${operand}_low`, 'clk', 0, low),
      ...register(`${operand}_high`, `${flagName(watched)}_clk`, low, width),
    ],
    `{${operand}_high, ${operand}_low}`,
  ];
}

function coreModules(
  top: string,
  operands: Operands,
  characteriser: Characteriser,
  plan: Plan,
  modes: Modes,
): string[] {
  const parts = new Map<string, Part>();
  const { flow = plan.reduction.style?.flow, fullAdder = plan.reduction.style?.fullAdder } = plan;
  const style = { flow, fullAdder };
  const stage = new GatedStage(
    modes,
    characteriser,
    operands.a + operands.b,
    (part) => {
      // The gating lines cut rows into pieces of several widths.
      const { width } = part.inputs[0];
      const name = `${top}_${part.name}${width === undefined ? '' : `_of_${width}`}`;
      parts.set(name, part);
      return name;
    },
    style,
  );
  const [a, b] = OPERANDS.map((name) => startingWires(name, operands[name]));
  const bits = gatedProduct(stage, { a, b, signed: operands.signed }, plan);
  stage.heading('Outputs');
  const flags = modes.gating.detectors.map((watched) => `input  wire ${flagName(watched)}`);
  return [
    moduleText(
      coreName(top),
      [modes.gating.about, plan.encoding.about, plan.reduction.about, plan.adder.about],
      [...flags, ...dataPorts(operands)],
      [...stage.lines, ...assignments({ name: 'p', low: 0, bits })],
    ),
    ...[...parts].map(([name, part]) => partText(name, part)),
  ];
}

export function gatedTop(
  top: string,
  operands: Operands,
  characteriser: Characteriser,
  plan: Plan,
  modes: Modes,
): DesignText {
  const [[aLines, a], [bLines, b]] = OPERANDS.map((operand) =>
    registerLines(operand, operands[operand], modes),
  );
  const flags = modes.gating.detectors.map(flagName).map((flag) => `.${flag}(${flag})`);
  const body = [
    `// An operand is narrow when its high bits are ${operands.signed ? 'copies of its sign' : '0'}.`,
    ...detectorLines(top, operands, modes),
    '',
    ...aLines,
    ...bLines,
    '',
    `${coreName(top)} core (${flags.join(', ')}, .a(${a}), .b(${b}), .p(p));`,
  ];
  return clockedTop(top, operands, body, [
    clockGateText(`${top}_clock_gate`),
    ...coreModules(top, operands, characteriser, plan, modes),
  ]);
}
