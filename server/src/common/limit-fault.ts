import { diagnose, type Diagnostic } from './diagnostic';
import { outOfMemoryText } from './heap';
import type { Bound, Limits } from './limits';

export function diagnoseLimit<Where>(
  limit: Bound,
  limits: Limits,
  where: Where,
): Diagnostic<Where> {
  if (limit === 'memory')
    return { code: 'limit-exceeded', severity: 'error', message: outOfMemoryText(), where };
  return diagnose('limit-exceeded', where, { limit, value: limits[limit].toLocaleString('en-US') });
}
