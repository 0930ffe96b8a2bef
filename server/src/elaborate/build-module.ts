import * as l10n from '@vscode/l10n';
import type { Library } from '../cells/cell';
import { behaviourEntries } from '../common/catalogue/behaviour';
import { diagnose, type Diagnostic } from '../common/diagnostic';
import { kept, OutOfMemory } from '../common/heap';
import type { Limits } from '../common/limits';
import type { Span } from '../common/place';
import { constantText } from './bits/value';
import { ModuleContext, type Frame, type WiredStorage } from './context';
import { bindTarget, driveTarget, hasWires } from './expressions/target';
import { isVariable } from './expressions/types';
import { checkReaders } from './hazards/sensitivity';
import { undrivenTests } from './hazards/undriven-tests';
import { buildAssignment } from './items/assignments';
import { Declarer, type Placed } from './items/declare';
import { Instances, type Definition, type Hierarchy } from './items/instances';
import { ParameterSetter, settableParameters, type Overrides } from './items/overrides';
import { buildGate, buildTable } from './items/primitives';
import { mapToCells } from './map-to-cells';
import type { ElaboratedModule, Net, Port } from './module';
import { Processes } from './procedural/processes';
import { callSubroutine } from './procedural/subroutines';
import { LimitExceeded, Refusal, unsupported } from './refusal';
import { Scope } from './scope';

export interface BuildRequest {
  readonly definition: Definition;
  readonly overrides: Overrides;
  readonly hierarchy: Hierarchy;
  readonly readData: ModuleContext['readData'];
  readonly library: Library;
  readonly limits: Limits;
  readonly isTop: boolean;
}

function isInitialisation({ item }: Placed): boolean {
  if (item.kind === 'declaration') return isVariable(item);
  return item.kind === 'process' && item.keyword === 'initial';
}

/** It warns of what synthesis would make of the code. */
function isHazard({ code, severity }: Diagnostic<Span>): boolean {
  const isOwnMessage = code === 'elaboration-warning' || severity === 'error';
  return code === 'inferred-latch' || (code in behaviourEntries && !isOwnMessage);
}

class ModuleBuilder {
  readonly context: ModuleContext;
  private readonly frame: Frame;
  private readonly setter: ParameterSetter;
  private readonly instances: Instances;
  private readonly processes: Processes;
  private readonly ports: WiredStorage[] = [];
  private readonly parameters: { name: string; value: string }[] = [];

  /** `written` names the initialised arrays that are known not to be ROMs, and `notRams` those that are no RAMs. */
  constructor(
    private readonly job: BuildRequest,
    private readonly written: ReadonlySet<string> = new Set(),
    notRams: ReadonlySet<string> = new Set(),
  ) {
    const { ast } = job.definition;
    this.context = new ModuleContext(
      ast,
      job.library,
      job.limits,
      job.readData,
      callSubroutine,
      notRams,
    );
    this.frame = { context: this.context, scope: new Scope(undefined, '') };
    this.setter = new ParameterSetter(job.overrides, ast.name);
    this.instances = new Instances(job.hierarchy, this.setter);
    this.processes = new Processes(this.context);
  }

  build(): void {
    const { context } = this;
    const declarer = new Declarer();
    declarer.declareItems(this.frame, context.ast.items, this.job.overrides);
    this.collectParameters();
    this.collectPorts();
    if (context.ast.implicitNets) declarer.declareImplicitNets();
    for (const { frame, item } of declarer.placed) {
      if (item.kind === 'defparam')
        context.attempt(item, () => this.setter.addDefparam(frame, item));
    }
    const buildAll = (items: readonly Placed[]): void => {
      for (const placed of items) context.attempt(placed.item, () => this.buildItem(placed));
    };
    buildAll(declarer.placed.filter(isInitialisation));
    this.processes.offerTables(this.written);
    buildAll(declarer.placed.filter((placed) => !isInitialisation(placed)));
    this.processes.driveVariables();
    for (const port of this.ports) this.refuseTwoWay(port);
    checkReaders(context);
    context.statics.report(this.connected());
    if (!context.gap) for (const refusal of this.setter.leftOver()) context.refuse(refusal);
  }

