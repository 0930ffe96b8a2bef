import { l10n, type ExtensionContext } from 'vscode';
import type { ModuleTarget } from '../../../server/src/protocol';
import { reveal } from '../common/reveal';
import type { Server } from '../common/server';
import { targetName } from '../common/target';
import { RunPanel } from '../panel/run-panel';
import type { FromPower, PowerView, Saved } from './messages';
import { PowerModel } from './model';
import { askTrace, keepSettings, lastSettings } from './settings';

/** One panel, which shows the power of the module that was last asked for. */
export class PowerPanel extends RunPanel<Saved, PowerView, FromPower, PowerModel> {
  constructor(server: Server, context: ExtensionContext) {
    super('power', server, context);
  }

  show(target: ModuleTarget): Promise<void> {
    this.open();
    return this.start({ target, settings: lastSettings(this.context) });
  }

  protected start(saved: Saved): Promise<void> {
    const title = l10n.t('Power: {0}', targetName(saved.target));
    return this.replaceModel(title, (listener) => new PowerModel(this.server, saved, listener)).run(
      saved.settings,
    );
  }

  protected async receive(model: PowerModel, message: FromPower): Promise<void> {
    if (message.kind === 'reveal') return reveal(message.place, this.tab?.viewColumn);
    if (message.kind === 'cancel') {
      model.cancel();
      return;
    }
    const { target, settings: earlier } = model.view;
    const settings = message.kind === 'run' ? message.settings : await askTrace(target, earlier);
    if (!settings || model !== this.model) return;
    keepSettings(this.context, settings);
    return model.run(settings);
  }
}
