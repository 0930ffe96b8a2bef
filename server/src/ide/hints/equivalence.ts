// A miter of two versions of a module, cut at the nets and instances that they share by name.
// If each cut point that an output needs is the same function of the earlier ones, so are the outputs.
import { remembered } from '../../common/memo';
import { FIRST_WIRE, NO_DRIVER, type ElaboratedModule } from '../../elaborate/module';
import { areInterchangeable, coneOf, MOST_VARIABLES, tableOf } from '../../logic/truth-tables';
import { ONE, pinsOf, UNKNOWN, ZERO, type Gates } from '../../netlist/circuit';
import { flatten } from '../../netlist/flatten';

type Intern = (key: string) => number;

class Version {
  readonly logic: Gates;
  /** For each signal, a number that the other version gives to the same name or structure. */
  readonly ids: Int32Array;
  readonly wireWith = new Map<number, number>();
  /** The instance and the pin that drive a wire. */
  readonly sources = new Map<number, { readonly instance: number; readonly pin: number }>();

  constructor(
    readonly module: ElaboratedModule,
    intern: Intern,
  ) {
    const { firstGate, gates, library, nets, instances } = module;
    this.logic = { ...gates, cells: library.cells, firstGate, gateCell: gates.cell };
    const names = new Map<number, string>();
    instances.forEach(({ name }, instance) => {
      let pin = 0;
      for (const { signals, isInput } of this.portsOf(instance)) {
        for (const wire of isInput ? [] : signals) {
          names.set(wire, `pin ${pin} ${name}`);
          this.sources.set(wire, { instance, pin: pin++ });
        }
      }
    });
    for (const { name, firstBit, shape } of nets)
      for (let bit = 0; bit < shape.width; bit++) names.set(firstBit + bit, `net ${bit} ${name}`);

    const { signalOf } = flatten(module);
    this.ids = new Int32Array(firstGate + gates.cell.length);
    this.ids.set([ZERO, ONE, UNKNOWN]);
    for (let wire = FIRST_WIRE, unnamed = 0; wire < firstGate; wire++) {
      let id = intern(names.get(wire) ?? `wire ${unnamed++}`);
      while (this.wireWith.has(id)) id = intern(`again ${id}`);
      this.wireWith.set(id, wire);
      this.ids[wire] = signalOf[wire] <= ONE ? signalOf[wire] : id;
    }
    gates.cell.forEach((cell, gate) => {
      const pins = pinsOf(this.logic, firstGate + gate).map((pin) => this.ids[pin]);
      this.ids[firstGate + gate] = intern(`gate ${cell} ${pins.join()}`);
    });
  }

  portsOf(instance: number): { signals: Int32Array; isInput: boolean }[] {
    const { module, connections } = this.module.instances[instance];
    let next = 0;
    return module.ports.map(({ shape, direction }) => ({
      signals: connections.subarray(next, (next += shape.width)),
      isInput: direction === 'input',
    }));
  }
}

function outline({ name, file, parameters, ports }: ElaboratedModule): string {
  const pins = ports.map((port) => [port.name, port.direction, port.shape.width]);
  return JSON.stringify([name, file, parameters, pins]);
}

class Miter {
  private readonly old: Version;
  private readonly edited: Version;
  /** The edited module's wires on which its outputs depend. */
  private readonly needed = new Set<number>();
  private readonly sameInstances = new Map<number, boolean>();

  constructor(
    old: ElaboratedModule,
    edited: ElaboratedModule,
    private readonly unknown: ReadonlySet<number>,
  ) {
    const ids = new Map<string, number>();
    const intern: Intern = (key) => remembered(ids, key, () => FIRST_WIRE + ids.size);
    this.old = new Version(old, intern);
    this.edited = new Version(edited, intern);
  }

  holds(): boolean {
    const { old, edited } = this;
    const outputsAgree = edited.module.ports.every(({ direction, firstBit, shape }, port) =>
      Array.from({ length: direction === 'output' ? shape.width : 0 }).every((_, bit) =>
        this.sameFunction(old.module.ports[port].firstBit + bit, firstBit + bit),
      ),
    );
    if (!outputsAgree) return false;
    for (const wire of this.needed) if (!this.sameWire(wire)) return false;
    return true;
  }

  private sameWire(wire: number): boolean {
    const { old, edited } = this;
    const was = old.wireWith.get(edited.ids[wire]);
    if (was === undefined) return false;
    const [before, after] = [old.sources.get(was), edited.sources.get(wire)];
    if (before && after) {
      return (
        before.pin === after.pin &&
        old.module.instances[before.instance].name ===
          edited.module.instances[after.instance].name &&
        remembered(this.sameInstances, after.instance, () =>
          this.sameInstance(before.instance, after.instance),
        )
      );
    }
    if (before ?? after) return false;
    const [from, to] = [old.module.drivers[was], edited.module.drivers[wire]];
    return from === NO_DRIVER || to === NO_DRIVER ? from === to : this.sameFunction(from, to);
  }

  private sameInstance(before: number, after: number): boolean {
    const child = this.old.module.instances[before].module;
    if (outline(child) !== outline(this.edited.module.instances[after].module)) return false;
    const [was, is] = [this.old.portsOf(before), this.edited.portsOf(after)];
    const agree = (from: number, to: number): boolean =>
      was[from].signals.every((signal, bit) => this.sameFunction(signal, is[to].signals[bit]));
    const moved = was.flatMap(({ isInput }, port) => (isInput && !agree(port, port) ? port : []));
    if (moved.length !== 2) return moved.length === 0;
    const [one, other] = moved;
    return (
      !was.some(({ signals, isInput }) => isInput && signals.some((x) => this.unknown.has(x))) &&
      areInterchangeable(flatten(child).circuit, one, other) &&
      agree(one, other) &&
      agree(other, one)
    );
  }

  private sameFunction(before: number, after: number): boolean {
    const { old, edited } = this;
    const cone = coneOf(edited.logic, after);
    for (const leaf of cone.leaves) if (edited.ids[leaf] > UNKNOWN) this.needed.add(leaf);
    if (old.ids[before] === edited.ids[after]) return true;
    const oldCone = coneOf(old.logic, before);
    // Two forms that agree on 0 and 1 may differ on x.
    if (oldCone.leaves.some((leaf) => this.unknown.has(leaf))) return false;
    const names = [
      ...oldCone.leaves.map((leaf) => old.ids[leaf]),
      ...cone.leaves.map((leaf) => edited.ids[leaf]),
    ];
    const variables = [...new Set(names)].filter((id) => id > UNKNOWN);
    if (names.includes(UNKNOWN) || variables.length > MOST_VARIABLES) return false;
    return (
      tableOf(old.logic, oldCone, variables, (leaf) => old.ids[leaf]) ===
      tableOf(edited.logic, cone, variables, (leaf) => edited.ids[leaf])
    );
  }
}

/**
 * True only if the outputs agree for every input; false also where that cannot be shown. The text
 * of the children must be the same in both. Logic that reads an `unknown` signal of `old` must not change.
 */
export function isEquivalent(
  old: ElaboratedModule,
  edited: ElaboratedModule,
  unknown: ReadonlySet<number>,
): boolean {
  if (outline(old) !== outline(edited)) return false;
  if ([old, edited].some((module) => flatten(module).loops.length > 0)) return false;
  return new Miter(old, edited, unknown).holds();
}
