import { relative, resolve, sep } from 'node:path';
import { SourceSet } from '../../server/src/project/sources/source-set';
import { memoryReader } from '../support/memory-files';
import { loadParser } from '../support/parser';

const parser = await loadParser();

export const at = (path) => resolve('/ws', path);
export const short = (path) => relative(at('.'), path).replaceAll(sep, '/');

export const gate = (name, operator = '&') =>
  `module ${name}(input a, b, output y); assign y = a ${operator} b; endmodule\n`;
export const user = (name, child) =>
  `module ${name}(input a, b, output y); ${child} u(a, b, y); endmodule\n`;

/** A source set over files named relative to one folder, which is a root unless `lone` is set. */
export function sourcesOf(files, { lone = false, variables = {} } = {}) {
  const disk = Object.fromEntries(Object.entries(files).map(([path, text]) => [at(path), text]));
  const reader = memoryReader(disk as never);
  const reads = [];
  const parses = [];
  const sources = new SourceSet(
    {
      ...reader,
      read: (path) => (reads.push(short(path)), reader.read(path)),
      variable: (name) => variables[name],
    },
    {
      parse: (source, ...rest) => (parses.push(short(source.path)), parser.parse(source, ...rest)),
    },
  );
  if (!lone) sources.setRoots([at('.')]);
  return {
    sources,
    reads,
    parses,
    add: (...paths) => sources.addInputs(paths.map(at)).map(short),
    modules: (path) => sources.parsed(at(path)).modules.map(({ ast }) => ast.name.name),
    codes: (path) => sources.parsed(at(path)).diagnostics.map(({ code }) => code),
    home(name, from) {
      const found = sources.resolve(name, at(from));
      return found && short(found.module.file);
    },
    faults: () =>
      sources
        .projectDiagnostics()
        .map(({ code, where }) => `${short(where.file)}:${where.line}:${where.column} ${code}`),
    /** Undefined deletes the file. */
    write(path, text, reported = path) {
      if (text === undefined) delete disk[at(path)];
      else disk[at(path)] = text;
      sources.changedOnDisk(at(reported));
    },
  };
}

/** A 2×2 multiplier, which is right as long as `part` is an AND gate. */
export const MULTIPLIER = `module mul(input [1:0] a, b, output [3:0] p);
  wire low;
  part u(a[0], b[0], low);
  assign p = low + 2 * (a[1] & b[0]) + 2 * (a[0] & b[1]) + 4 * (a[1] & b[1]);
  // mulscope: expect p == a * b
endmodule
`;

export async function verdictIn(workspace, file) {
  const design = { file, module: 'mul' };
  await workspace.settle(design);
  return (await workspace.check(design, { method: 'auto', seconds: 60 })).result.verdict;
}
