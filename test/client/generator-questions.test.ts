import { expect, test, vi } from 'vitest';
import { askArchitecture } from '../../client/src/generator/questions';
import { listChoices } from '../../server/src/generate/generate';

const answers = vi.hoisted(() => []);

// An answer that is not offered, or not valid, backs out.
vi.mock('vscode', () => ({
  l10n: { t: (text) => text },
  window: {
    showQuickPick(items) {
      const answer = answers.shift();
      return items.find(({ label }) => label === answer);
    },
    showInputBox({ validateInput }) {
      const answer = answers.shift();
      return validateInput(answer) ? undefined : answer;
    },
  },
}));

const PIPELINE = 'Pipeline an architecture…';

const ARRAY = ['Choose each stage…', 'simple', 'array', 'ripple'];
const array = { encoding: 'simple', reduction: 'array', adder: 'ripple' };
const REGISTERS = 'Registers on the operands';

test.each([
  [[...ARRAY, 'Generate'], array],
  [
    [...ARRAY, 'Full adder…', 'mux', REGISTERS, 'Generate'],
    { ...array, fullAdder: 'mux', registered: true },
  ],
  [
    [...ARRAY, REGISTERS, 'Gating…', 'general', '6', '', 'Generate'],
    { ...array, gating: 'general', gateX: 6 },
  ],
  [[...ARRAY, 'Gating…', 'y', '4', 'Gating…', 'Default', 'Generate'], array],
  [[PIPELINE, '2', ...ARRAY, 'Gating…'], undefined],
  [['shift-add-serial'], { preset: 'shift-add-serial' }],
  [['rom-split', '', 'By signed tables'], { preset: 'rom-split', magnitude: false }],
  [
    ['constant-rom', '-5, 0x15', '3', 'By multiplying the magnitudes'],
    { preset: 'constant-rom', constant: '-5, 0x15', digit: 3, magnitude: true },
  ],
  [
    [PIPELINE, '3', 'Choose each stage…', 'booth4', 'tdm', 'ripple', 'Generate'],
    { encoding: 'booth4', reduction: 'tdm', adder: 'ripple', stages: 3 },
  ],
  [[PIPELINE, '2', 'constant', '93'], { preset: 'constant', constant: '93', stages: 2 }],
  [[PIPELINE, '2', 'rom-serial'], undefined],
  [['constant', '1.5'], undefined],
])('the answers %j ask for %j', async (given, request) => {
  answers.splice(0, Infinity, ...given);
  expect(await askArchitecture('', listChoices())).toEqual(request);
  expect(answers).toEqual([]);
});
