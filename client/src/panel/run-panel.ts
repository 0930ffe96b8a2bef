import type { ExtensionContext } from 'vscode';
import type { Server } from '../common/server';
import { Panel } from './panel';
import type { Listener, RunModel } from './run-model';

/** A panel that shows the result of a long run, which edits may put out of date. */
export abstract class RunPanel<
  Saved extends { readonly settings: object },
  View,
  Message extends { readonly kind: string },
  Model extends RunModel<View>,
> extends Panel<View, number, Message> {
  protected model?: Model;

  constructor(
    name: string,
    protected readonly server: Server,
    protected readonly context: ExtensionContext,
  ) {
    super(name, context.extensionUri);
    this.subscriptions.push(
      server.on('mulscope/analysed', () => this.model?.refresh()),
      server.onDidStart(() => this.model?.serverRestarted()),
    );
    // Runs are seeded, so making one again gives the same figures if the design is the same.
    this.restoreWith<Saved>('settings', (saved) => void this.start(saved));
  }

  protected onReady(): void {
    if (this.model) this.draw(this.model.view);
  }

  protected onMessage(message: Message): Promise<void> | undefined {
    return this.model && this.receive(this.model, message);
  }

  protected override onClose(): void {
    this.model?.cancel();
    this.model = undefined;
  }

  protected replaceModel(title: string, create: (listener: Listener<View>) => Model): Model {
    this.model?.cancel();
    const model: Model = (this.model = create({
      onView: (view) => model === this.model && this.draw(view),
      onProgress: (percentage) => this.notify(percentage),
    }));
    this.setTitle(title);
    return model;
  }

  protected abstract start(saved: Saved): Promise<void>;

  protected abstract receive(model: Model, message: Message): Promise<void>;
}
