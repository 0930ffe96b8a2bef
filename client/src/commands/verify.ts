import type { CheckAnswer, CheckRequest, ModuleTarget } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';
import { checkWithProgress } from './check';
import { announce, checkOutcome } from './outcome';

export async function verify(
  server: Server,
  target: ModuleTarget,
  options: Pick<CheckRequest, 'method' | 'vectors'> = { method: 'auto' },
): Promise<CheckAnswer | undefined> {
  const result = await checkWithProgress(server, { ...target, ...options });
  if (result) void announce(checkOutcome(target.module, result), target);
  return result;
}
