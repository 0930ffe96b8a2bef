import { svg } from '../../panel/page/dom';
import { drawSchematic, type Drawing } from './schematic';

const INK = '#1f2328';
const PATH = '#c2500a';
const TITLE_HEIGHT = 22;
const BLOCKS = ['#1a6fd1', '#8250df', '#1a7f37', '#9a6700', '#bf3989'];

/** Attributes and no style sheet, which drawing programs and word processors often ignore. */
const PAINT: readonly (readonly [string, Record<string, string>])[] = [
  ['.hit', { fill: 'none' }],
  ['.body, .block', { fill: '#fff', stroke: INK }],
  ['.stroke, .side', { fill: 'none', stroke: INK }],
  ['.wire', { fill: 'none', stroke: PATH, 'stroke-width': '1.8' }],
  ['.return', { fill: 'none', stroke: PATH, 'stroke-dasharray': '3 3' }],
  ['.cell, .net', { fill: '#59636e', 'font-size': '9' }],
  ['.arrival', { 'font-weight': 'bold' }],
  ...BLOCKS.map(
    (colour, index) =>
      [`.frame.colour-${index}`, { fill: colour, 'fill-opacity': '0.05', stroke: colour }] as const,
  ),
  ['.frame.inner', { fill: 'none' }],
];

/** The schematic as an SVG file: dark on white, whatever the theme. */
export function standaloneSvg(drawing: Drawing, title: string): string {
  const { width } = drawing.layout;
  const height = drawing.layout.height + TITLE_HEIGHT;
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const root = svg('svg', { ...size, fill: INK, 'font-family': 'sans-serif', 'font-size': 10 }, [
    svg('title', {}, [title]),
    svg('rect', { width, height, fill: '#fff' }),
    svg('text', { x: 12, y: 18, 'font-size': 13, 'font-weight': 'bold' }, [title]),
    svg('g', { transform: `translate(0 ${TITLE_HEIGHT})` }, [drawSchematic(drawing)]),
  ]);
  for (const [selector, attributes] of PAINT)
    for (const element of root.querySelectorAll(selector))
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const control of root.querySelectorAll('[role]'))
    for (const name of ['role', 'tabindex', 'aria-expanded']) control.removeAttribute(name);
  return new XMLSerializer().serializeToString(root);
}
