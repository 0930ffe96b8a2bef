import type { ElaboratedModule } from '../elaborate/module';
import type { Circuit } from './circuit';
import type { InstanceTree } from './instance-tree';

/** A design laid flat: its circuit, and the way back from the circuit to instances and names. */
export interface Netlist {
  readonly top: ElaboratedModule;
  readonly circuit: Circuit;
  readonly instances: InstanceTree;
  /** For each slot, the circuit's signal that it carries. */
  readonly signalOf: Int32Array;
  /** For each of the circuit's gates, the slot of its output. */
  readonly gateSlot: Int32Array;
  /** For each slot, 1 if it can reach an output of the top module, or a RAM. */
  readonly live: Uint8Array;
  /** Some of the loops, each as slots in the direction of flow. The circuit has x where one was cut. */
  readonly loops: readonly Int32Array[];
  /** Slots that have no driver and can reach an output. */
  readonly undriven: readonly number[];
}
