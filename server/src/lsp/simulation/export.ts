import { saveTestbench, saveVcd } from '../../host/simulation-files';
import type { ExportRequest } from '../../protocol';
import type { Vector } from '../../workspace';
import type { Session } from '../session';
import { vectorsIn } from './run';

/** Gives the number of vectors that were written. */
export async function exportVectors(session: Session, request: ExportRequest): Promise<number> {
  const { workspace, uris } = session;
  const { probe } = workspace;
  const { more } = request;
  const design = session.designOf(request);
  let vectors: Vector[] = request.vectors
    .flatMap((values) => probe.withNeighbours(design, values))
    .map((inputs) => ({ inputs }));
  if (more === 'suite') vectors = vectors.concat(probe.suite(design));
  else if (more) {
    const inFile = vectorsIn(session, design, more.file).vectors;
    // This refuses a bad value with its line.
    await workspace.probe.run(design, inFile);
    vectors = vectors.concat(inFile);
  }
  const path = uris.pathOf(request.destination);
  if (request.format === 'vcd') saveVcd(path, await probe.dump(design, vectors));
  else saveTestbench(path, await probe.testbench(design, vectors));
  return vectors.length;
}
