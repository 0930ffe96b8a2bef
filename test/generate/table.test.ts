import { format } from 'prettier';
import { expect, test } from 'vitest';
import { listChoices } from '../../server/src/generate/generate';
import { flagOf } from '../../server/src/generate/plan';
import { generator } from './generated';

const base = { encoding: 'simple', reduction: 'dadda', adder: 'sklansky' };

/** What a choice needs beside it. */
const partners = {
  preset: {},
  converter: { ...base, representation: 'sm' },
  gating: { ...base, reduction: 'array' },
};

function row(label, architecture) {
  const cells = ['8', '16', '32'].map((width) => {
    const request = { ...architecture, width, library: 'cmos' };
    const { transistors, delay, estimated } = generator.measure(
      request,
      generator.generate(request),
    );
    const mark = estimated ? '≈' : '';
    return `${mark}${transistors.toLocaleString('en-US')} / ${mark}${delay}`;
  });
  return `| \`${label}\` | ${cells.join(' | ')} |`;
}

test('the table of architectures in the manual is current', async () => {
  const rows = Object.entries(listChoices()).flatMap(([option, entries]) =>
    entries
      .filter(({ name }) => name !== 'rom')
      .map(({ name, takes }) =>
        takes?.includes('constant')
          ? row(`--preset ${name} --constant 93`, { preset: name, constant: '93' })
          : row(`--${flagOf(option)} ${name}`, { ...(partners[option] ?? base), [option]: name }),
      ),
  );
  const page = [
    '# Cost and delay of each architecture\n',
    'Transistors / delay of signed multipliers under `cmos`. Each row is a preset, or changes one stage of the default: `simple`, `dadda`, `sklansky`. A converter is that of `sm`, and gating is on `array`. ' +
      'The delay of a clocked design is that of its slowest stage, and `≈` marks an estimate. `rom` ends at 8×8 and is left out. ' +
      'The choices are explained under [Generating multipliers](generator.md). `npx vitest run table --update` writes this page.\n',
    '| choice | 8×8 | 16×16 | 32×32 |\n| --- | --: | --: | --: |',
    ...rows,
  ];
  await expect(await format(page.join('\n'), { parser: 'markdown' })).toMatchFileSnapshot(
    '../../docs/architectures.md',
  );
});
