import { env, l10n, ThemeIcon, TreeItem, TreeItemCollapsibleState } from 'vscode';
import type { HierarchyBranch, HierarchyNode, Units } from '../../../server/src/protocol';
import { formatCount, plainText } from '../common/text';

export const OPEN_ROW = 'mulscope.hierarchy.open';

/** A node, and how to ask for what is below it. */
export interface Row extends HierarchyBranch {
  readonly node: HierarchyNode;
}

function figuresOf({ cost, estimated, share, shareEstimated }: HierarchyNode): string[] {
  if (cost === undefined) return [];
  const count = `${estimated ? '≈' : ''}${formatCount(cost)}`;
  if (share === undefined) return [count];
  const percent = share.toLocaleString(env.language, {
    style: 'percent',
    maximumSignificantDigits: share < 0.1 ? 2 : 3,
  });
  return [count, `${shareEstimated ? '≈' : ''}${percent}`];
}

function sizeText(amount: string, units: Units): string {
  if (units.cost === 'transistors') return l10n.t('{0} transistors', amount);
  return units.area ? `${amount} ${units.area}` : l10n.t('area {0}', amount);
}

function inWords([amount, share]: readonly (string | undefined)[], units: Units): string {
  if (amount === undefined) return l10n.t('incomplete');
  const size = sizeText(amount, units);
  return share === undefined ? size : l10n.t('{0}, {1} of the design', size, share);
}

export function itemOf(row: Row): TreeItem {
  const { design, path, group, node } = row;
  const isTop = path.length === 0 && group === undefined;
  const { None, Collapsed, Expanded } = TreeItemCollapsibleState;
  const item = new TreeItem(
    plainText(node.name),
    node.hasChildren ? (isTop ? Expanded : Collapsed) : None,
  );
  const module =
    node.count === undefined ? node.module : `${formatCount(node.count)} × ${node.module}`;
  const figures = figuresOf(node);
  const sentence = inWords(isTop ? figures.slice(0, 1) : figures, node.units);
  if (figures.length > 0 && node.units.cost === 'area')
    figures[0] = sizeText(figures[0], node.units);
  // The figures come first, since a narrow side bar cuts off the end.
  const parts = isTop ? [sentence] : [...(figures.length > 0 ? figures : [sentence]), module];
  const title = isTop ? node.name : `${node.name} (${module})`;
  // The editor keeps a row unfolded for as long as its id stays.
  item.id = JSON.stringify([design.uri, design.module, path, group]);
  item.description = plainText(parts.join(' · '));
  item.tooltip = plainText(`${title}\n${sentence}`);
  item.accessibilityInformation = { label: `${title}, ${sentence}` };
  item.iconPath = new ThemeIcon(
    isTop ? 'circuit-board' : group === undefined ? 'symbol-field' : 'layers',
  );
  item.command = { command: OPEN_ROW, title: l10n.t('Go to Source'), arguments: [row] };
  return item;
}