  finish(): ElaboratedModule {
    const { context, instances } = this;
    const { definition, library } = this.job;
    const { signalOf, ...mapped } = mapToCells(context, this.connected());
    const rams = context.rams.blocks();
    const below = [...instances.modules];
    const netOf = ({ name, shape, span, wires }: WiredStorage): Net => ({
      name,
      shape,
      span,
      firstBit: signalOf[wires.first],
    });
    const gates = mapped.gates.cell.length;
    return {
      name: context.ast.name.name,
      file: definition.file,
      ast: context.ast,
      library,
      parameters: this.parameters,
      nets: kept(context.nets, netOf),
      ports: this.ports.map((port) => ({ ...netOf(port), direction: this.directionOf(port) })),
      ...mapped,
      blockingRegisters: this.processes.blockingRegisters.map((register) => ({
        ...register,
        wires: register.wires.map((wire) => signalOf[wire]),
      })),
      undrivenTests: undrivenTests(context).map((wire) => signalOf[wire]),
      selects: [...context.selects].map((node) => signalOf[node]),
      masked: [...context.masked],
      romBits: context.roms.countBits(context.graph, context.registers),
      rams: rams.map((ram) => ({ ...ram, inputs: ram.inputs.map((node) => signalOf[node]) })),
      instances: kept(instances.children, (child) => ({
        ...child,
        connections: child.connections.map((node) => signalOf[node]),
      })),
      children: below,
      floatingInputs: instances.floatingInputs.map((input) => ({
        ...input,
        firstBit: signalOf[input.firstBit],
      })),
      mentions: context.mentions.toArray(),
      diagnostics: context.diagnostics.filter(
        (each) => !context.isSimulationModel || !isHazard(each),
      ),
      totalGates: instances.totalGates + gates,
      totalSignals: instances.totalSignals + mapped.firstGate + gates,
      estimated:
        context.gap !== undefined ||
        rams.length > 0 ||
        mapped.gates.estimated.includes(1) ||
        below.some(({ estimated }) => estimated),
      isClocked:
        mapped.registers.initial.length > 0 ||
        rams.some(({ isReadOnly }) => !isReadOnly) ||
        below.some(({ isClocked }) => isClocked),
      hasRam: rams.length > 0 || below.some(({ hasRam }) => hasRam),
      gap: context.gap,
    };
  }

  /** What used most of the limit; or for a limit that is no sum, the code being built. */
  blame({ limit, where }: LimitExceeded): Span {
    const { graph, item } = this.context;
    if (where) return where;
    if (limit === 'gates') return this.instances.usage.addNodes(graph).heaviest() ?? item;
    return limit === 'vectorBits' ? graph.site : item;
  }

  /** The nodes at the ports of instances and RAMs. */
  private connected(): Int32Array[] {
    return [
      ...this.instances.children.map(({ connections }) => connections),
      ...this.context.rams.blocks().map(({ inputs }) => inputs),
    ];
  }

  /** An `inout` is an output if the module drives it, and else an input. */
  private directionOf(port: WiredStorage): Port['direction'] {
    if (port.direction === 'input' || port.direction === 'output') return port.direction;
    for (let bit = 0; bit < port.shape.width; bit++)
      if (this.context.isDriven(port, bit)) return 'output';
    return 'input';
  }

  private refuseTwoWay(port: WiredStorage): void {
    if (port.direction !== 'inout' || !port.read || this.directionOf(port) === 'input') return;
    const { context } = this;
    const bits = Array.from({ length: port.shape.width }, (_, bit) => bit);
    if (!bits.every((bit) => context.isDriven(port, bit)))
      context.refuse(unsupported(l10n.t('a port whose bits go different ways'), port.span));
  }

