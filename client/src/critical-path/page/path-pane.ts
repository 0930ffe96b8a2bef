import * as l10n from '@vscode/l10n';
import type { DesignView, ShownStep } from '../../../../server/src/protocol';
import { html } from '../../panel/page/dom';
import { figureOf, timeOf } from '../../panel/page/wording';
import type { Cursor } from '../messages';
import { button, keepingPlace, rove } from './controls';
import { allBoxes, boxesOf, boxName, defaultFolds, isBox, type Box, type Item } from './grouping';
import { GATE_WIDTH, gateWidthFor, layOut, type Layout } from './layout';
import { COLOURS, delayOf, drawSchematic, type Drawing } from './schematic';
import { stepsAt } from './selection';
import { standaloneSvg } from './standalone';
import { post, remember, recall } from './state';
import { LEAST_ZOOM, Viewport, ZOOM_STEP } from './viewport';

const MOST_SYMBOLS = 120;
const LEAST_READABLE_ZOOM = 0.85;
const EXPORT_WIDTH = 1100;
/** With more blocks than this, the bar that shares out the delay says nothing. */
const MOST_BLOCKS = 12;

/** The schematic with its folds, and the selection that it shares with the table and the source. */
export class PathPane {
  private readonly viewport = new Viewport();
  private steps: readonly ShownStep[] = [];
  private items: readonly Item[] = [];
  private foldedAtFirst = new Set<string>();
  private figure = figureOf(false);
  private unit?: string;
  private gateWidth = GATE_WIDTH;
  /** The steps that share the selected one's source. */
  private linked: readonly number[] = [];

