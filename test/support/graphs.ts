import { nodeOf } from '../../server/src/logic/graph';

export function interpret(graph, inputs) {
  const values = [0, ...inputs];
  const read = (literal) => values[nodeOf(literal)] ^ (literal & 1);
  for (let node = graph.firstGate; node < graph.size; node++) {
    const [x, y] = [read(graph.left(node)), read(graph.right(node))];
    values.push(graph.isXor(node) ? x ^ y : x & y);
  }
  return read;
}

/** An expression, and a function that computes it from the words' values. */
export function randomExpression(random, words, depth) {
  if (depth === 0 || random.chance(15)) {
    const value = BigInt(random.between(-40, 40));
    if (random.chance(25)) return [{ op: 'constant', value }, () => value];
    const index = random.below(words.length);
    return [{ op: 'word', word: words[index] }, (values) => values[index]];
  }
  const [left, x] = randomExpression(random, words, depth - 1);
  const [right, y] = randomExpression(random, words, depth - 1);
  const by = random.below(5);
  return random.pick([
    [{ op: '+', left, right }, (values) => x(values) + y(values)],
    [{ op: '-', left, right }, (values) => x(values) - y(values)],
    [{ op: '*', left, right }, (values) => x(values) * y(values)],
    [{ op: '<<', operand: left, by }, (values) => x(values) << BigInt(by)],
    [{ op: '>>', operand: left, by }, (values) => x(values) >> BigInt(by)],
  ]);
}
