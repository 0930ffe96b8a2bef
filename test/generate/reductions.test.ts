import { expect, test } from 'vitest';
import { analysed, flawless, generator } from './generated';

const reductions = [
  'lr-array',
  'lr-cra',
  'lr-4to2',
  'leapfrog',
  'upper-lower',
  'eolrlf',
  'ullrlf',
  'tree-9to4',
];
test.each(reductions)('%s is proved at small, odd and unequal widths', async (reduction) => {
  for (const encoding of ['simple', 'booth4'])
    for (const width of ['2', '8', '3x11'])
      for (const unsigned of [false, true])
        expect(
          await analysed(
            generator.generate({ library: 'basic', reduction, encoding, width, unsigned }),
          ),
          `${encoding} ${width} ${unsigned}`,
        ).toMatchObject(flawless);
});
