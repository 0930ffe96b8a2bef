import type { ModuleTarget, TimingRequests } from '../../protocol';
import type { DesignId, InstanceId } from '../../workspace';
import { designFigures } from '../design-figures';
import { handler } from '../handler';
import type { Session } from '../session';
import { instanceSummary } from '../timing-wording';

const keyOf = ({ design, path }: InstanceId): string =>
  JSON.stringify([design.file, design.module, path]);

/** The custom messages of protocol-timing.ts. */
export function provideTiming(session: Session): void {
  const { connection, workspace, uris, multipliers, interrupts } = session;
  const { timing } = workspace;
  const targetOf = ({ file, module }: DesignId): ModuleTarget => ({
    uri: uris.uriOf(file),
    module,
  });
  const answers: {
    [Method in keyof TimingRequests]: (
      params: TimingRequests[Method]['params'],
      signal: AbortSignal,
    ) => TimingRequests[Method]['result'] | Promise<TimingRequests[Method]['result']>;
  } = {
    'mulscope/instances'(target) {
      const module = session.designOf(target);
      const shown = timing.shown(module);
      const selected = shown.isSelected && keyOf(shown);
      return timing.instances(module).map((instance) => ({
        design: targetOf(instance.design),
        path: instance.path,
        summary: instanceSummary(instance),
        isSelected: keyOf(instance) === selected,
      }));
    },
    'mulscope/selectInstance'(target) {
      if ('path' in target)
        session.analyze(
          timing.select({ design: session.designOf(target.design), path: target.path }),
        );
      else timing.followWorst(session.designOf(target));
      session.analysed.fire();
      return null;
    },
    async 'mulscope/criticalLines'({ uri }, signal) {
      await session.configured;
      if (!session.isOn('criticalPathMarks.enabled')) return [];
      await multipliers.decide(uris.pathOf(uri), true, signal);
      return interrupts.allow(() => timing.criticalLines(uris.pathOf(uri), session.showsFigures));
    },
    async 'mulscope/status'({ uri, line }, signal) {
      await session.configured;
      const file = uris.pathOf(uri);
      session.lookAt(file, line);
      await multipliers.decide(file, true, signal);
      return interrupts.allow(() => {
        const modules = workspace.modulesIn(file);
        const module = modules.findLast(({ place }) => place.line <= line) ?? modules.at(0);
        if (!module || !session.showsFigures(module)) return null;
        const { design } = timing.shown(module);
        return { design: targetOf(design), figures: designFigures(session, design) };
      });
    },
  };
  for (const [method, answer] of Object.entries(answers))
    connection.onRequest(method, handler<never, unknown>(session, answer));
}
