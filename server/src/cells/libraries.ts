import { remembered } from '../common/memo';
import { assemble } from './assemble';
import { generic180 } from './built-in/generic180';
import { basic, cmos, xorUnits } from './built-in/static-cmos';
import type { Library } from './cell';
import type { LibraryFault } from './definition';
import { defineLibrary } from './json/define';
import { readJsonLibrary } from './json/read';
import { readLiberty } from './liberty/read';

export const defaultLibrary = cmos;

function assembleGeneric180(): Library {
  const library = assemble(defineLibrary(generic180, ''));
  if ('failure' in library) throw new Error(library.failure);
  return library;
}

const builders = new Map([
  ...[cmos, basic, xorUnits].map((library) => [library.name, () => library] as const),
  ['generic180', assembleGeneric180],
]);
const built = new Map<string, Library>();

export const builtInNames: readonly string[] = [...builders.keys()];

export function builtInLibrary(name: string): Library | undefined {
  const build = builders.get(name);
  return build && remembered(built, name, build);
}

/** From the text of a JSON or a Liberty file. There is no library after a fault that names no cell. */
export function readLibrary(
  text: string,
  fileName: string,
): { library?: Library; faults: readonly LibraryFault[] } {
  const { definition, faults } =
    /\.jsonc?$/i.test(fileName) || /^\s*\{/.test(text)
      ? readJsonLibrary(text, fileName.replace(/(\.cells)?\.\w+$/, ''))
      : readLiberty(text);
  const library = definition && assemble(definition);
  return library && 'failure' in library
    ? { faults: [{ start: 0, end: 0, cause: library.failure }, ...faults] }
    : { library, faults };
}
