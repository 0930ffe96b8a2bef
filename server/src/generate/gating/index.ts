export interface Gating {
  readonly about: string;
}

export const gatings: Readonly<Record<string, Gating>> = {};
