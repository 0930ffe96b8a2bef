import * as l10n from '@vscode/l10n';
import type { Device } from '../../cells/cell';
import { diagnose } from '../../common/diagnostic';
import type { Limits } from '../../common/limits';
import { memoise, remembered } from '../../common/memo';
import { suggesting } from '../../common/suggestion';
import type { Expression, Instance, ModuleAst } from '../../syntax/ast';
import type { Bits } from '../bits/value';
import { Usage } from '../blame';
import type { Frame } from '../context';
import type { ChildInstance, ElaboratedModule, FloatingInput } from '../module';
import { LimitExceeded, Refusal, unsupported } from '../refusal';
import { isModelOf, placeDevice } from './devices';
import type { Overrides, ParameterSetter } from './overrides';
import { driveTerminal, instanceNames, readTerminal, type Terminal } from './terminals';
import { isVendorPrimitive } from './vendor-primitives';
import { yosysCells, type YosysCell } from './yosys-cells';
import { addYosysRegisters, yosysRegisters, type YosysRegister } from './yosys-registers';

export interface Definition {
  readonly ast: ModuleAst;
  readonly file: string;
  /** Files, just as near, that define the module differently. */
  readonly rivals: readonly string[];
}

/** How a module reaches the modules that it instantiates. */
export interface Hierarchy {
  find(name: string): Definition | undefined;
  /** Undefined where that module, with those parameters, is one of those being built. */
  elaborate(definition: Definition, overrides: Overrides): ElaboratedModule | undefined;
}

interface Interface {
  readonly ports: readonly (Terminal & { readonly isOutput: boolean })[];
  readonly positions: ReadonlyMap<string, number>;
}

const SIGNALS_PER_GATE = 10;

export function isWithinSize(
  { totalGates, totalSignals }: Pick<ElaboratedModule, 'totalGates' | 'totalSignals'>,
  { gates }: Limits,
): boolean {
  return totalGates <= gates && totalSignals <= gates * SIGNALS_PER_GATE;
}

function interfaceOf(ports: Interface['ports']): Interface {
  return { ports, positions: new Map(ports.map(({ name }, position) => [name, position])) };
}

const moduleInterface = memoise(({ ports }: ElaboratedModule) =>
  interfaceOf(
    ports.map(({ name, shape, direction }) => ({
      name,
      width: shape.width,
      signed: shape.signed,
      isOutput: direction === 'output',
    })),
  ),
);

const cellInterface = memoise(({ inputs, output }: YosysCell | YosysRegister) =>
  interfaceOf(
    [...inputs, output].map((name) => ({
      name,
      width: 1,
      signed: false,
      isOutput: name === output,
    })),
  ),
);

const deviceInterface = memoise(({ ports }: Device) =>
  interfaceOf(
    ports.map(({ name, direction }) => ({
      name,
      width: 1,
      signed: false,
      isOutput: direction === 'output',
    })),
  ),
);

/** What is connected to each port, in the order of the ports. */
function connectionsOf(
  { context }: Frame,
  instance: Instance,
  { ports, positions }: Interface,
): (Expression | undefined)[] {
  const module = instance.module.name;
  const values = new Array<Expression | undefined>(ports.length).fill(undefined);
  const named = new Set<number>();
  instance.connections.forEach((connection, index) => {
    const { name, value } = connection;
    const position = name ? positions.get(name.name) : index;
    if (position === undefined) {
      const list =
        ports
          .slice(0, 12)
          .map((port) => port.name)
          .join(', ') + (ports.length > 12 ? ', …' : '');
      const written = name?.name ?? '';
      const unknown = diagnose('unknown-port', name ?? connection, {
        module,
        name: written,
        ports: list,
      });
      context.refuse(new Refusal(suggesting(unknown, written, positions.keys())));
    } else if (position >= ports.length) {
      const counts = { expected: ports.length, actual: instance.connections.length };
      if (value)
        context.refuse(
          new Refusal(diagnose('too-many-connections', connection, { module, ...counts })),
        );
    } else if (named.has(position)) {
      context.refuse(
        new Refusal(diagnose('duplicate-connection', connection, { name: ports[position].name })),
      );
    } else {
      named.add(position);
      values[position] = value;
    }
  });
  if (!instance.wildcard) return values;
  const { last } = instance;
  return values.map((value, position) =>
    named.has(position) ? value : { kind: 'name', name: ports[position].name, first: last, last },
  );
}

