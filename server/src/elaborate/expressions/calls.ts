import { diagnose } from '../../common/diagnostic';
import type { ExpressionOf } from '../../syntax/ast';
import { add } from '../bits/arithmetic';
import { ZERO } from '../bits/graph';
import { bitsOf, filled, simplified } from '../bits/value';
import type { Frame } from '../context';
import { Refusal, unsupported } from '../refusal';
import { sizeOf, type Bounds } from '../shape';
import { bind } from './bind';
import { operand, type Operand } from './bound';
import { findSubroutine, resultShape } from './callee';
import { evaluate, notConstant, typedValue } from './evaluate';
import { bindReference } from './reference';

type Call = ExpressionOf<'call'>;
type SystemFunction = (frame: Frame, argument: Call['args'][number]) => Operand;

const INTEGER_WIDTH = 32;

function integer(compute: () => number): Operand {
  return operand(INTEGER_WIDTH, true, 0, () => BigInt.asUintN(INTEGER_WIDTH, BigInt(compute())));
}

function withSign(signed: boolean): SystemFunction {
  return (frame, argument) => {
    const inner = bind(frame, argument);
    return operand(inner.width, signed, inner.meantWidth, () => evaluate(frame.context, inner));
  };
}

function ofBounds(query: (bounds: Bounds) => number): SystemFunction {
  return (frame, argument) =>
    integer(() => query(bindReference(frame, argument).dimensions.at(0) ?? { left: 0, right: 0 }));
}

const ceilingLog2: SystemFunction = (frame, argument) =>
  integer(() => {
    const { value } = typedValue(frame, argument);
    if (typeof value !== 'bigint') throw notConstant(argument);
    return value <= 1n ? 0 : (value - 1n).toString(2).length;
  });

const bitCount: SystemFunction = (frame, argument) => {
  const named = argument.kind === 'name' ? frame.scope.find(argument.name) : undefined;
  return integer(() => (named?.kind === 'type' ? named.shape : bind(frame, argument)).width);
};

const countOnes: SystemFunction = (frame, argument) =>
  operand(INTEGER_WIDTH, true, 0, () => {
    const { value, width } = typedValue(frame, argument);
    const zero = filled(INTEGER_WIDTH, ZERO);
    return simplified(
      bitsOf(value, width).reduce((sum, node) => add(frame.context.logic, sum, zero, node), zero),
    );
  });

const systemFunctions = new Map<string, SystemFunction>([
  ['$signed', withSign(true)],
  ['$unsigned', withSign(false)],
  ['$clog2', ceilingLog2],
  ['$bits', bitCount],
  ['$countones', countOnes],
  ['$size', ofBounds(sizeOf)],
  ['$left', ofBounds(({ left }) => left)],
  ['$right', ofBounds(({ right }) => right)],
  ['$low', ofBounds(({ left, right }) => Math.min(left, right))],
  ['$high', ofBounds(({ left, right }) => Math.max(left, right))],
]);

export function bindCall(frame: Frame, call: Call): Operand {
  if (call.name.startsWith('$')) {
    const systemFunction = systemFunctions.get(call.name);
    if (!systemFunction) throw unsupported(call.name, call);
    if (call.args.length !== 1) {
      throw new Refusal(
        diagnose('argument-count', call, {
          name: call.name,
          expected: 1,
          actual: call.args.length,
        }),
      );
    }
    return systemFunction(frame, call.args[0]);
  }
  const callee = findSubroutine(frame, call);
  const shape = resultShape(frame, callee);
  if (!shape) throw new Refusal(diagnose('not-a-value', call, { name: call.name }));
  return operand(shape.width, shape.signed, shape.integer ? 0 : shape.width, () =>
    frame.context.expandCall(frame, callee, call),
  );
}
