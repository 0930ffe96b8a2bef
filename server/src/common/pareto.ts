/** Those that no other matches in every figure and beats in one. Less is better. */
export function undominated<Item>(
  items: readonly Item[],
  figuresOf: (item: Item) => readonly number[],
): Item[] {
  const figures = items.map(figuresOf);
  const beats = (a: readonly number[], b: readonly number[]): boolean =>
    a.every((figure, at) => figure <= b[at]) && a.some((figure, at) => figure < b[at]);
  return items.filter((_, index) => !figures.some((other) => beats(other, figures[index])));
}
