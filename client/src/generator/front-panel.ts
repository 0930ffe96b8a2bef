import { l10n, Uri } from 'vscode';
import type { Front } from '../../../server/src/protocol';
import { titled } from '../common/text';
import { Panel } from '../panel/panel';
import type { FromFront, FrontView } from './messages';

class FrontPanel extends Panel<FrontView, never, FromFront> {
  constructor(
    extension: Uri,
    private readonly view: FrontView,
    private readonly pick: (point: number) => Promise<void>,
  ) {
    super('front', extension);
    this.open();
    this.setTitle(view.words.heading);
  }

  protected onReady(): void {
    this.draw(this.view);
  }

  protected onMessage({ point }: FromFront): Promise<void> {
    return this.pick(point);
  }
}

/** Shows the front as a plot and a table. `open` is called with the point that the user picks. */
export function showFront(
  extension: Uri,
  heading: string,
  front: Front,
  open: (point: number) => Promise<void>,
): void {
  const { units } = front;
  const isArea = units.cost === 'area';
  const isEnergy = front.points.some(({ energy }) => energy !== undefined);
  const view: FrontView = {
    front,
    words: {
      heading,
      about: isEnergy
        ? l10n.t(
            'No design that was tried beats one of these in both energy and delay, under the library {0}. Energies are estimates. Click one to open it.',
            front.library,
          )
        : l10n.t(
            'No design that was found beats one of these in both cost and delay, under the library {0}. Click one to open it.',
            front.library,
          ),
      delay: titled(l10n.t('Delay'), units.delay),
      cost: isArea ? titled(l10n.t('Area'), units.area) : l10n.t('Transistors'),
      product: isArea ? l10n.t('Area × delay') : l10n.t('Transistors × delay'),
      energy: titled(l10n.t('Energy per operation'), units.energy ?? l10n.t('relative units')),
      encoding: isEnergy ? l10n.t('Architecture') : l10n.t('Encoding'),
      best: isEnergy ? l10n.t('Least energy') : l10n.t('Least product'),
      open: l10n.t('Open'),
    },
  };
  new FrontPanel(extension, view, open);
}
