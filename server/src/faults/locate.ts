import type { JobRunner } from '../common/job';
import { parseInputs } from '../contract/inputs';
import type { Spec } from '../contract/spec';
import { modulesWithin, type ElaboratedModule } from '../elaborate/module';
import { flatten } from '../netlist/flatten';
import type { Designs } from '../project/designs';
import { textEdits } from '../project/edits';
import type { Fix } from '../project/results';
import type { Counterexample, JobControl } from '../proof/results';
import { explainFailures } from './evidence/explain';
import { findFixes } from './fixes';
import { modelsOf } from './models';
import { Ranking } from './ranking';
import type { FaultReport } from './report';
import type { Suspect } from './results';

export interface FaultRequest {
  readonly designs: Designs;
  readonly runner: JobRunner;
  readonly top: ElaboratedModule;
  readonly spec: Spec;
  readonly counterexample: Counterexample;
  /** The same design when it was last proved. */
  readonly lastProved?: ElaboratedModule;
  readonly seconds: number;
}

export interface PlacedFaults {
  readonly suspects: readonly Suspect[];
  readonly fixes: readonly Fix[];
}

const MOST_SUSPECTS = 5;
/** Several may share a line, and which do is known only when they are placed. */
const SUSPECTS_KEPT = 40;
/** The rest of the time is for proving fixes. */
const SEARCH_SHARE = 0.6;
const WITNESSES_OF_A_KIND = 4;

/** Ranks the places that may cause a mismatch, and finds the small edits with which the design is proved. */
export async function locateFaults(
  request: FaultRequest,
  { signal }: JobControl = {},
): Promise<FaultReport> {
  const { designs, runner, top, spec, seconds } = request;
  const started = Date.now();
  const modules = modulesWithin(top).reverse();
  const [counterexample] = parseInputs(flatten(top).circuit, spec, [request.counterexample.inputs]);
  const job = {
    cells: top.library.cells,
    modules: modelsOf(modules),
    spec,
    counterexample,
    deadline: started + seconds * 1000 * SEARCH_SHARE,
  };
  const evidence = await runner.run(explainFailures, job, { signal });
  const ranking = new Ranking(modules, evidence, request.lastProved);

  const samples = [evidence.failing, evidence.passing].flatMap((list) =>
    list.slice(-WITNESSES_OF_A_KIND),
  );
  const witnesses = [counterexample, ...samples];
  const deadline = started + seconds * 1000;
  const fixes = await findFixes(
    { designs, runner, top, spec, witnesses, deadline, signal },
    ranking.candidates(),
  );
  ranking.noteFixes(fixes);
  return { suspects: ranking.suspects().slice(0, SUSPECTS_KEPT), fixes };
}

/** Where the report's suspects and edits stand in the text now. */
export function placeFaults(designs: Designs, report: FaultReport): PlacedFaults {
  const byLine = new Map<string, Suspect>();
  for (const { module, span, message } of report.suspects) {
    const place = designs.place(module, span);
    const line = `${place.line} ${place.file}`;
    if (!byLine.has(line) && byLine.size < MOST_SUSPECTS) byLine.set(line, { place, message });
  }
  const fixes = report.fixes.map(({ module, title, edits }) => ({
    title,
    edits: textEdits(designs, module, edits).map((edit) => ({
      place: designs.sources.place(edit),
      text: edit.text,
    })),
  }));
  return { suspects: [...byLine.values()], fixes };
}
