import type { Context } from '../context';

export class Views {
  constructor(private readonly context: Context) {}
}
