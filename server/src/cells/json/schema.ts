import * as z from 'zod/mini';

export const FORMAT = 1;

function described<Schema extends z.ZodMiniType>(
  schema: Schema,
  description: string,
): z.ZodMiniOptional<Schema> {
  const optional = z.optional(schema);
  z.globalRegistry.add(optional, { description });
  return optional;
}

const MOST = 1e9;
const amount = z.number().check(z.minimum(0), z.maximum(MOST));
const edges = z.union([amount, z.strictObject({ rise: amount, fall: amount })]);
const unit = z.string().check(z.maxLength(16));

export const cellSchema = z.strictObject({
  function: described(
    z.union([z.string(), z.record(z.string(), z.string())]),
    'Of the inputs, with ~ & | ^ and ?: as in Verilog. The output is Y, unless this is an object with a function for each output. A gate named like NAND2, AOI22 or XOR2 needs none.',
  ),
  storage: described(
    z.enum(['rising', 'falling', 'latch']),
    'In place of a function: a flip-flop by its clock edge, or a latch that is open while CK is high. Its pins are D, CK and Q.',
  ),
  transistors: described(amount, 'Its transistors.'),
  area: described(amount, 'Its area.'),
  delay: described(edges, 'With no load: one figure, or { "rise": …, "fall": … } of the output.'),
  pinDelays: described(
    z.record(z.string(), edges),
    'In place of delay, for an input ("A"), an output ("S") or a pair ("A->S").',
  ),
  delayPerLoad: described(edges, 'Added for each unit of capacitance on the output.'),
  capacitance: described(
    z.union([amount, z.record(z.string(), amount)]),
    'Of each input, or by pin.',
  ),
  energy: described(amount, 'Spent inside the cell on each change of an output.'),
  clockEnergy: described(amount, 'Spent inside a flip-flop or latch on each change of its clock.'),
});

/** A cell library in JSON. schemas/library.schema.json is written from this. */
export const librarySchema = z.strictObject({
  $schema: z.optional(z.string()),
  format: z.literal(FORMAT),
  name: described(z.string().check(z.minLength(1)), 'By default, the name of the file.'),
  units: described(
    z.strictObject({ area: z.optional(unit), delay: z.optional(unit), energy: z.optional(unit) }),
    'Shown after the figures, such as µm², ns and pJ.',
  ),
  volts: described(
    amount,
    'The supply. With it, a change of a net also costs half its capacitance times this squared.',
  ),
  cells: z.record(z.string().check(z.minLength(1)), cellSchema),
});

export type JsonCell = z.infer<typeof cellSchema>;
export type JsonLibrary = z.infer<typeof librarySchema>;
