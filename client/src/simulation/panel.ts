import { l10n, type Uri } from 'vscode';
import type { ModuleTarget, RunProgress } from '../../../server/src/protocol';
import { showFailure } from '../common/failure';
import type { Server } from '../common/server';
import { isSameTarget, targetName } from '../common/target';
import { Panel } from '../panel/panel';
import type { FromSimulation, Saved, SimulationView } from './messages';
import { SimulationModel } from './model';

/** One panel, which simulates the module that was last asked for and follows its edits. */
export class SimulationPanel extends Panel<SimulationView, RunProgress, FromSimulation> {
  private model?: SimulationModel;

  constructor(
    private readonly server: Server,
    extension: Uri,
  ) {
    super('simulation', extension);
    this.subscriptions.push(
      server.on('mulscope/analysed', () => void this.model?.refresh()),
      server.on('mulscope/runProgress', (progress) => this.notify(progress)),
      server.onDidStart(() => this.model?.forgetRun()),
    );
    this.restoreWith<Saved>('target', ({ target, values, showInText, earlier }) =>
      this.start({ target, values, showInText, earlier }),
    );
  }

  async show(target: ModuleTarget): Promise<void> {
    await this.turnTo(target).refresh();
  }

  async showCounterexample(target: ModuleTarget): Promise<void> {
    const model = this.turnTo(target);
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

  protected onReady(): void {
    if (this.model) this.draw(this.model.view);
    this.model?.refresh().catch(showFailure);
  }

  private turnTo(target: ModuleTarget): SimulationModel {
    this.open();
    const { model } = this;
    if (model && isSameTarget(model.view.target, target)) return model;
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
        if (model === this.model) this.draw(model.view);
      },
    );
    this.setTitle(l10n.t('Simulation: {0}', targetName(saved.target)));
    return this.model;
  }

  protected override onClose(): void {
    const ending = [this.model?.cancel(), this.server.request('mulscope/clearProbe', {})];
    this.model = undefined;
    // A server that is gone has no run and no values either.
    void Promise.allSettled(ending.filter((step) => step !== undefined));
  }

  protected onMessage(message: FromSimulation): Promise<void> | undefined {
    const { model } = this;
    if (!model) return undefined;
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
