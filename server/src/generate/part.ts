import { rangeText, moduleText } from '../syntax/print';

export interface PartPort {
  readonly name: string;
  /** Absent for a scalar. */
  readonly width?: number;
}

/** A piece of Verilog that is used whole: a module, or one expression that is written in place. */
export interface Part {
  readonly name: string;
  readonly about: string;
  readonly inputs: readonly PartPort[];
  readonly outputs: readonly PartPort[];
  readonly body: readonly string[];
  /** The value of the only output, in terms of the inputs' names. */
  readonly expression?: string;
}

export function scalars(names: string): PartPort[] {
  return names.split(' ').map((name) => ({ name }));
}

export function gatePart(inputs: string, expression: string): Part {
  const body = [`assign y = ${expression};`];
  return {
    name: 'gate',
    about: expression,
    inputs: scalars(inputs),
    outputs: scalars('y'),
    body,
    expression,
  };
}

export function partText(name: string, { about, inputs, outputs, body }: Part): string {
  const declare = (direction: string) => (port: PartPort) =>
    `${direction} wire ${rangeText(port.width)}${port.name}`;
  return moduleText(
    name,
    [about],
    [...inputs.map(declare('input ')), ...outputs.map(declare('output'))],
    body,
  );
}
