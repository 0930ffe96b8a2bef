type Attributes = Readonly<Record<string, string | number>>;
/** A string becomes a text node, so a name from a design can never be markup. */
type Child = Node | string;

function filled<Made extends Element>(
  element: Made,
  attributes: Attributes,
  children: readonly Child[],
): Made {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) element.append(child);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  children: readonly Child[] = [],
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(
  tag: string,
  attributes: Attributes,
  children: readonly Child[] = [],
): SVGElement {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function formatNumber(value: number): string {
  return value.toLocaleString(document.documentElement.lang || undefined);
}

export function formatFixed(value: number, decimals: number): string {
  return value.toLocaleString(document.documentElement.lang || undefined, {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
}
