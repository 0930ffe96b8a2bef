import { dirname, relative } from 'node:path';
import type { Session } from '../session';
import { answerer } from './requests';

export function provideViews(session: Session): void {
  const { views } = session.workspace;
  const on = answerer(session);
  on('mulscope/view', (request) =>
    session.uris.exportedIn(views.view(session.designOf(request), request.net, request.stage)),
  );
  on('mulscope/findNets', (request) => views.findNets(session.designOf(request), request.query));
  on('mulscope/reportDocument', (request) => {
    const design = session.designOf(request);
    return views.document(design, request.format, (file) => relative(dirname(design.file), file));
  });
}
