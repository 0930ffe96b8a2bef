/** Symbols and completions both had 18 kinds in the protocol's first version. */
const FIRST_KINDS = 18;

/**
 * A client that lists the kinds it knows must cope with any other too. One that lists none knows only
 * the first ones, and gets the `fallback`.
 */
export function knownKind<Kind extends number>(
  kind: Kind,
  fallback: Kind,
  announced?: { readonly valueSet?: readonly Kind[] },
): Kind {
  return announced?.valueSet || kind <= FIRST_KINDS ? kind : fallback;
}
