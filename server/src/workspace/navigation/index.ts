import type { Context } from '../context';

export class Navigation {
  constructor(private readonly context: Context) {}
}
