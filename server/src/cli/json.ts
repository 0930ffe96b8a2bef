// The public JSON. Fields may be added, never renamed or removed.
import type { Diagnostic } from '../common/diagnostic';
import { kept } from '../common/heap';
import { mapped } from '../common/iterables';
import type { Place } from '../common/place';
import type { CheckReport, LazyReport, Figures, PathStep, VectorOutcome } from '../workspace';
import { shownPath } from './output';

function placeJson({ file, line, column }: Place): object {
  return { file: shownPath(file), line, column };
}

export function diagnosticsJson(diagnostics: readonly Diagnostic[]): object[] {
  return diagnostics.map(({ code, severity, message, where, related }) => ({
    code,
    severity,
    message,
    ...placeJson(where),
    related: related?.map((note) => ({ message: note.message, ...placeJson(note.where) })),
  }));
}

export function checkJson({ result, suspects }: Pick<CheckReport, 'result' | 'suspects'>): object {
  const { verdict, method, spec, vectors, reason, counterexample, errors } = result;
  const seconds = Number(result.seconds.toFixed(3));
  const latency = spec === undefined ? undefined : (result.latency ?? 0);
  return {
    verdict,
    method,
    spec,
    latency,
    conditions: result.conditions,
    seconds,
    vectors,
    reason,
    counterexample,
    suspects:
      counterexample && suspects.map(({ place, message }) => ({ ...placeJson(place), message })),
    errors,
    pins: result.pins,
    cases: result.cases,
    uncovered: result.uncovered ?? [],
  };
}

function stepJson({ net, cell, edge, delay, arrival, place }: PathStep): object {
  return { net, cell, edge, delay, arrival, file: shownPath(place.file), line: place.line };
}

export function figuresJson({ transistors, area, delay, estimated, units }: Figures): object {
  const transistorsEstimated = units.cost === 'area' || undefined;
  return { transistors, transistorsEstimated, area, delay, estimated };
}

export function reportJson(
  report: LazyReport,
  arrivals: ReadonlyMap<string, readonly number[]>,
): object {
  const { top, library, units } = report;
  return {
    top,
    library,
    units,
    ...figuresJson(report),
    romBits: report.romBits,
    ramBits: report.ramBits,
    cells: Object.fromEntries(report.cells.map(({ cell, count }) => [cell, count])),
    modules: Object.fromEntries(
      report.modules.map((module) => [
        module.name,
        { instances: module.instances, ...figuresJson(module) },
      ]),
    ),
    arrivals,
    criticalPath: mapped(report.criticalPath?.steps ?? [], stepJson),
    stages: report.stages.map(({ steps, endpoint, arrival, slack }, index) => ({
      stage: index + 1,
      from: steps[0].net,
      to: endpoint,
      delay: arrival,
      slack,
      path: kept(steps, stepJson),
    })),
  };
}

export function vectorsJson(outcomes: readonly VectorOutcome[]): object[] {
  return outcomes.map(({ vector, result, matches }) => ({
    line: vector.origin?.line,
    inputs: result.inputs,
    outputs: result.outputs,
    expected: result.comparison?.expected,
    given: Object.keys(vector.expected ?? {}).length > 0 ? vector.expected : undefined,
    matches,
    cycle: result.timing?.start,
    resultCycle: result.timing?.awaited === undefined ? result.timing?.end : undefined,
  }));
}
