import { constant } from './constant';
import { constantRom } from './constant-rom';
import type { Preset } from './preset';
import { rom } from './rom';
import { romSerial } from './rom-serial';
import { romSplit } from './rom-split';
import { shiftAdd } from './shift-add';
import { shiftAddPipelined } from './shift-add-pipelined';
import { shiftAddSerial } from './shift-add-serial';

/** These names are public: never rename one. */
export const wordPresets: Readonly<Record<string, Preset>> = {
  'shift-add': shiftAdd,
  'shift-add-serial': shiftAddSerial,
  'shift-add-pipelined': shiftAddPipelined,
  rom,
  'rom-split': romSplit,
  'rom-serial': romSerial,
  constant,
  'constant-rom': constantRom,
};
