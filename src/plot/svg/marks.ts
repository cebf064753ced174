import type { Sample } from '../../numeric/search.ts';
import { clamp } from '../axis.ts';
import type { Region, RootMark, Series, Violation } from '../chart.ts';
import { type Box, boxOf, downOf, type Frame, heldIn, isInside, pixelOf, strokesOf } from '../frame.ts';
import { element, path, text, textWidth } from './markup.ts';
import { COLOURS, FONT_SIZE, type Pen } from './theme.ts';

const ROOT_RADIUS = 4;
const VIOLATION_RADIUS = 6;
/** Samples at least this many pixels apart are drawn one by one. */
const STEM_SPACING = 5;

/** The shade covers the inner half of each outline, and so hides the edges that lie within another region. */
export function maskMarks(frame: Frame, regions: readonly Region[]): string[] {
  const outlines = regions
    .flatMap((region) => boxOf(frame, region) ?? [])
    .map(({ left, top, right, bottom }) =>
      [
        [left, top],
        [right, top],
        [right, bottom],
        [left, bottom],
        [left, top],
      ].map(([x, y]) => ({ x, y })),
    );
  return [
    ...path(outlines, { class: 'mask-edge', stroke: COLOURS.maskEdge, 'stroke-width': 2 }),
    ...path(outlines, { class: 'mask', fill: COLOURS.mask }),
  ];
}

/** `alone` says that no other trace shares the chart, so that there is room for stems. */
export function seriesMarks(frame: Frame, { line, sampled, roots }: Series, pen: Pen, alone: boolean): string[] {
  if (roots) return rootMarks(frame, roots, pen);
  if (!line) return [];
  if (!(alone && sampled && line.xs.length * STEM_SPACING <= frame.width)) {
    return path(strokesOf(frame, line), { class: 'trace', ...pen.line });
  }
  const tips = Array.from(line.xs, (x, index) => pixelOf(frame, { x, y: line.ys[index] }));
  const shown = tips.filter((tip) => isInside(frame, tip));
  const foot = clamp(downOf(frame, 0), 0, frame.height);
  return [
    ...path(
      shown.map((tip) => [{ x: tip.x, y: foot }, tip]),
      { ...pen.mark, 'stroke-width': 0.8 },
    ),
    ...path(
      shown.map((tip) => [tip, tip]),
      { class: 'trace', ...pen.mark, 'stroke-width': 4.5, 'stroke-linecap': 'round' },
    ),
  ];
}

function rootMarks(frame: Frame, roots: readonly RootMark[], { mark }: Pen): string[] {
  const shapes = visible(frame, roots).flatMap(({ kind, x, y }) => {
    if (kind === 'zero') return element('circle', { class: kind, cx: x, cy: y, r: ROOT_RADIUS });
    const arm = (slope: number): Sample[] =>
      [-ROOT_RADIUS, ROOT_RADIUS].map((by) => ({ x: x + by, y: y + slope * by }));
    return path([arm(1), arm(-1)], { class: kind });
  });
  return [element('g', { ...mark, 'stroke-linecap': 'round' }, shapes)];
}

/** A zero's number stands above it and a pole's below, since both may be on one spot. */
export function multiplicities(frame: Frame, roots: readonly RootMark[], { mark }: Pen): string[] {
  return visible(frame, roots)
    .filter(({ count }) => count > 1)
    .map(({ kind, count, x, y }) =>
      text(
        String(count),
        { x: x + 6, y: y + (kind === 'zero' ? -6 : 15) },
        { class: 'multiplicity', fill: mark.stroke },
      ),
    );
}

function visible(frame: Frame, roots: readonly RootMark[]): RootMark[] {
  return roots.map((root) => ({ ...root, ...pixelOf(frame, root) })).filter((root) => isInside(frame, root));
}

/** A ring on each worst point. One that is off the chart, as DC is on a logarithmic axis, stands on the border. */
export function violationMarks(frame: Frame, violations: readonly Violation[]): string[] {
  const pen = { stroke: COLOURS.violation, 'stroke-width': 1.6 };
  const strokes = violations.flatMap(({ line }) => (line ? strokesOf(frame, line) : []));
  const taken: Box[] = [];
  const marks = violations.map(({ at, label }) => ({ spot: heldIn(frame, pixelOf(frame, at)), label }));
  return [
    ...path(strokes, { ...pen, 'stroke-width': 3, 'stroke-linecap': 'round' }),
    ...marks.map(({ spot }) =>
      element('circle', { class: 'violation', cx: spot.x, cy: spot.y, r: VIOLATION_RADIUS, ...pen }),
    ),
    ...marks.flatMap(({ spot, label }) => (label ? callout(frame, spot, label, taken) : [])),
  ];
}

/** A label at the first corner of the spot where it covers no other, or none. It adds its box to `taken`. */
function callout(frame: Frame, spot: Sample, label: string, taken: Box[]): string[] {
  const [width, height] = [textWidth(label, FONT_SIZE) * 0.92 + 8, FONT_SIZE + 6];
  const reach = VIOLATION_RADIUS + 3;
  const covers = (a: Box, b: Box): boolean =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const box = [spot.y - reach - height, spot.y + reach]
    .filter((top) => top >= 0 && top + height <= frame.height)
    .flatMap((top) =>
      [spot.x + reach, spot.x - reach - width].map((wanted): Box => {
        const left = clamp(wanted, 2, frame.width - width - 2);
        return { left, top, right: left + width, bottom: top + height };
      }),
    )
    .find((candidate) => !taken.some((other) => covers(candidate, other)));
  if (!box) return [];
  taken.push(box);
  return [
    element('rect', { x: box.left, y: box.top, width, height, rx: 3, fill: COLOURS.paper, stroke: COLOURS.violation }),
    text(label, { x: box.left + width / 2, y: box.bottom - 5 }, { fill: COLOURS.ink, 'text-anchor': 'middle' }),
  ];
}
