import type { ElaboratedModule } from '../../elaborate/module';
import { flatten } from '../../netlist/flatten';
import type { Context } from '../context';
import { subjectOf } from '../probe/subject';
import type { DesignId } from '../results';
import { Breakdown } from './breakdown';
import { heatMapOf } from './heat';
import { measurePower, type Measurement, type PowerControl } from './measure';
import type { NetActivity, PowerOptions, PowerReport, PowerSummary } from './results';

export type { PowerControl };

/** Switching energy, by simulation with the library's delays. */
export class Power {
  /** An edit makes a new module, so a measurement cannot outlive the design that it is of. */
  private readonly measurements = new WeakMap<ElaboratedModule, Measurement>();

  constructor(private readonly context: Context) {}

  /** Runs in workers. Rejects with UsageError where the design cannot be simulated or a trace does not fit. */
  async estimate(
    design: DesignId,
    options: PowerOptions,
    control?: PowerControl,
  ): Promise<PowerReport> {
    const { designs, runner } = this.context;
    const subject = subjectOf(this.context, design);
    const measurement = await measurePower(runner, subject, options, control);
    this.measurements.set(subject.top, measurement);
    const netlist = flatten(subject.top);
    const breakdown = new Breakdown(designs, netlist, measurement);
    return {
      ...measurement.summary,
      modules: breakdown.modules(),
      instances: breakdown.instances(),
      heat: heatMapOf(designs, netlist, subject.outputs, measurement),
    };
  }

  /** The last estimate, while the design is unchanged. */
  known(design: DesignId): PowerSummary | undefined {
    return this.measurements.get(this.context.designs.elaborate(design))?.summary;
  }

  /** Of signals of a design's flat circuit, in its last estimate. */
  activityOf(
    top: ElaboratedModule,
    signals: readonly number[],
  ): { summary: PowerSummary; bits: NetActivity[] } | undefined {
    const measurement = this.measurements.get(top);
    if (!measurement) return undefined;
    const { summary, functional, glitches, costs } = measurement;
    const bits = signals.map((signal) => ({
      functional: functional[signal],
      glitches: glitches[signal],
      energy: (functional[signal] + glitches[signal]) * costs[signal],
    }));
    return { summary, bits };
  }
}
