import type { JobRunner } from '../common/job';
import { chooseTop } from '../contract/choose-top';
import { Claims, textOf } from '../contract/claims';
import { isIgnored } from '../contract/directives/read';
import { writeSpecFix } from '../contract/fixes';
import { arrivalsOf, figuresOf } from '../cost/figures';
import { Generator } from '../generate/generator';
import { describe } from '../ide/describe';
import { designDiagnostics, fileDiagnostics, syntaxDiagnostics } from '../ide/diagnostics';
import { completions } from '../ide/directive-completion';
import { Hints } from '../ide/hints';
import { Navigation } from '../ide/navigation';
import { TextTiming } from '../ide/timing';
import { wordInfo } from '../netlist/ports';
import { Power } from '../power/estimates';
import { Designs, idOf } from '../project/designs';
import { modulesUsing } from '../project/hierarchy';
import type { SourceSet } from '../project/sources/source-set';
import type { KnownResult } from '../proof/check-claim';
import { Comparer } from '../report/compare';
import { reportOf } from '../report/design-report';
import { Views } from '../report/views';
import { dutOf } from '../testbench/dut';
import { Probe } from '../testbench/probe';
import { simulateDesign } from '../testbench/simulate';
import type { Workspace } from './api';
import { Checks } from './checks';

export function createWorkspace(sources: SourceSet, runner: JobRunner): Workspace {
  const designs = new Designs(sources);
  const claims = new Claims(designs);
  const checks = new Checks(designs, claims, runner);
  const knownResult: KnownResult = (design) => checks.known(design)?.result;
  const generator = new Generator(sources, runner);
  const probe = new Probe(claims, runner, knownResult);
  const power = new Power(claims, runner);
  const timing = new TextTiming(claims, probe);
  return {
    sources,
    generator,
    comparer: new Comparer(claims, runner, generator),
    views: new Views(designs, knownResult),
    probe,
    power,
    timing,
    hints: new Hints(designs),
    navigation: new Navigation(designs),
    modulesIn: (file) =>
      designs
        .hardwareIn(file)
        .map((module) => ({ ...idOf(module), place: designs.place(module) }))
        .filter(({ place }) => place.file === file),
    designsUsing: (file) => modulesUsing(designs, file).map(idOf),
    chooseTop: (files, name, expect) => idOf(chooseTop(designs, files, name, expect)),
    declare: (design, declarations) => claims.declare(design, declarations),
    figures: (design) => figuresOf(designs.elaborate(design)),
    report: (design) => reportOf(designs, designs.elaborate(design)),
    arrivals: (design) => arrivalsOf(designs.elaborate(design)),
    describe: (file, position) => describe(designs, timing, power, file, position),
    completions: (file, position) => completions(designs, file, position),
    syntaxDiagnostics: (file) => syntaxDiagnostics(designs, file),
    fileDiagnostics: (file) => fileDiagnostics(designs, file),
    designDiagnostics: (design) => designDiagnostics(designs, designs.elaborate(design)),
    wantsVerdict(design) {
      if (isIgnored(designs.parsed(design))) return false;
      const { specs, stall, isInferred, isApproximate } = claims.of(design);
      return specs.length > 0 || stall !== undefined || !isInferred || isApproximate;
    },
    specFix: (design) => writeSpecFix(designs, claims.of(design)),
    spec(design) {
      const { specs, isApproximate, protocol } = claims.of(design);
      const spec = specs.at(0);
      return (
        spec && {
          text: textOf(specs),
          approximate: isApproximate,
          inputs: spec.inputs.map(wordInfo),
          outputs: spec.outputs.map(wordInfo),
          latency: protocol?.latency,
        }
      );
    },
    knownCheck: (design) => checks.known(design),
    check: (design, options, control) => checks.check(design, options, control),
    locateFaults: (design, seconds, control) => checks.locate(design, seconds, control),
    simulate: async (design, vectors, control) =>
      simulateDesign(runner, dutOf(claims.of(design)), vectors, control),
    dispose: () => runner.dispose(),
  };
}
