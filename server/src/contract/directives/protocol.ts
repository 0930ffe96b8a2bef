import * as l10n from '@vscode/l10n';
import type { ElaboratedModule } from '../../elaborate/module';
import type { Level, ProtocolHints } from '../../simulation/cycles/protocol';
import { DirectiveBinder } from './binder';
import { namesOf } from './names';
import { DirectiveFault, type Tokens } from './tokens';
import { ARITHMETIC, readTree } from './tree';

const LONGEST_LATENCY = 4096;

/** A constant, which may name parameters. */
export function readLatency(tokens: Tokens, module: ElaboratedModule): number {
  const tree = readTree(tokens, ARITHMETIC);
  tokens.finish();
  return new DirectiveBinder(namesOf(module), tokens.source).count(tree, 0, LONGEST_LATENCY);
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
    throw new DirectiveFault(
      arrow,
      l10n.t("expected '->' and the output that says when it is done"),
    );
  const done = readLevel(tokens, module, 'output');
  tokens.finish();
  return { start, done };
}
