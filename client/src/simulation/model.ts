import { l10n, type Uri } from 'vscode';
import type { ExportRequest, RunAnswer, RunStimulus, Values } from '../../../server/src/protocol';
import type { Server } from '../common/server';
import { targetName } from '../common/target';
import { formatCount, messageOf } from '../common/text';
import { askDestination, askVectorFile, nameOf } from './files';
import type {
  ExportedVectors,
  FinishedRun,
  Outcome,
  SimulationView,
  Saved,
  Step,
} from './messages';
import { checkOutcome, fileOutcome } from './outcome';

const said = (level: Outcome['level'], title: string): Outcome => ({ level, title, details: [] });

/** The simulation of one module: its vector, its last run, and the requests that change them. */
export class SimulationModel {
  view: SimulationView;
  private file?: Uri;
  private latestReading = 0;
  private latestRun = 0;

  constructor(
    private readonly server: Server,
    saved: Saved,
    loads: number,
    private readonly onChange: (model: SimulationModel) => void,
  ) {
    this.view = { ...saved, loads };
  }

  /** Reads the vector on the design as it is now. */
  async refresh(): Promise<void> {
    const { target, values, showInText, earlier, cycle } = this.view;
    const turn = ++this.latestReading;
    const change = await this.server
      .request('mulscope/probe', { ...target, values, showInText, earlier, cycle })
      .then(
        (reading) => ({ reading, error: undefined }),
        (error: unknown) => ({ error: messageOf(error) }),
      );
    if (turn === this.latestReading) this.change(change);
  }

  type(values: Values): Promise<void> {
    this.view = { ...this.view, values, cycle: undefined };
    return this.refresh();
  }

  /** A vector is loaded in order to be followed through the source. */
  load(values: Values, earlier?: readonly Values[]): Promise<void> {
    this.view = { ...this.view, earlier, showInText: true, loads: this.view.loads + 1 };
    return this.type(values);
  }

  chooseCycle(cycle: number): Promise<void> {
    this.view = { ...this.view, cycle };
    return this.refresh();
  }

  /** Moves through the cycles of a design that the user drives by hand. */
  step(by: Step): Promise<void> {
    const { values, earlier = [], loads } = this.view;
    const kept = { next: [...earlier, values], back: earlier.slice(0, -1), restart: [] }[by];
    this.view = { ...this.view, earlier: kept, loads: loads + Number(by === 'back') };
    return this.type(by === 'back' ? (earlier.at(-1) ?? values) : values);
  }

  showInText(showInText: boolean): Promise<void> {
    this.change({ showInText });
    return this.refresh();
  }

  /** A new server numbers the states of a design afresh, so no run of the old one can be dated. */
  forgetRun(): void {
    if (this.view.run?.state !== undefined) this.change({ run: undefined });
  }

  async run(stimulus: RunStimulus): Promise<void> {
    const turn = ++this.latestRun;
    this.change({ running: stimulus.kind, run: undefined });
    const run = await this.server.request('mulscope/run', { ...this.view.target, stimulus }).then(
      (answer) => this.finished(answer),
      (error: unknown) => ({ outcome: said('fail', messageOf(error)), failures: [] }),
    );
    if (turn === this.latestRun) this.change({ running: undefined, run });
  }

  async cancel(): Promise<void> {
    if (this.view.running) await this.server.request('mulscope/cancelRun', {});
  }

  async chooseFile(): Promise<void> {
    const file = await askVectorFile(this.view.target);
    if (!file) return;
    this.file = file;
    this.change({ file: nameOf(file) });
    await this.runFile();
  }

  async runFile(): Promise<void> {
    if (this.file) await this.run({ kind: 'file', file: this.file.toString() });
  }

  async export(format: ExportRequest['format'], which: ExportedVectors): Promise<void> {
    const { target } = this.view;
    const destination = await askDestination(target, format);
    if (!destination) return;
    const name = nameOf(destination);
    this.change({ exported: said('note', l10n.t('Writing {0}…', name)) });
    const request = {
      ...target,
      ...this.exported(which),
      format,
      destination: destination.toString(),
    };
    const exported = await this.server.request('mulscope/exportVectors', request).then(
      ({ vectors }) =>
        said(
          'pass',
          vectors === 1
            ? l10n.t('Wrote one vector to {0}.', name)
            : l10n.t('Wrote {0} vectors to {1}.', formatCount(vectors), name),
        ),
      (error: unknown) => said('fail', messageOf(error)),
    );
    this.change({ exported });
  }

  private exported(which: ExportedVectors): Pick<ExportRequest, 'vectors' | 'more'> {
    if (which === 'file' && this.file) return { vectors: [], more: { file: this.file.toString() } };
    const { reading, run } = this.view;
    const current = Object.fromEntries(reading?.inputs.map(({ name, text }) => [name, text]) ?? []);
    const { waveform } = reading ?? {};
    if (waveform?.source === 'steps') {
      const vectors = Array.from({ length: waveform.cycles }, (_, cycle) =>
        Object.fromEntries(waveform.inputs.map(({ name, values }) => [name, values[cycle]])),
      );
      return { vectors, more: which === 'current' ? undefined : 'suite' };
    }
    if (which === 'current') return { vectors: [current] };
    const failures = run && run.state === reading?.state ? run.failures : [];
    const known = [reading?.notable ?? [], failures].flat().map(({ inputs }) => inputs);
    const distinct = new Map([current, ...known].map((vector) => [JSON.stringify(vector), vector]));
    return { vectors: [...distinct.values()], more: 'suite' };
  }

  private finished(answer: RunAnswer | null): FinishedRun {
    if (!answer)
      return { outcome: said('note', l10n.t('Cancelled: there is no verdict.')), failures: [] };
    const { state, failures } = answer;
    const outcome =
      'check' in answer
        ? checkOutcome(targetName(this.view.target), answer.check)
        : fileOutcome(this.view.file ?? '', answer.file, failures.length);
    return { state, failures, outcome };
  }

  private change(change: Partial<SimulationView>): void {
    this.view = { ...this.view, ...change };
    this.onChange(this);
  }
}
