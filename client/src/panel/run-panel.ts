import { window, type Disposable, type ExtensionContext } from 'vscode';
import type { Server } from '../common/server';
import type { Listener, RunModel } from './run-model';
import { PanelSlot } from './slot';

/** A panel that shows the result of a long run, which edits may put out of date. */
export abstract class RunPanel<
  Saved,
  View,
  Message extends { readonly kind: string },
  Model extends RunModel<View>,
> implements Disposable {
  protected readonly slot: PanelSlot<View, number, Message>;
  protected model?: Model;
  private readonly subscriptions: readonly Disposable[];

  constructor(
    name: string,
    protected readonly server: Server,
    protected readonly context: ExtensionContext,
  ) {
    this.slot = new PanelSlot(name, context.extensionUri, {
      onReady: () => this.model && this.slot.show(this.model.view),
      onMessage: (message) => this.model && this.receive(this.model, message),
      onClose: () => {
        this.model?.cancel();
        this.model = undefined;
      },
    });
    this.subscriptions = [
      server.on('mulscope/analysed', () => this.model?.refresh()),
      server.onDidStart(() => this.model?.serverRestarted()),
      // Runs are seeded, so making one again gives the same figures if the design is the same.
      window.registerWebviewPanelSerializer(this.slot.viewType, {
        deserializeWebviewPanel: (panel, saved?: Saved) =>
          this.slot.restore(panel, saved, (kept) => void this.start(kept)),
      }),
    ];
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  protected replaceModel(title: string, create: (listener: Listener<View>) => Model): Model {
    this.model?.cancel();
    const model: Model = (this.model = create({
      onView: (view) => model === this.model && this.slot.show(view),
      onProgress: (percentage) => this.slot.advance(percentage),
    }));
    this.slot.setTitle(title);
    return model;
  }

  protected abstract start(saved: Saved): Promise<void>;

  protected abstract receive(model: Model, message: Message): Promise<void>;
}