/** Builds a module's instances, and keeps the totals that bound the size of the design. */
export class Instances {
  /** Their connections are still nodes of the logic graph. */
  readonly children: ChildInstance[] = [];
  readonly floatingInputs: FloatingInput[] = [];
  /** Also those that could not be connected: their faults are the design's. */
  readonly modules = new Set<ElaboratedModule>();
  totalGates = 0;
  totalSignals = 0;
  /** Of the limit on gates. */
  readonly usage = new Usage();
  private readonly absent = new Map<string, Refusal>();

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly parameters: ParameterSetter,
  ) {}

  add(frame: Frame, instance: Instance): void {
    const { context } = frame;
    const { name } = instance.module;
    const cell = yosysCells.get(name) ?? yosysRegisters.get(name);
    if (cell) return this.addCell(frame, instance, cell);
    const definition = this.hierarchy.find(name);
    const { devices, replacesModels } = context.library;
    const device = devices?.get(name);
    if (device && (!definition || (replacesModels && isModelOf(device, definition.ast))))
      return this.addDevice(frame, instance, device);
    if (!definition) {
      if (/^\$_(\w*DFF|DLATCH|SR|FF|TBUF)/.test(name))
        throw unsupported(l10n.t('the cell {0}', name), instance.module);
      throw this.missing(instance);
    }
    if (definition.rivals.length > 0) {
      context.report(
        diagnose('ambiguous-module', instance.module, {
          name,
          used: definition.file,
          others: definition.rivals.join(', '),
        }),
      );
    }
    const module = this.hierarchy.elaborate(
      definition,
      this.parameters.overridesFor(frame, instance, definition.ast),
    );
    if (!module) throw new Refusal(diagnose('recursive-instance', instance.module, { name }));
    this.modules.add(module);
    context.gap ??= module.gap;
    // The fault is reported in the child; connecting what is left of its ports would only add noise.
    if (
      module.ports.length !== module.ast.ports.length ||
      (module.ast.damaged && module.ports.length === 0)
    )
      return;
    this.addChildren(frame, instance, module);
  }

  /** A netlist has thousands of instances of one missing cell, so only the first is reported. */
  private missing(instance: Instance): Refusal {
    const { name } = instance.module;
    const code = isVendorPrimitive(name) ? 'vendor-primitive' : 'unknown-module';
    return remembered(
      this.absent,
      name,
      () => new Refusal(diagnose(code, instance.module, { name }), 'missing', name),
    );
  }

  private addChildren(frame: Frame, instance: Instance, module: ElaboratedModule): void {
    const { graph, limits } = frame.context;
    const nameSpan = instance.name ?? instance.module;
    const names = instanceNames(
      frame,
      instance.name?.name ?? `${module.name}$${this.children.length}`,
      instance.dimensions,
    );
    this.totalGates += module.totalGates * names.length;
    this.totalSignals += module.totalSignals * names.length;
    this.usage.add(
      nameSpan,
      Math.max(module.totalGates, module.totalSignals / SIGNALS_PER_GATE) * names.length,
    );
    if (!isWithinSize(this, limits)) throw new LimitExceeded('gates');

    const face = moduleInterface(module);
    const connections = names.map((): number[] => []);
    connectionsOf(frame, instance, face).forEach((value, position) => {
      const port = face.ports[position];
      let bits: readonly Bits[];
      if (port.isOutput) {
        bits = names.map(() => wiresFrom(graph.addWires(port.width), port.width));
        if (value) driveTerminal(frame, value, port, bits.length === 1 ? bits[0] : bits.flat());
      } else {
        bits = this.input(frame, instance, port, value, names.length, {
          module,
          firstBit: module.ports[position].firstBit,
        });
      }
      bits.forEach((ofInstance, index) => {
        for (const node of ofInstance) connections[index].push(node);
      });
    });
    names.forEach((name, index) => {
      this.children.push({
        name,
        module,
        span: instance,
        moduleSpan: instance.module,
        nameSpan,
        connections: Int32Array.from(connections[index]),
      });
    });
  }

  private addCell(frame: Frame, instance: Instance, cell: YosysCell | YosysRegister): void {
    const { graph } = frame.context;
    const face = cellInterface(cell);
    const values = connectionsOf(frame, instance, face);
    const names = instanceNames(frame, instance.module.name, instance.dimensions);
    const inputs = cell.inputs.map((_, position) =>
      this.input(frame, instance, face.ports[position], values[position], names.length),
    );
    graph.site = { first: instance.first, last: instance.last, at: instance.module.first };
    const pins = names.map((_, index) => inputs.map((input) => input[index][0]));
    const output = values[cell.inputs.length];
    const results =
      cell.output === 'Q'
        ? addYosysRegisters(frame, instance, cell, pins, output)
        : pins.map((nodes) => cell.build(graph, nodes));
    if (output && results) driveTerminal(frame, output, face.ports[cell.inputs.length], results);
  }

  private addDevice(frame: Frame, instance: Instance, device: Device): void {
    const { context } = frame;
    const { module, first, last } = instance;
    if (device.unsupported !== undefined)
      throw unsupported(l10n.t('the cell {0} ({1})', module.name, device.unsupported), module);
    const face = deviceInterface(device);
    const values = connectionsOf(frame, instance, face);
    const names = instanceNames(frame, module.name, instance.dimensions);
    const inputs = names.map(() => new Map<string, number>());
    face.ports.forEach((port, position) => {
      if (device.ports[position].direction !== 'input') return;
      this.input(frame, instance, port, values[position], names.length).forEach(([node], index) =>
        inputs[index].set(port.name, node),
      );
    });
    context.graph.site = { first, last, at: module.first };
    const placed = inputs.map((nodes) => placeDevice(context, device, nodes));
    face.ports.forEach((port, position) => {
      const target = values[position];
      const nodes = placed.flatMap((pins) => pins.get(port.name) ?? []);
      if (port.isOutput && target) driveTerminal(frame, target, port, nodes);
    });
  }

  private input(
    frame: Frame,
    instance: Instance,
    port: Terminal,
    value: Expression | undefined,
    count: number,
    inside?: FloatingInput['inside'],
  ): readonly Bits[] {
    if (value) return readTerminal(frame, value, port, count);
    const span = instance.name ?? instance.module;
    const firstBit = frame.context.graph.addWires(port.width);
    this.floatingInputs.push({
      name: `${span.name}.${port.name}`,
      span,
      firstBit,
      width: port.width,
      inside,
    });
    return new Array<Bits>(count).fill(wiresFrom(firstBit, port.width));
  }
}

function wiresFrom(first: number, count: number): Bits {
  const wires: number[] = [];
  for (let wire = first; wire < first + count; wire++) wires.push(wire);
  return wires;
}
