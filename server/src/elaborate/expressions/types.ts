import { diagnose } from '../../common/diagnostic';
import type { DataType, Declaration, Dimension, Item } from '../../syntax/ast';
import type { Frame } from '../context';
import { Refusal, unsupported } from '../refusal';
import type { Storage } from '../scope';
import { SCALAR, sizeOf, vectorShape, type Bounds, type Shape } from '../shape';
import { constantInteger, constantSize } from './evaluate';

const integerWidths = { byte: 8, shortint: 16, int: 32, integer: 32, longint: 64, time: 64 };
const BIT: Shape = { ...SCALAR, twoState: true };

export function boundsOf(frame: Frame, { left, right }: Dimension): Bounds {
  if (!right) return { left: 0, right: constantSize(frame, left, 1) - 1 };
  return { left: constantInteger(frame, left), right: constantInteger(frame, right) };
}

function baseShape({ scope }: Frame, { base }: DataType): Shape {
  if (base === 'implicit' || base === 'logic') return SCALAR;
  if (base === 'bit') return BIT;
  if (typeof base === 'string') {
    const shape = vectorShape(integerWidths[base], base !== 'time', true);
    return base === 'integer' || base === 'time' ? shape : { ...shape, twoState: true };
  }
  if (base.kind === 'unsupported') throw unsupported(base.what, base);
  const entity = scope.find(base.name);
  if (entity?.kind === 'refused') throw entity.refusal;
  if (entity?.kind !== 'type')
    throw new Refusal(diagnose('undeclared-name', base, { name: base.name }));
  return entity.shape;
}

function unboundedShape(frame: Frame, type: DataType, unpacked: readonly Dimension[]): Shape {
  const base = baseShape(frame, type);
  if (type.packed.length + unpacked.length === 0 && type.signed === undefined) return base;
  const added = [...unpacked, ...type.packed].map((dimension) => boundsOf(frame, dimension));
  return {
    dimensions: [...added, ...base.dimensions],
    unpacked: unpacked.length + base.unpacked,
    width: added.reduce((width, bounds) => width * sizeOf(bounds), base.width),
    signed: type.signed ?? (base.signed && type.packed.length === 0),
    integer: base.integer,
    twoState: base.twoState,
  };
}

export function shapeOf(frame: Frame, type: DataType, unpacked: readonly Dimension[]): Shape {
  const shape = unboundedShape(frame, type, unpacked);
  frame.context.allowWidth(shape.width);
  return shape;
}

export function isVariable({ netType, type }: Declaration): boolean {
  return !netType && type.base !== 'implicit';
}

/** A net of the module, or a RAM. */
export function storageOf(frame: Frame, declaration: Declaration, name: string): Storage {
  const { context } = frame;
  const shape = unboundedShape(frame, declaration.type, declaration.unpacked);
  const ram = isVariable(declaration) && context.rams.declare(name, declaration, shape);
  if (ram) return ram;
  context.allowWidth(shape.width);
  const { direction } = declaration;
  const net = context.addNet(name, declaration.name, shape, direction);
  if (isVariable(declaration) && (direction ?? 'output') === 'output') context.variables.add(net);
  return net;
}

function combined(port: Declaration, net: Declaration): Declaration {
  const sized = net.type.packed.length > 0 || port.type.packed.length === 0 ? net : port;
  const type = {
    ...net.type,
    packed: sized.type.packed,
    signed: net.type.signed ?? port.type.signed,
  };
  const unpacked = net.unpacked.length > 0 ? net.unpacked : port.unpacked;
  return { ...net, name: port.name, direction: port.direction, type, unpacked };
}

/** Makes one declaration of `output [7:0] p;` and `reg [7:0] p;`. */
export function combineDeclarations<T extends Item>(items: readonly T[]): (T | Declaration)[] {
  const ports = new Map<string, Declaration>();
  for (const item of items as readonly Item[]) {
    if (item.kind === 'declaration' && item.direction) ports.set(item.name.name, item);
  }
  const seconds = new Map<Item, Declaration>();
  for (const item of items as readonly Item[]) {
    const port =
      item.kind === 'declaration' && !item.direction ? ports.get(item.name.name) : undefined;
    if (port && !seconds.has(port)) seconds.set(port, item as Declaration);
  }
  const absorbed = new Set<Item>(seconds.values());
  return items
    .filter((item) => !absorbed.has(item))
    .map((item) => {
      const second = seconds.get(item);
      return second ? combined(item as Declaration, second) : item;
    });
}
