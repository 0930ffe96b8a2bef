import { l10n, window, type Disposable, type Uri } from 'vscode';
import type { ModuleTarget, RunProgress } from '../../../server/src/protocol';
import { showFailure } from '../common/failure';
import type { Server } from '../common/server';
import { PanelSlot } from '../panel/slot';
import type { FromWebview, PanelView, Saved } from './messages';
import { SimulationModel } from './model';

/** One panel, which simulates the module that was last asked for and follows its edits. */
export class SimulationPanel implements Disposable {
  private readonly slot: PanelSlot<PanelView, RunProgress, FromWebview>;
  private readonly subscriptions: readonly Disposable[];
  private model?: SimulationModel;

  constructor(
    private readonly server: Server,
    extension: Uri,
  ) {
    this.slot = new PanelSlot('simulation', extension, {
      onReady: () => {
        if (this.model) this.slot.show(this.model.view);
        this.model?.refresh().catch(showFailure);
      },
      onMessage: (message) => this.model && this.receive(this.model, message),
      onClose: () => this.close(),
    });
    this.subscriptions = [
      server.on('mulscope/analysed', () => void this.model?.refresh()),
      server.on('mulscope/runProgress', (progress) => this.slot.advance(progress)),
      server.onDidStart(() => this.model?.forgetRun()),
      window.registerWebviewPanelSerializer(this.slot.viewType, {
        deserializeWebviewPanel: (panel, saved?: Partial<Saved>) =>
          this.slot.restore(panel, saved?.target, (target) => {
            const { values = {}, showInText = true, earlier } = saved ?? {};
            this.start({ target, values, showInText, earlier });
          }),
      }),
    ];
  }

  async show(target: ModuleTarget): Promise<void> {
    await this.open(target).refresh();
  }

  async showCounterexample(target: ModuleTarget): Promise<void> {
    const model = this.open(target);
    const { notable } = await this.server.request('mulscope/probe', {
      ...target,
      values: {},
      showInText: false,
    });
    await (notable ? model.load(notable.inputs) : model.refresh());
  }

  async clearValues(): Promise<void> {
    await this.model?.showInText(false);
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private open(target: ModuleTarget): SimulationModel {
    this.slot.open();
    const { model } = this;
    const shown = model?.view.target;
    if (model && shown?.uri === target.uri && shown.module === target.module) return model;
    return this.start({ target, values: {}, showInText: true });
  }

  private start(saved: Saved): SimulationModel {
    const previous = this.model;
    previous?.cancel().catch(showFailure);
    this.model = new SimulationModel(
      this.server,
      saved,
      (previous?.view.loads ?? 0) + 1,
      (model) => {
        if (model === this.model) this.slot.show(model.view);
      },
    );
    this.slot.setTitle(l10n.t('Simulation: {0}', saved.target.module));
    return this.model;
  }

  private close(): void {
    const ending = [this.model?.cancel(), this.server.request('mulscope/clearProbe', {})];
    this.model = undefined;
    // A server that is gone has no run and no values either.
    void Promise.allSettled(ending.filter((step) => step !== undefined));
  }

  private receive(model: SimulationModel, message: FromWebview): Promise<void> {
    switch (message.kind) {
      case 'type':
        return model.type(message.values);
      case 'load':
        return model.load(message.values, message.earlier);
      case 'cycle':
        return model.chooseCycle(message.cycle);
      case 'step':
        return model.step(message.by);
      case 'showInText':
        return model.showInText(message.isOn);
      case 'run':
        return model.run(message.stimulus);
      case 'cancel':
        return model.cancel();
      case 'chooseFile':
        return model.chooseFile();
      case 'rerunFile':
        return model.runFile();
      case 'export':
        return model.export(message.format, message.vectors);
    }
  }
}
