import * as z from 'zod/mini';
import { builtInNames, defaultLibrary } from '../../cells/libraries';
import { defaultLimits, type LimitName } from '../../common/limits';
import { IDENTIFIER } from '../../syntax/print';

const limitDescriptions: Record<LimitName, string> = {
  fileBytes: 'Bytes in one source file.',
  tokens: 'Tokens in one file after includes and macros.',
  expressionTokens: 'Tokens in one expression, where a long list counts as its first element.',
  nesting: 'Depth of blocks, concatenations, selects and calls inside each other.',
  includeDepth: 'Depth of includes inside each other.',
  macroDepth: 'Depth of macros inside each other.',
  instanceDepth: 'Levels of the module hierarchy.',
  moduleVariants: 'Different pairs of module and parameters in one design.',
  generateSteps: 'Turns of generate loops and procedural loops, and calls, in one module.',
  vectorBits: 'Bits in one net, array or expression.',
  registerWords:
    'Words in an array that is written by address and still built from flip-flops. A longer one is a RAM.',
  gates: 'Gates in one design, the whole hierarchy counted.',
  vectorRows: 'Lines that are read from one vector or trace file.',
};

function setting<Schema extends z.ZodMiniType>(
  schema: Schema,
  description: string,
  fallback?: unknown,
): z.ZodMiniOptional<Schema> {
  const optional = z.optional(schema);
  z.globalRegistry.add(optional, { description, default: fallback });
  return optional;
}

const paths = z.array(z.string().check(z.minLength(1)));
const positiveInteger = z.int().check(z.minimum(1));

const limitSettings = Object.fromEntries(
  (Object.keys(defaultLimits) as LimitName[]).map((name) => [
    name,
    setting(positiveInteger, limitDescriptions[name], defaultLimits[name]),
  ]),
);

/** `mulscope.json`. schemas/mulscope.schema.json is written from this. */
export const configSchema = z.strictObject({
  $schema: z.optional(z.string()),
  library: setting(
    z.union([z.enum(builtInNames), z.string().check(z.minLength(1))]),
    'The cell library: a built-in one, or a JSON or Liberty file relative to this file.',
    defaultLibrary.name,
  ),
  defines: setting(
    z.record(z.string().check(z.regex(IDENTIFIER)), z.union([z.string(), z.number(), z.boolean()])),
    'Macros by name. true defines a macro as 1, and false leaves it undefined.',
  ),
  parameters: setting(
    z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
    'Parameters of the top module, as NAME or MODULE.NAME. A string holds a Verilog constant, so text needs quotes of its own.',
  ),
  includeDirs: setting(paths, 'Folders in which `include looks, relative to this file.'),
  fileLists: setting(
    paths,
    '.f file lists, relative to this file. Their modules win over others of the same name.',
  ),
  exclude: setting(paths, 'Glob patterns of files and folders that are not searched for modules.'),
  limits: setting(z.strictObject(limitSettings), 'Bounds on input, past which it is refused.'),
});

export type Config = z.infer<typeof configSchema>;