  private collectParameters(): void {
    const { context, scope } = this.frame;
    for (const name of settableParameters(context.ast)) {
      const constant = scope.own(name);
      if (constant?.kind !== 'constant') continue;
      context.attempt(context.ast.name, () => {
        const { shape, value } = constant.get();
        this.parameters.push({
          name,
          value: constantText({ value, width: shape.width, signed: shape.signed }),
        });
      });
    }
  }

  private collectPorts(): void {
    const { context, scope } = this.frame;
    for (const name of context.ast.ports) {
      const port = scope.own(name.name);
      if (port?.kind === 'storage' && port.direction && hasWires(port)) {
        this.ports.push(port);
        context.mention(name.first, port, 0, port.shape.width);
      } else if (port?.kind !== 'refused') {
        context.refuse(new Refusal(diagnose('missing-direction', name, { name: name.name })));
      }
    }
    const listed = new Set(this.ports);
    for (const net of context.nets) {
      if (net.direction && !listed.has(net))
        context.refuse(new Refusal(diagnose('not-a-port', net.span, { name: net.name })));
    }
  }

  private buildItem({ frame, item }: Placed): void {
    switch (item.kind) {
      case 'assign':
        return buildAssignment(frame, item.target, item.value);
      case 'instance':
        return this.instances.add(frame, item);
      case 'gate':
        return buildGate(frame, item);
      case 'process':
        return this.processes.add(frame, item);
      case 'table':
        return buildTable(frame, item);
      case 'defparam':
        return;
      case 'declaration':
        if (item.netType?.startsWith('supply')) {
          const target = bindTarget(frame, item.name);
          return driveTarget(
            frame,
            target,
            BigInt.asUintN(target.width, item.netType === 'supply1' ? -1n : 0n),
          );
        }
        // On an input, a value is only the default for an unconnected port.
        if (!item.value || item.direction === 'input') return;
        if (!isVariable(item)) return buildAssignment(frame, item.name, item.value);
        return this.processes.addInitialValue(frame, item);
    }
  }
}

export function buildModule(job: BuildRequest): ElaboratedModule {
  const [written, notRams] = [new Set<string>(), new Set<string>()];
  let builder = new ModuleBuilder(job, written, notRams);
  try {
    // Only building a module shows for sure which of its arrays are ROMs and RAMs.
    for (; ; builder = new ModuleBuilder(job, written, notRams)) {
      builder.build();
      const { roms, rams } = builder.context;
      const known = written.size + notRams.size;
      for (const name of roms.mistaken) written.add(name);
      for (const name of rams.mistaken()) notRams.add(name);
      if (written.size + notRams.size === known) return builder.finish();
    }
  } catch (error) {
    // Deep calls inside deep blocks inside deep instances can each be within their limit and still fill the stack.
    const exceeded =
      error instanceof RangeError && error.message.includes('call stack')
        ? new LimitExceeded('nesting')
        : error instanceof OutOfMemory
          ? new LimitExceeded('memory')
          : error;
    if (!(exceeded instanceof LimitExceeded)) throw error;
    return giveUp(job, exceeded, builder.blame(exceeded));
  }
}

/** An empty module with the error. The modules above an endless recursion are empty too, but not to blame. */
function giveUp(job: BuildRequest, exceeded: LimitExceeded, where: Span): ElaboratedModule {
  const empty = new ModuleBuilder(job);
  empty.context.refuse(exceeded.at(where, job.limits));
  const module = empty.finish();
  if (!exceeded.spansModules) return module;
  if (exceeded.passed.has(module.ast)) exceeded.recursive = module;
  exceeded.passed.add(module.ast);
  if (!job.isTop) throw exceeded;
  const { recursive = module } = exceeded;
  if (recursive === module) return module;
  return { ...module, diagnostics: [], children: [recursive], gap: recursive.gap };
}
