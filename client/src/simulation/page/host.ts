import { connect } from '../../panel/page/host';
import type { ExportedVectors, FromSimulation, Saved } from '../messages';

/** What outlives the page: the panel's vector, and the choices made in the page. */
interface State extends Saved {
  readonly randomVectors: string;
  readonly exportedVectors: ExportedVectors;
}

export const { post, recall, remember, start } = connect<FromSimulation, State>();
