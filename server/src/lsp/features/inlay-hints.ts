import * as l10n from '@vscode/l10n';
import {
  InlayHintRefreshRequest,
  type InlayHint,
  type InlayHintParams,
} from 'vscode-languageserver/node';
import type { Annotation } from '../../workspace/results';
import { handler } from '../handler';
import type { Session } from '../session';
import { slackText, valuesText } from '../timing-wording';
import { rangeOf } from '../uris';
import { figure } from '../wording';

function arrivalText({ arrival, estimated }: Annotation): string | undefined {
  if (!arrival) return undefined;
  const { earliest, latest } = arrival;
  return figure(earliest, estimated) + (latest > earliest ? `…${figure(latest)}` : '');
}

/** A value takes the place of the arrival, which stays in the tooltip. */
function hintOf(annotation: Annotation): InlayHint | [] {
  const { place, pin, values } = annotation;
  const arrival = arrivalText(annotation);
  const text = values ? `=${valuesText(values)}` : arrival && `@${arrival}`;
  if (!text) return [];
  return {
    position: rangeOf(place).end,
    label: (pin ?? '') + text,
    tooltip: arrival && `${l10n.t('arrival {0}', arrival)} · ${slackText(annotation)}`,
    paddingLeft: true,
  };
}

export function provideInlayHints(session: Session): void {
  const { connection, client, workspace, uris } = session;
  connection.languages.inlayHint.on(
    handler(session, ({ textDocument, range }: InlayHintParams): InlayHint[] => {
      if (!session.isOn('inlayHints.enabled')) return [];
      return workspace.timing
        .annotations(uris.pathOf(textDocument.uri), range.start.line + 1, range.end.line + 1)
        .flatMap(hintOf);
    }),
  );
  if (client.workspace?.inlayHint?.refreshSupport)
    session.analysed.event(() =>
      session.inBackground(connection.sendRequest(InlayHintRefreshRequest.type)),
    );
}