  constructor() {
    const { element } = this.viewport;
    new ResizeObserver(() => keepingPlace(() => this.draw())).observe(element);
    element.addEventListener('click', ({ target }) => {
      const { step, box } = (target as Element).closest<SVGElement>('[role=button]')?.dataset ?? {};
      if (step !== undefined) this.choose(Number(step));
      else if (box !== undefined) this.fold([box], !this.folds()(box));
    });
    element.addEventListener('keydown', (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.key === '0') this.fit();
      else if (!this.viewport.press(event)) return;
      event.preventDefault();
    });
  }

  load(view: DesignView): void {
    const steps = view.path?.steps ?? [];
    if (
      steps.length !== this.steps.length ||
      steps.some(({ net }, index) => net !== this.steps.at(index)?.net)
    )
      this.linked = [];
    this.steps = steps;
    this.items = boxesOf(steps);
    this.foldedAtFirst = defaultFolds(this.items, MOST_SYMBOLS);
    this.figure = timeOf(view);
    this.unit = view.units.delay;
    this.gateWidth = gateWidthFor(this.figure(steps.at(-1)?.arrival ?? 0));
  }

  /** `draw` fills it, once it is on the page and has a size. */
  element(): HTMLElement {
    const keys = allBoxes(this.items).map(({ key }) => key);
    const foldAll = (isFolded: boolean): void => {
      remember({ camera: undefined, rowZoom: undefined });
      this.fold(keys, isFolded);
    };
    this.viewport.element.ariaLabel = l10n.t(
      'Schematic. Arrow keys walk along the path, and Enter opens the source or folds a box. Shift and an arrow pans, + and - zoom, 0 fits.',
    );
    return html('section', { class: 'drawing' }, [
      html('div', { class: 'bar' }, [
        this.timeline(),
        ...(keys.length > 0
          ? [
              button('⊟', () => foldAll(true), l10n.t('Fold all')),
              button('⊞', () => foldAll(false), l10n.t('Unfold all')),
            ]
          : []),
        button('−', () => this.viewport.zoomBy(1 / ZOOM_STEP), l10n.t('Zoom out')),
        button('+', () => this.viewport.zoomBy(ZOOM_STEP), l10n.t('Zoom in')),
        button(l10n.t('Fit'), () => this.fit()),
      ]),
      this.viewport.element,
    ]);
  }

  draw(): void {
    const { element } = this.viewport;
    if (element.clientWidth === 0 || element.clientHeight === 0) return;
    const rowZoom = recall().rowZoom ?? this.zoomToFit(LEAST_READABLE_ZOOM);
    remember({ rowZoom });
    const layout = this.layout(element.clientWidth / rowZoom);
    const camera = recall().camera ?? { x: 0, y: 0, k: rowZoom };
    this.viewport.show(drawSchematic(this.drawing(layout)), layout.width, layout.height, camera);
    rove([...element.querySelectorAll<SVGElement>('[role=button]')], (item) =>
      this.viewport.bringIntoView(item),
    );
    this.mark();
  }

  choose(index: number): void {
    this.select(index, []);
    post({ kind: 'reveal', place: this.steps[index].place });
  }

  follow(cursor: Cursor): void {
    const selected = this.selected();
    const linked = stepsAt(this.steps, cursor, selected);
    this.select(linked.includes(selected) ? selected : linked.at(0), linked);
  }

  toSvg(title: string): string {
    return standaloneSvg(this.drawing(this.layout(EXPORT_WIDTH)), title);
  }

  private selected(): number {
    return this.steps.findIndex(({ net }) => net === recall().selectedNet);
  }

  private select(index: number | undefined, linked: readonly number[]): void {
    const selectedNet = index === undefined ? undefined : this.steps[index].net;
    const hasMoved = selectedNet !== recall().selectedNet;
    remember({ selectedNet });
    this.linked = linked;
    this.mark();
    if (!hasMoved) return;
    const symbol = this.viewport.element.querySelector('[aria-current=true]');
    if (symbol?.isConnected) this.viewport.bringIntoView(symbol);
    document
      .querySelector('tr[data-step][aria-current=true]')
      ?.scrollIntoView({ block: 'nearest' });
  }

  private mark(): void {
    const selected = this.selected();
    for (const element of document.querySelectorAll<HTMLElement>('[data-step], .folded')) {
      const { step, first = step, last = step } = element.dataset;
      const holds = (index: number): boolean => Number(first) <= index && index <= Number(last);
      element.ariaCurrent = holds(selected) ? 'true' : null;
      element.classList.toggle('linked', this.linked.some(holds));
    }
  }

  private folds(): (key: string) => boolean {
    const chosen = new Map(recall().folds);
    return (key) => chosen.get(key) ?? this.foldedAtFirst.has(key);
  }

  private fold(keys: readonly string[], isFolded: boolean): void {
    const folds = new Map(recall().folds);
    for (const key of keys) folds.set(key, isFolded);
    remember({ folds: [...folds] });
    keepingPlace(() => this.draw());
  }

  private layout(width: number): Layout {
    const isFolded = this.folds();
    return layOut(this.items, ({ key }) => isFolded(key), width, this.gateWidth);
  }

  private drawing(layout: Layout): Drawing {
    return {
      steps: this.steps,
      layout,
      figure: this.figure,
      unit: this.unit,
      colourOf: (box) => this.colourOf(box),
    };
  }

  /** Instances of one module share a colour. */
  private colourOf(box: Box): string {
    const modules = new Set(this.items.filter(isBox).map(({ instances }) => instances[0].module));
    return `colour-${[...modules].indexOf(box.instances[0].module) % COLOURS}`;
  }

  /** Rows grow longer as the drawing shrinks, so that it fills the pane both ways. */
  private zoomToFit(least: number): number {
    const { clientWidth, clientHeight } = this.viewport.element;
    let zoom = 1.2;
    while (zoom > least && this.layout(clientWidth / zoom).height * zoom > clientHeight)
      zoom *= 0.97;
    return Math.max(zoom, least);
  }

  private fit(): void {
    remember({ camera: undefined, rowZoom: this.zoomToFit(LEAST_ZOOM) });
    keepingPlace(() => this.draw());
  }

  /** A bar that shares the delay out among the blocks of the top module. */
  private timeline(): HTMLElement {
    const blocks = this.items.filter(isBox);
    const shown = blocks.length > 1 && blocks.length <= MOST_BLOCKS ? this.items : [];
    const segments = shown.map((item) => {
      const delay = isBox(item) ? delayOf(item, this.steps) : this.steps[item].delay;
      const segment = isBox(item)
        ? button(`${boxName(item)} +${this.figure(delay)}`, () => this.select(item.first, []))
        : html('span');
      if (isBox(item)) segment.className = this.colourOf(item);
      // Factors that add up to less than 1 would leave part of the bar empty.
      segment.style.flexGrow = String((100 * delay) / (this.steps.at(-1)?.arrival || 1));
      return segment;
    });
    return html('nav', { class: 'timeline', 'aria-label': l10n.t('Delay by block') }, segments);
  }
}
