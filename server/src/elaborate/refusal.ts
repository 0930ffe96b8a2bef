import { diagnose, type Diagnostic } from '../common/diagnostic';
import { diagnoseLimit } from '../common/limit-fault';
import type { Bound, Limits } from '../common/limits';
import type { Span } from '../common/place';
import type { ModuleAst } from '../syntax/ast';
import type { ElaboratedModule, Gap } from './module';

/** Gives up on one item of a module. The other items are still built. */
export class Refusal extends Error {
  constructor(
    readonly diagnostic: Diagnostic<Span>,
    readonly gap: Gap['cause'] = 'error',
    readonly what?: string,
  ) {
    super(diagnostic.message);
  }
}

export function unsupported(what: string, where: Span): Refusal {
  return new Refusal(diagnose('unsupported', where, { what }), 'unsupported', what);
}

export function boundsHierarchy(limit: string | undefined): boolean {
  return limit === 'instanceDepth' || limit === 'moduleVariants';
}

/** Gives up on the whole module. */
export class LimitExceeded extends Error {
  /** The modules that have given up, where it spans several. */
  readonly passed = new Set<ModuleAst>();
  /** The outermost of those that is recursive, which holds the error. */
  recursive?: ElaboratedModule;

  /** Without `where`, the module's builder finds the place. */
  constructor(
    readonly limit: Bound,
    public where?: Span,
  ) {
    super(limit);
  }

  /** The fault is in the hierarchy as a whole, so every module above gives up too. */
  get spansModules(): boolean {
    return boundsHierarchy(this.limit);
  }

  at(where: Span, limits: Limits): Refusal {
    return new Refusal(diagnoseLimit(this.limit, limits, where), 'limit', this.limit);
  }
}
