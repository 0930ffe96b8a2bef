import * as l10n from '@vscode/l10n';
import { findNodeAtLocation, type Node } from 'jsonc-parser';
import type { core } from 'zod/mini';
import { parseJson } from '../../common/jsonc';
import type { LibraryFault, LibraryReading } from '../definition';
import { defineLibrary, JsonFault } from './define';
import { cellSchema, FORMAT, librarySchema } from './schema';

function expectation(path: readonly string[]): string {
  const field = path[0] === 'cells' ? path.at(2) : path.at(0);
  switch (field) {
    case 'format':
      return l10n.t('{0}, the format that this version reads', FORMAT);
    case 'function':
    case 'name':
    case '$schema':
      return l10n.t('text in quotes');
    case 'units':
      return l10n.t('an object, such as {0}', '{ "delay": "ns" }');
    case 'storage':
      return l10n.t('one of {0}', '"rising", "falling", "latch"');
    case 'pinDelays':
      return l10n.t('an object, such as {0}', '{ "A": 5, "B": 7 }');
    case 'delay':
    case 'delayPerLoad':
      return l10n.t('a number from 0 up, or {0}', '{ "rise": 5, "fall": 4 }');
    case undefined:
      return l10n.t('an object in braces');
    default:
      return l10n.t('a number from 0 up');
  }
}

function faultOf(issue: core.$ZodIssue): JsonFault {
  const path = issue.path.map(String);
  if (issue.code !== 'unrecognized_keys' || path[0] === 'units' || path.length > 2) {
    const name = path.join('.') || l10n.t('This file');
    return new JsonFault(l10n.t('{0} must be {1}', name, expectation(path)), path);
  }
  const known = Object.keys((path.length > 0 ? cellSchema : librarySchema).shape).join(', ');
  const [key] = issue.keys;
  return new JsonFault(l10n.t('"{0}" is none of {1}', key, known), [...path, key]);
}

/** At the name of the nearest property that is there. */
function located(root: Node | undefined, { message, path }: JsonFault): LibraryFault {
  const nearest = path
    .map((_, dropped) => root && findNodeAtLocation(root, path.slice(0, path.length - dropped)))
    .find((node) => node !== undefined);
  const { offset = 0, length = 0 } = nearest?.parent?.children?.[0] ?? {};
  return { start: offset, end: offset + length, cause: message };
}

export function readJsonLibrary(text: string, defaultName: string): LibraryReading {
  const { root, value, error } = parseJson(text);
  if (error) {
    const cause = l10n.t('it is not valid JSON: {0}', error.cause);
    return { faults: [{ start: error.offset, end: error.offset + error.length, cause }] };
  }
  const parsed = librarySchema.safeParse(value);
  if (!parsed.success)
    return { faults: parsed.error.issues.map((issue) => located(root, faultOf(issue))) };
  try {
    return { definition: defineLibrary(parsed.data, defaultName), faults: [] };
  } catch (fault) {
    if (!(fault instanceof JsonFault)) throw fault;
    return { faults: [located(root, fault)] };
  }
}
