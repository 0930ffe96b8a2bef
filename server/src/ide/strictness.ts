import type { DiagnosticCode } from '../common/catalogue';
import type { Diagnostic } from '../common/diagnostic';

/** How much is said of a module. Each takes in those before it. */
export type Strictness = 'faults' | 'doubts' | 'advice';

/** About cost, or about MulScope's own figures. Only those who measure a module care. */
const ADVICE = new Set<DiagnosticCode>([
  'unused-logic',
  'unsupported',
  'vendor-primitive',
  'switched-off-driver',
  'default-parameters',
]);

/** As warnings, these are everyday style in RTL. They may also be why a multiplier is not seen to be one. */
const DOUBTS = new Set<DiagnosticCode>(['width-mismatch', 'multiple-drivers', 'unconnected-input']);

export function isShownUnder(strictness: Strictness, { code, severity }: Diagnostic): boolean {
  if (ADVICE.has(code)) return strictness === 'advice';
  return strictness !== 'faults' || severity === 'error' || !DOUBTS.has(code);
}
