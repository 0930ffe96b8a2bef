import type { JobRunner } from '../verify/jobs';
import { Verifier } from '../verify/verifier';
import type { Workspace } from './api';
import { Checks, specOf } from './checks';
import { chooseTop } from './choose-top';
import { describe } from './describe';
import { Designs, idOf } from './designs';
import { designDiagnostics, fileDiagnostics } from './diagnostics';
import { arrivalsOf, figuresOf } from './figures';
import { modulesUsing } from './hierarchy';
import { reportOf } from './report';
import type { WordInfo } from './results';
import type { SourceSet } from './sources/source-set';

function wordInfo({ name, width, signed }: WordInfo): WordInfo {
  return { name, width, signed };
}

export function createWorkspace(sources: SourceSet, runner: JobRunner): Workspace {
  const designs = new Designs(sources);
  const verifier = new Verifier(runner);
  const checks = new Checks(designs, verifier);
  return {
    sources,
    modulesIn: (file) =>
      designs
        .hardwareIn(file)
        .map((module) => ({ ...idOf(module), place: designs.place(module) }))
        .filter(({ place }) => place.file === file),
    designsUsing: (file) => modulesUsing(designs, file).map(idOf),
    chooseTop: (files, name) => idOf(chooseTop(designs, files, name)),
    figures: (design) => figuresOf(designs.elaborate(design)),
    report: (design) => reportOf(designs, designs.elaborate(design)),
    arrivals: (design) => arrivalsOf(designs.elaborate(design)),
    describe: (file, position) => describe(designs, file, position),
    fileDiagnostics: (file) => fileDiagnostics(designs, file),
    designDiagnostics: (design) => designDiagnostics(designs, designs.elaborate(design)),
    spec(design) {
      const spec = specOf(designs.elaborate(design));
      return (
        spec && {
          text: spec.text,
          inputs: spec.inputs.map(wordInfo),
          outputs: spec.outputs.map(wordInfo),
        }
      );
    },
    knownCheck: (design) => checks.known(design),
    check: (design, options, control) => checks.check(design, options, control),
    simulate: (design, vectors, control) => checks.simulate(design, vectors, control),
    dispose: () => verifier.dispose(),
  };
}
