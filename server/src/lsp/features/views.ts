import { dirname, relative } from 'node:path';
import type { DesignView } from '../../protocol';
import type { Session } from '../session';
import { answerer } from './requests';

function withUris({ uris }: Session, view: DesignView): DesignView {
  const { withUri } = uris;
  const { path, modules } = view;
  return {
    ...withUri(view),
    modules: modules.map(withUri),
    path: path && {
      ...path,
      steps: path.steps.map((step) => ({
        ...withUri(step),
        instances: step.instances.map(withUri),
      })),
    },
  };
}

export function provideViews(session: Session): void {
  const { views } = session.workspace;
  const on = answerer(session);
  on('mulscope/view', (request) =>
    withUris(session, views.view(session.designOf(request), request.net, request.stage)),
  );
  on('mulscope/findNets', (request) => views.findNets(session.designOf(request), request.query));
  on('mulscope/reportDocument', (request) => {
    const design = session.designOf(request);
    return views.document(design, request.format, (file) => relative(dirname(design.file), file));
  });
}
