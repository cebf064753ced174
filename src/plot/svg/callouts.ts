import type { Sample } from '../../numeric/search.ts';
import { clamp } from '../axis.ts';
import type { Polyline, Violation } from '../chart.ts';
import { type Box, type Frame, heldIn, pixelOf, strokesOf } from '../frame.ts';
import { element, path, text, textWidth } from './markup.ts';
import { COLOURS, FONT_SIZE } from './theme.ts';

const RING_RADIUS = 6;
const LABEL_HEIGHT = FONT_SIZE + 6;

/**
 * A ring on each worst point. One that is off the chart, as DC is on a logarithmic axis, stands on the border. Labels
 * keep clear of each other and, as far as they can, of `trace`.
 */
export function violationMarks(frame: Frame, violations: readonly Violation[], trace: Polyline | undefined): string[] {
  if (violations.length === 0) return [];
  const pen = { stroke: COLOURS.violation, 'stroke-width': 1.6 };
  const strokes = violations.flatMap(({ line }) => (line ? strokesOf(frame, line) : []));
  const marks = violations.map(({ at, label }) => ({ spot: heldIn(frame, pixelOf(frame, at)), label }));
  const ink = trace ? strokesOf(frame, trace).flatMap(segmentBoxes) : [];
  const hidden = (box: Box): number => ink.filter((segment) => overlaps(box, segment)).length;

  const taken: Box[] = [];
  const labels = marks.flatMap(({ spot, label }) => {
    if (label === undefined) return [];
    const [box] = placesBy(frame, spot, textWidth(label, FONT_SIZE) * 0.92 + 8)
      .filter((place) => !taken.some((other) => overlaps(place, other)))
      .sort((a, b) => hidden(a) - hidden(b));
    if (!box) return [];
    taken.push(box);
    return callout(box, label);
  });
  return [
    ...path(strokes, { ...pen, 'stroke-width': 3, 'stroke-linecap': 'round' }),
    ...marks.map(({ spot }) =>
      element('circle', { class: 'violation', cx: spot.x, cy: spot.y, r: RING_RADIUS, ...pen }),
    ),
    ...labels,
  ];
}

/** At the spot's four corners and to its sides, within the frame. */
function placesBy(frame: Frame, spot: Sample, width: number): Box[] {
  const reach = RING_RADIUS + 3;
  const ring = { left: spot.x, right: spot.x, top: spot.y, bottom: spot.y };
  return [spot.y - reach - LABEL_HEIGHT, spot.y + reach, spot.y - LABEL_HEIGHT / 2]
    .filter((top) => top >= 0 && top + LABEL_HEIGHT <= frame.height)
    .flatMap((top) =>
      [spot.x + reach, spot.x - reach - width].map((wanted): Box => {
        const left = clamp(wanted, 2, frame.width - width - 2);
        return { left, top, right: left + width, bottom: top + LABEL_HEIGHT };
      }),
    )
    .filter((box) => !overlaps(box, ring));
}

function callout({ left, top, right, bottom }: Box, label: string): string[] {
  const size = { width: right - left, height: bottom - top };
  return [
    element('rect', { x: left, y: top, ...size, rx: 3, fill: COLOURS.paper, stroke: COLOURS.violation }),
    text(label, { x: (left + right) / 2, y: bottom - 5 }, { fill: COLOURS.ink, 'text-anchor': 'middle' }),
  ];
}

function segmentBoxes(stroke: readonly Sample[]): Box[] {
  return stroke.slice(1).map(({ x, y }, index) => {
    const from = stroke[index];
    return { left: from.x, right: x, top: Math.min(from.y, y), bottom: Math.max(from.y, y) };
  });
}

function overlaps(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}
