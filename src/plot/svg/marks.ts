import type { Sample } from '../../numeric/search.ts';
import { clamp } from '../axis.ts';
import type { Region, RootMark, Series } from '../chart.ts';
import { boxOf, downOf, type Frame, isInside, pixelOf, strokesOf } from '../frame.ts';
import { element, path, text } from './markup.ts';
import { COLOURS, type Pen } from './theme.ts';

const ROOT_RADIUS = 4;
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

/**
 * A zero's number stands above it and a pole's below, since both may be on one spot. It counts all the roots that its
 * mark hides.
 */
export function multiplicities(frame: Frame, roots: readonly RootMark[], { mark }: Pen): string[] {
  const shown = visible(frame, roots);
  const together = (a: RootMark, b: RootMark): boolean =>
    a.kind === b.kind && Math.hypot(a.x - b.x, a.y - b.y) < ROOT_RADIUS;
  const repeated = shown.filter(({ count }) => count > 1);
  return repeated
    .filter((root) => repeated.find((other) => together(root, other)) === root)
    .map((root) => {
      const total = shown.reduce((sum, other) => sum + (together(root, other) ? other.count : 0), 0);
      const at = { x: root.x + 6, y: root.y + (root.kind === 'zero' ? -6 : 15) };
      return text(String(total), at, { class: 'multiplicity', fill: mark.stroke });
    });
}

function visible(frame: Frame, roots: readonly RootMark[]): RootMark[] {
  return roots.map((root) => ({ ...root, ...pixelOf(frame, root) })).filter((root) => isInside(frame, root));
}
