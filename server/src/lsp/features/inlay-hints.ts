import * as l10n from '@vscode/l10n';
import {
  InlayHintRefreshRequest,
  type InlayHint,
  type InlayHintParams,
} from 'vscode-languageserver/node';
import type { Annotation } from '../../workspace';
import { handler } from '../handler';
import type { Session } from '../session';
import { captureText, rangeText, slackText, valuesText } from '../timing-wording';
import { rangeOf } from '../uris';

function tooltipOf(annotation: Annotation): string | undefined {
  const { arrival, capture } = annotation;
  if (!arrival) return undefined;
  const [time, slack] = [rangeText(arrival, annotation), slackText(annotation)];
  return capture
    ? `${captureText(capture, annotation)}\n${l10n.t('launch from Q {0}', time)} · ${slack}`
    : `${l10n.t('arrival {0}', time)} · ${slack}`;
}

/** What is assigned to a register arrives at its D pin. */
function arrivalText(annotation: Annotation): string | undefined {
  const { arrival, capture } = annotation;
  if (capture) return `D@${rangeText(capture.arrival, annotation)}`;
  return arrival && `@${rangeText(arrival, annotation)}`;
}

/** A value takes the place of the arrival, which stays in the tooltip. */
function hintOf(annotation: Annotation): InlayHint | [] {
  const { place, pin, values } = annotation;
  const text = values ? `=${valuesText(values)}` : arrivalText(annotation);
  if (!text) return [];
  return {
    position: rangeOf(place).end,
    label: (pin ?? '') + text,
    tooltip: tooltipOf(annotation),
    paddingLeft: true,
  };
}

export function provideInlayHints(session: Session): void {
  const { connection, client, workspace, uris, multipliers, interrupts } = session;
  const canRefresh = client.workspace?.inlayHint?.refreshSupport === true;

  async function hints(
    { textDocument, range }: InlayHintParams,
    signal: AbortSignal,
  ): Promise<InlayHint[]> {
    await session.configured;
    if (!session.isOn('inlayHints.enabled')) return [];
    const file = uris.pathOf(textDocument.uri);
    const [first, last] = [range.start.line + 1, range.end.line + 1];
    session.lookAt(file, first);
    await multipliers.decide(file, canRefresh, signal);
    return interrupts
      .allow(() => workspace.timing.annotations(file, first, last, session.showsFigures))
      .flatMap(hintOf);
  }

  connection.languages.inlayHint.on(handler(session, hints));
  if (canRefresh)
    session.analysed.event(() =>
      session.inBackground(connection.sendRequest(InlayHintRefreshRequest.type)),
    );
}
