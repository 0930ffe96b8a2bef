export interface Flow {
  readonly about: string;
}

export interface FullAdder {
  readonly about: string;
}

/** How the adders of a reduction are made and wired. */
export interface AdderStyle {
  readonly flow?: Flow;
  readonly fullAdder?: FullAdder;
}

export const flows: Readonly<Record<string, Flow>> = {};
export const fullAdders: Readonly<Record<string, FullAdder>> = {};
