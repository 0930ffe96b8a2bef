import type { JobRunner } from '../common/job';
import type { Claims } from '../contract/claims';
import type { Designs } from '../project/designs';
import type { Checks } from './checks';

/** What each service of the facade is built on. */
export interface Context {
  readonly designs: Designs;
  readonly claims: Claims;
  readonly checks: Checks;
  readonly runner: JobRunner;
}
