import type { JobRunner, ShareControl } from '../common/job';
import { unlessUsageError } from '../common/usage-error';
import { Claims, stateOf } from '../contract/claims';
import type { ElaboratedModule } from '../elaborate/module';
import { flatten } from '../netlist/flatten';
import type { DesignId } from '../project/results';
import { dutOf, type DesignUnderTest } from '../testbench/dut';
import { signalAt, type Located } from '../timing/instances';
import { Breakdown } from './breakdown';
import { busActivity } from './bus-activity';
import { heatMapOf } from './heat';
import { measurePower, type Measurement } from './measure';
import type {
  BusActivity,
  InstancePower,
  PowerOptions,
  PowerReport,
  PowerSummary,
} from './results';

interface Estimate {
  readonly design: DesignId;
  readonly dut: DesignUnderTest;
  readonly measurement: Measurement;
  readonly breakdown: Breakdown;
}

/** Switching energy, by simulation with the library's delays. */
export class Power {
  /** An edit makes a new module, so an estimate cannot outlive the design that it is of. */
  private readonly estimates = new WeakMap<ElaboratedModule, Estimate>();

  constructor(
    private readonly claims: Claims,
    private readonly runner: JobRunner,
  ) {}

  /** Runs in workers. Rejects with UsageError where the design cannot be simulated or a trace does not fit. */
  async estimate(
    design: DesignId,
    options: PowerOptions,
    control?: ShareControl,
  ): Promise<PowerReport> {
    const dut = dutOf(await this.claims.settle(design, control?.signal));
    const measurement = await measurePower(this.runner, dut, options, control);
    const breakdown = new Breakdown(this.claims.designs, flatten(dut.top), measurement);
    const estimate = { design, dut, measurement, breakdown };
    this.estimates.set(dut.top, estimate);
    return this.reportOf(estimate);
  }

  /** The last estimate, while the design is unchanged. */
  known(design: DesignId): PowerSummary | undefined {
    return this.current(this.claims.designs.elaborate(design))?.measurement.summary;
  }

  /** All of that estimate, with its places as they are in the text now. */
  report(design: DesignId): PowerReport | undefined {
    const estimate = this.current(this.claims.designs.elaborate(design));
    return estimate && this.reportOf(estimate);
  }

  /** Of an instance's wires, in the last estimate of its design. */
  activityOf(located: Located, wires: readonly number[]): BusActivity | undefined {
    const estimate = this.current(located.netlist.top);
    const signals = wires.map((wire) => signalAt(located, wire));
    return estimate && busActivity(estimate.measurement, signals);
  }

  /** Of an instance and what is inside it, in the last estimate of its design. */
  energyOf({ netlist, instance }: Located): InstancePower | undefined {
    const estimate = this.current(netlist.top);
    return (
      estimate && { ...estimate.breakdown.of(instance), summary: estimate.measurement.summary }
    );
  }

  /** A directive can change the operands or the protocol, and leave the module as it was. */
  private current(top: ElaboratedModule): Estimate | undefined {
    const estimate = this.estimates.get(top);
    const claim = estimate && unlessUsageError(() => this.claims.of(estimate.design));
    return claim && stateOf(estimate.dut) === stateOf(claim) ? estimate : undefined;
  }

  private reportOf({ dut, measurement, breakdown }: Estimate): PowerReport {
    return {
      ...measurement.summary,
      modules: breakdown.modules(),
      instances: breakdown.instances(),
      heat: heatMapOf(this.claims.designs, flatten(dut.top), dut.outputs, measurement),
    };
  }
}
