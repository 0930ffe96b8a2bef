// What a design's RAMs leave unknown.
import { memoise } from '../common/memo';
import { modulesWithin, type ElaboratedModule } from '../elaborate/module';
import { REGISTER_PINS, UNKNOWN } from './circuit';
import { flatten } from './flatten';
import { portSignals } from './ports';

/** The first RAM in a design, and the module that declares it. */
export const firstRam = memoise((top: ElaboratedModule) => {
  const module = modulesWithin(top).find(({ rams }) => rams.length > 0);
  return { module: module?.name, name: module?.rams[0].name };
});

/** For each port bit, whether what a RAM holds can reach it, at once or through registers. Read data is x in the circuit. */
export const followsRam = memoise((top: ElaboratedModule): boolean[] => {
  const { circuit } = flatten(top);
  const { firstGate, gateCell, pinStart, pins, registers } = circuit;
  // Each signal's readers, as linked lists of pins. The registers' pins follow the gates'.
  const firstPin = new Int32Array(firstGate + gateCell.length).fill(-1);
  const nextPin = new Int32Array(pins.length + (registers?.pins.length ?? 0));
  const reader = new Int32Array(nextPin.length);
  const link = (signal: number, pin: number, gate: number): void => {
    [nextPin[pin], reader[pin], firstPin[signal]] = [firstPin[signal], firstGate + gate, pin];
  };
  for (let gate = 0; gate < gateCell.length; gate++)
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) link(pins[pin], pin, gate);
  registers?.pins.forEach((signal, pin) =>
    link(signal, pins.length + pin, registers.gates[Math.floor(pin / REGISTER_PINS)]),
  );
  const reached = new Set([UNKNOWN]);
  for (const signal of reached)
    for (let pin = firstPin[signal]; pin >= 0; pin = nextPin[pin]) reached.add(reader[pin]);
  return portSignals(circuit).map((signal) => reached.has(signal));
});
