import { execFile } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { cli, folderWith } from '../support/folder';
import { HALF, TOP } from '../support/lsp-designs';
import { hasNeovim } from '../support/oracles';

// The stand-in for an installed `mulscope` is a shell script.
test.skipIf(process.platform === 'win32' || !hasNeovim())(
  'Neovim, configured as the manual says, finds a fault, mends it and shows the proof',
  async () => {
    const [, configuration] = /```lua\n(.*?)```/s.exec(
      readFileSync('docs/other-editors.md', 'utf8'),
    );
    const home = folderWith({
      'nvim/init.lua': configuration,
      'bin/mulscope': '#!/bin/sh\nexec "$NODE" "$CLI" "$@"\n',
      'project/mulscope.json': '{}',
      'project/parts/half.v': `// A half adder.\n${HALF}`,
      'project/mul.v': TOP.replace('a[0] & b[0]', 'a[0] | b[0]'),
    });
    chmodSync(join(home, 'bin/mulscope'), 0o755);
    const env = {
      ...process.env,
      ...Object.fromEntries(
        ['CONFIG', 'DATA', 'STATE', 'CACHE'].map((name) => [`XDG_${name}_HOME`, home]),
      ),
      PATH: join(home, 'bin') + delimiter + process.env.PATH,
      NODE: process.execPath,
      CLI: cli,
      SCRIPT: resolve('test/lsp/neovim.lua'),
      SEEN: join(home, 'seen.json'),
    };
    const script = 'lua vim.schedule(function() dofile(vim.env.SCRIPT) end)';
    const { stderr } = await promisify(execFile)('nvim', ['--headless', 'mul.v', '-c', script], {
      cwd: join(home, 'project'),
      env,
      timeout: 100_000,
    });
    const seen = JSON.parse(readFileSync(env.SEEN, 'utf8'));

    expect(seen.failure, `${stderr}\n${JSON.stringify(seen)}`).toBeUndefined();
    expect(seen.diagnostic).toMatchObject({ source: 'MulScope', code: 'mismatch', lnum: 0 });
    expect(seen.faultyLenses).toContain('✗ mismatch: p == a * b');
    expect(seen.report).toMatch(/^mul: ✗ mismatch[^]*wrong bits[^]*\nmul\.v:3: /);
    expect(seen.messages).toEqual([expect.stringContaining('mul: ✗ mismatch: p == a * b · a = ')]);
    expect(seen.mended).toBe(TOP.trimEnd());
    expect(seen.lenses).toEqual(
      expect.arrayContaining(['✓ proved: p == a * b', expect.stringMatching(/^60 transistors/)]),
    );
    expect(seen.hover).toContain('✓ proved: p == a * b');
    expect(seen.hints).toContainEqual({ line: 2, label: '@7' });
    expect(seen.definition).toEqual({ file: 'half.v', line: 2 });
    expect(seen.lensesAfterPart).toContain('✗ mismatch: p == a * b');
  },
);
