// Choices that an architecture can do without. These names are public: never rename one.
import { flows, fullAdders } from './adder-cells';
import { gatings } from './gating';
import { converters, representations } from './representations';

export const refinements = {
  representation: representations,
  converter: converters,
  flow: flows,
  fullAdder: fullAdders,
  gating: gatings,
};
