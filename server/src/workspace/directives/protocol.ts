import * as l10n from '@vscode/l10n';
import type { ElaboratedModule } from '../../elaborate/module';
import type { Level, ProtocolHints } from '../../verify/clocked/protocol';
import { Fault, type Tokens } from './tokens';

const LONGEST_LATENCY = 4096;

export function readLatency(tokens: Tokens): number {
  const { text } = tokens.peek();
  if (!/^\d+$/.test(text) || Number(text) > LONGEST_LATENCY)
    throw tokens.unexpected(l10n.t('a number of cycles up to {0}', LONGEST_LATENCY));
  tokens.take();
  tokens.finish();
  return Number(text);
}

function readLevel(
  tokens: Tokens,
  { ports }: ElaboratedModule,
  direction: 'input' | 'output',
): Level {
  const level = tokens.accept('!') || tokens.accept('~') ? 0 : 1;
  const port = ports.findIndex(
    (each) =>
      each.name === tokens.peek().text && each.direction === direction && each.shape.width === 1,
  );
  if (port < 0)
    throw tokens.unexpected(
      direction === 'input' ? l10n.t('a one-bit input') : l10n.t('a one-bit output'),
    );
  tokens.take();
  return { port, level };
}

/** `start -> done`, with `!` before a port that is active low. */
export function readHandshake(
  tokens: Tokens,
  module: ElaboratedModule,
): ProtocolHints['handshake'] {
  const start = readLevel(tokens, module, 'input');
  const arrow = tokens.peek();
  if (!tokens.accept('-') || !tokens.accept('>'))
    throw new Fault(arrow, l10n.t("expected '->' and the output that says when it is done"));
  const done = readLevel(tokens, module, 'output');
  tokens.finish();
  return { start, done };
}
