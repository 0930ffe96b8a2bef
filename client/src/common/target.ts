import type { ModuleTarget } from '../../../server/src/protocol';

/** Such as `mul (bench.dut)`, where it has the parameters of an instance in a testbench. */
export function targetName({ module, bench }: ModuleTarget): string {
  return bench ? `${module} (${[bench.module, ...bench.path].join('.')})` : module;
}

export function isSameTarget(a: ModuleTarget | undefined, b: ModuleTarget): boolean {
  return a?.uri === b.uri && a.bench?.uri === b.bench?.uri && targetName(a) === targetName(b);
}
