import type { Place } from '../../../../server/src/protocol';
import type { Order } from '../../panel/messages';
import { connect } from '../../panel/page/host';
import type { FromPower, Saved } from '../messages';

/** What outlives the page: the run, and the choices made in the page. */
interface State extends Saved {
  readonly showsGlitches: boolean;
  readonly orders: Readonly<Partial<Record<string, Order>>>;
  /** The paths of the instances whose children show. */
  readonly unfolded: readonly string[];
}

export const { post, recall, remember, start } = connect<FromPower, State>();
export const reveal = (place: Place): void => post({ kind: 'reveal', place });
