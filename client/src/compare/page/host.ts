import type { ComparedRow } from '../../../../server/src/protocol';
import type { Order } from '../../panel/messages';
import { connect } from '../../panel/page/host';
import type { FromCompare, Saved } from '../messages';

interface State extends Saved {
  readonly order: Order;
  /** The measures on the plot's axes. */
  readonly across: string;
  readonly up: string;
}

export const { post, recall, remember, start } = connect<FromCompare, State>();

export function open({ contender, place }: ComparedRow): void {
  if ('request' in contender) post({ kind: 'open', request: contender.request });
  else if (place) post({ kind: 'reveal', place });
}

/** While the pointer is on a design's row or point, both stand out. */
export function link(element: HTMLElement | SVGElement, number: number): void {
  element.dataset.design = String(number);
  const light = (isOn: boolean): void => {
    for (const each of document.querySelectorAll(`[data-design="${number}"]`))
      each.classList.toggle('lit', isOn);
  };
  element.addEventListener('pointerenter', () => light(true));
  element.addEventListener('pointerleave', () => light(false));
}
