import { encodingOf } from './frame';
import { pr4a, pr4b, pr5 } from './more-signals';
import { nsr3a, nsr3b, nsr4, sr3 } from './serial';
import { npr3a, npr3b, pr3a, pr3b, pr3c } from './three-signal';

/** These names are public: never rename one. */
export const recodings = {
  pr3a: encodingOf(pr3a),
  pr3b: encodingOf(pr3b),
  pr3c: encodingOf(pr3c),
  pr4a: encodingOf(pr4a),
  pr4b: encodingOf(pr4b),
  pr5: encodingOf(pr5),
  npr3a: encodingOf(npr3a),
  npr3b: encodingOf(npr3b),
  sr3: encodingOf(sr3),
  nsr3a: encodingOf(nsr3a),
  nsr3b: encodingOf(nsr3b),
  nsr4: encodingOf(nsr4),
};
