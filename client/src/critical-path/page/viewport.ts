import { select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent } from 'd3-zoom';
import { svg } from '../../panel/page/dom';
import { remember, type Camera } from './state';

export const ZOOM_STEP = 1.25;
export const LEAST_ZOOM = 0.1;
const KEY_STEP = 80;
const PANS: Readonly<Partial<Record<string, readonly [number, number]>>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** A drawing that can be dragged, scrolled and zoomed. */
export class Viewport {
  private readonly content = svg('g', {});
  readonly element = svg('svg', { class: 'schematic', role: 'group' }, [this.content]);
  private readonly selection = select(this.element);
  private readonly behaviour = zoom<SVGElement, unknown>()
    .scaleExtent([LEAST_ZOOM, 4])
    .clickDistance(4)
    .wheelDelta(({ deltaY }: WheelEvent) => -Math.max(-30, Math.min(deltaY, 30)) / 100)
    // As in a document, the wheel scrolls, and zooms with Ctrl, which a pinch also sends.
    .filter((event: MouseEvent) =>
      event.type === 'wheel' ? event.ctrlKey || event.metaKey : !event.button,
    )
    .on('zoom', ({ transform }: D3ZoomEvent<SVGElement, unknown>) => {
      this.content.setAttribute('transform', transform.toString());
      remember({ camera: { x: transform.x, y: transform.y, k: transform.k } });
      this.scale = transform.k;
    });
  private scale = 1;

  constructor() {
    this.selection.call(this.behaviour).on('dblclick.zoom', null);
    this.element.addEventListener('wheel', (event) => {
      event.preventDefault();
      if (!event.ctrlKey && !event.metaKey) this.pan(-event.deltaX, -event.deltaY);
    });
  }

  show(drawing: SVGElement, width: number, height: number, { x, y, k }: Camera): void {
    this.content.replaceChildren(drawing);
    // Never shorter than the pane, or a short drawing would be centred in it.
    this.behaviour.translateExtent([
      [0, 0],
      [width, Math.max(height, (this.element.clientHeight * width) / this.element.clientWidth)],
    ]);
    this.behaviour.transform(this.selection, zoomIdentity.translate(x, y).scale(k));
    this.pan(0, 0);
  }

  zoomBy(factor: number): void {
    this.behaviour.scaleBy(this.selection, factor);
  }

  /** Whether the key was one for panning or zooming. */
  press({ key, shiftKey }: KeyboardEvent): boolean {
    const pan = shiftKey ? PANS[key] : undefined;
    const page = this.element.clientHeight * 0.8;
    if (pan) this.pan(pan[0] * KEY_STEP, pan[1] * KEY_STEP);
    else if (key === 'PageUp' || key === 'PageDown') this.pan(0, key === 'PageUp' ? page : -page);
    else if (key === '+' || key === '=') this.zoomBy(ZOOM_STEP);
    else if (key === '-') this.zoomBy(1 / ZOOM_STEP);
    else return false;
    return true;
  }

  bringIntoView(target: Element): void {
    const outer = this.element.getBoundingClientRect();
    const inner = target.getBoundingClientRect();
    const shift = (before: number, after: number): number =>
      before > 0 ? before + 24 : after < 0 ? after - 24 : 0;
    this.pan(
      shift(outer.left - inner.left, outer.right - inner.right),
      shift(outer.top - inner.top, outer.bottom - inner.bottom),
    );
  }

  private pan(x: number, y: number): void {
    this.behaviour.translateBy(this.selection, x / this.scale, y / this.scale);
  }
}
