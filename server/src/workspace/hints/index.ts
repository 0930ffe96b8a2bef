import type { Context } from '../context';

export class Hints {
  constructor(private readonly context: Context) {}
}
