import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import { listChoices, type Search } from '../../workspace';
import type { Session } from '../session';
import { withWorkDone } from '../work-done';
import { newFileIn } from './library';
import { answerer } from './requests';

const SEARCHES_KEPT = 4;

export function provideGenerator(session: Session): void {
  const { workspace } = session;
  const on = answerer(session);
  const searches = new Map<number, Search>();
  // A view may outlive this process, and must not be given another search under its old id.
  let nextId = Date.now();
  const libraryAt = (uri: string | undefined): string =>
    workspace.sources.settingsFor(newFileIn(session, uri)).library;

  on('mulscope/catalogue', listChoices);
  on('mulscope/generate', ({ uri, ...request }) =>
    workspace.generator.generate({ ...request, library: libraryAt(uri) }),
  );
  on('mulscope/optimize', ({ uri, workDoneToken, leastEnergyOn: kind, ...request }, signal) =>
    withWorkDone(session, workDoneToken, l10n.t('Searching'), async (report) => {
      const library = libraryAt(uri);
      const [wanted, control] = [
        { ...request, library },
        { signal, onProgress: report },
      ];
      const search = await (kind
        ? workspace.generator.optimizeEnergy(wanted, { stimulus: { kind } }, control)
        : workspace.generator.optimize(wanted, control));
      const id = nextId++;
      searches.set(id, search).delete(id - SEARCHES_KEPT);
      return {
        id,
        library: workspace.sources.library(library).name,
        units: search.units,
        points: search.front,
        best: search.best && search.front.indexOf(search.best),
      };
    }),
  );
  on('mulscope/optimized', ({ id, point }) => {
    const search = searches.get(id);
    const chosen = search?.front.at(point);
    if (!search || !chosen)
      throw new UsageError(l10n.t('That search is no longer kept. Run Optimize Multiplier again.'));
    return search.write(chosen);
  });
}
