// The public JSON. Fields may be added, never renamed or removed.
import type { Diagnostic } from '../common/diagnostic';
import type { Place } from '../common/place';
import type { CheckReport } from '../workspace/api';
import type { DesignReport } from '../workspace/results';
import type { Outcome } from '../workspace/vectors/run';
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

export function checkJson({ result, suspects }: CheckReport): object {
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
  };
}

export function reportJson(
  report: DesignReport,
  arrivals: ReadonlyMap<string, readonly number[]>,
): object {
  const { top, library, transistors, delay, estimated } = report;
  return {
    top,
    library,
    transistors,
    delay,
    estimated,
    cells: Object.fromEntries(report.cells.map(({ cell, count }) => [cell, count])),
    modules: Object.fromEntries(
      report.modules.map((module) => [
        module.name,
        {
          instances: module.instances,
          transistors: module.transistors,
          delay: module.delay,
          estimated: module.estimated,
        },
      ]),
    ),
    arrivals: Object.fromEntries(arrivals),
    criticalPath: (report.criticalPath?.steps ?? []).map((step) => ({
      net: step.net,
      cell: step.cell,
      delay: step.delay,
      arrival: step.arrival,
      file: shownPath(step.place.file),
      line: step.place.line,
    })),
  };
}

export function vectorsJson(outcomes: readonly Outcome[]): object[] {
  return outcomes.map(({ vector, result, matches }) => ({
    line: vector.origin?.line,
    inputs: result.inputs,
    outputs: result.outputs,
    expected: result.comparison?.expected,
    given: Object.keys(vector.expected ?? {}).length > 0 ? vector.expected : undefined,
    matches,
  }));
}
