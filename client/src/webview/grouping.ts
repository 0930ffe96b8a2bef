import type { PathStep } from '../../../server/src/lsp/protocol';

type Instance = PathStep['instances'][number];

/** Consecutive steps in one instance. */
export interface Run {
  /** The way to that instance from the stage's own. */
  readonly instances: readonly Instance[];
  readonly steps: readonly PathStep[];
}

/** The path's way through one block of the top module. */
export interface Stage {
  /** Absent for the top module's own gates and its small instances. */
  readonly instance?: Instance;
  readonly runs: readonly Run[];
  readonly start: number;
  readonly end: number;
}

function splitWhenChanged<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups: Item[][] = [];
  for (const item of items) {
    const last = groups.at(-1);
    if (last && keyOf(last[0]) === keyOf(item)) last.push(item);
    else groups.push([item]);
  }
  return groups;
}

/** A Verilog name holds no space, so this tells instances apart even when names hold dots. */
function instanceKey(instances: readonly Instance[]): string {
  return instances.map(({ name }) => name).join(' ');
}

/** A lone gate joins its parent's box beside it, so that a carry through an adder is one box. */
function runsOf(steps: readonly PathStep[], stageDepth: number): Run[] {
  const keys = steps.map(({ instances }) => instanceKey(instances));
  const boxed = steps.map((step, index) => {
    const neighbours = [keys[index - 1], keys[index + 1]];
    const parent = step.instances.slice(0, -1);
    const joins =
      parent.length > stageDepth &&
      !neighbours.includes(keys[index]) &&
      neighbours.includes(instanceKey(parent));
    return { step, box: joins ? parent : step.instances };
  });
  return splitWhenChanged(boxed, ({ box }) => instanceKey(box)).map((run) => ({
    instances: run[0].box.slice(stageDepth),
    steps: run.map(({ step }) => step),
  }));
}

/**
 * An instance of the top module is a stage if the path goes deeper inside it. The others share a
 * stage, or an array of forty adders would be forty headings.
 */
export function stagesOf(steps: readonly PathStep[]): Stage[] {
  const blocks = new Set(
    steps.filter(({ instances }) => instances.length > 1).map(({ instances }) => instances[0].name),
  );
  const blockOf = ({ instances }: PathStep): Instance | undefined =>
    instances.length > 0 && blocks.has(instances[0].name) ? instances[0] : undefined;
  // The input that starts the path is drawn beside the gate that it feeds.
  const stageOf = (step: PathStep): Instance | undefined =>
    blockOf(step === steps[0] ? (steps.at(1) ?? step) : step);

  return splitWhenChanged(steps, (step) => stageOf(step)?.name).map((members) => {
    const instance = stageOf(members[0]);
    return {
      instance,
      start: members[0].arrival - members[0].delay,
      end: members[members.length - 1].arrival,
      runs: runsOf(members, instance ? 1 : 0),
    };
  });
}
