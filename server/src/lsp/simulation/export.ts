import { chained } from '../../common/iterables';
import { saveTestbench, saveVcd } from '../../host/simulation-files';
import type { ExportRequest } from '../../protocol';
import { Tally, type Vector } from '../../workspace';
import type { Session } from '../session';
import { vectorsIn } from './run';

/** Gives the number of vectors that were written. */
export async function exportVectors(session: Session, request: ExportRequest): Promise<number> {
  const { workspace, uris } = session;
  const { probe } = workspace;
  const { more } = request;
  const design = session.designOf(request);
  const given = request.vectors
    .flatMap((values) => probe.withNeighbours(design, values))
    .map((inputs): Vector => ({ inputs }))
    .concat(more === 'suite' ? probe.suite(design) : []);
  const inFile = more && more !== 'suite' ? vectorsIn(session, design, more.file).vectors : [];
  const tally = new Tally();
  // This refuses a bad value with its line, before anything is written.
  for await (const outcome of probe.outcomes(design, inFile)) tally.add(outcome);
  const vectors = chained(given, inFile);
  const path = uris.pathOf(request.destination);
  if (request.format === 'vcd') await saveVcd(path, probe.dump(design, vectors));
  else saveTestbench(path, await probe.testbench(design, vectors));
  return given.length + tally.vectors;
}
