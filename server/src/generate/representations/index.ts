import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import { addPartialProducts, addSummation } from '../multiplier';
import type { GenerateRequest } from '../results';
import { linear, tree, type Converter } from './converters';
import { postponed, postponedCarrySave } from './postponed';
import type { Representation } from './representation';
import { signMagnitude } from './sign-magnitude';

export type { Converter, Representation };

export const twos: Representation = {
  about: 'The operands as they are.',
  build(design, { encoding, reduction, adder }) {
    addPartialProducts(design, encoding);
    addSummation(design, reduction, adder);
  },
};

export const representations: Readonly<Record<string, Representation>> = {
  twos,
  sm: signMagnitude,
  p1: postponed,
  'p1-cs': postponedCarrySave,
};
export const converters: Readonly<Record<string, Converter>> = { linear, tree };

/** `representation`, unless the request has flags that do not go with it. */
export function suitedTo(request: GenerateRequest, representation: Representation): Representation {
  if (request.unsigned && representation.convertsOperands)
    throw new UsageError(
      l10n.t(
        '--representation {0} is for signed operands: unsigned ones are their own magnitudes.',
        request.representation ?? '',
      ),
    );
  if (request.converter !== undefined && !representation.takesConverter)
    throw new UsageError(
      l10n.t(
        '--converter goes only with these representations: {0}.',
        Object.keys(representations)
          .filter((name) => representations[name].takesConverter)
          .join(', '),
      ),
    );
  return representation;
}
