import { format } from 'prettier';
import { expect, test } from 'vitest';
import { catalogue } from '../../server/src/workspace/generator';
import { generator } from './generated';

const base = { encoding: 'simple', reduction: 'dadda', adder: 'sklansky' };

function row(label, architecture) {
  const cells = ['8', '16', '32'].map((width) => {
    const request = { ...architecture, width, library: 'cmos' };
    const { transistors, delay } = generator.measure(request, generator.generate(request));
    return `${transistors.toLocaleString('en-US')} / ${delay}`;
  });
  return `| \`${label}\` | ${cells.join(' | ')} |`;
}

test('the table of architectures in the manual is current', async () => {
  const rows = Object.entries(catalogue()).flatMap(([option, entries]) =>
    entries.map(({ name }) =>
      row(`--${option} ${name}`, { ...(option === 'preset' ? {} : base), [option]: name }),
    ),
  );
  const page = [
    '# Cost and delay of each architecture\n',
    'Transistors / delay of signed multipliers under `cmos`. Each row changes one stage of the default: `simple`, `dadda`, `sklansky`. ' +
      'The choices are explained under [Generating multipliers](generator.md). `npx vitest run table --update` writes this page.\n',
    '| choice | 8×8 | 16×16 | 32×32 |\n| --- | --: | --: | --: |',
    ...rows,
  ];
  await expect(await format(page.join('\n'), { parser: 'markdown' })).toMatchFileSnapshot(
    '../../docs/architectures.md',
  );
});
