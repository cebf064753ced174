import type { Sample } from '../../numeric/search.ts';
import type { Axis } from '../axis.ts';
import type { Chart } from '../chart.ts';
import { acrossOf, type Box, downOf, type Frame, frameOf, isInside, pixelOf, strokesOf } from '../frame.ts';
import { type Ticks, ticksOf } from '../ticks.ts';
import { violationMarks } from './callouts.ts';
import { maskMarks, multiplicities, seriesMarks } from './marks.ts';
import { element, moved, path, text, textWidth } from './markup.ts';
import { COLOURS, FONT_SIZE, type Pen } from './theme.ts';

/** Around the frame, for the title and the labels. */
const MARGIN: Box = { left: 66, top: 30, right: 22, bottom: 52 };
const [PIXELS_PER_X_TICK, PIXELS_PER_Y_TICK] = [64, 44];

/** One chart within a box of the sheet. */
export function panel(chart: Chart, pens: readonly Pen[], box: Box): string {
  const { series, forbidden = [], guides = [], onCircle } = chart;
  const height = box.bottom - box.top - MARGIN.top - MARGIN.bottom;
  const frameAfter = (left: number): Frame => frameOf(chart, box.right - box.left - left - MARGIN.right, height);
  const rows = ticksOf(frameAfter(MARGIN.left).y, height / PIXELS_PER_Y_TICK);
  const left = Math.max(MARGIN.left, widestOf(rows) + 36);
  const frame = frameAfter(left);
  const violations = (chart.violations ?? []).filter(({ at }) => !onCircle || isInside(frame, pixelOf(frame, at)));
  const columns = columnTicks(frame);

  const attributes = {
    class: 'chart',
    transform: moved({ x: box.left + left, y: box.top + MARGIN.top }),
    fill: 'none',
  };
  return element('g', attributes, [
    text(chart.title, { x: 0, y: -10 }, { fill: COLOURS.ink, 'font-size': 14, 'font-weight': 'bold' }),
    ...maskMarks(frame, forbidden),
    ...gridLines(frame, columns, rows),
    element('rect', { class: 'frame', width: frame.width, height, stroke: COLOURS.border }),
    element('g', { fill: COLOURS.faintInk, 'text-anchor': 'middle' }, labels(frame, columns, rows, left)),
    ...path(
      guides.flatMap((guide) => strokesOf(frame, guide)),
      { class: 'guide', stroke: COLOURS.maskEdge, 'stroke-dasharray': onCircle ? undefined : '4 3' },
    ),
    ...series
      .map((one, index) => seriesMarks(frame, one, pens[index], series.length === 1))
      .reverse()
      .flat(),
    ...multiplicities(frame, series[0].roots ?? [], pens[0]),
    ...violationMarks(frame, violations, series[0].line),
    ...(chart.remark
      ? [text(chart.remark, { x: frame.width - 6, y: 16 }, { fill: COLOURS.ink, 'text-anchor': 'end' })]
      : []),
  ]);
}

/** As many as their labels have room for. */
function columnTicks({ x, width }: Frame): Ticks {
  for (let count = Math.ceil(width / PIXELS_PER_X_TICK); ; count--) {
    const ticks = ticksOf(x, count);
    if (count <= 1 || ticks.major.length * (widestOf(ticks) + 14) <= width) return ticks;
  }
}

function widestOf({ major }: Ticks): number {
  return Math.max(0, ...major.map(({ label }) => textWidth(label, FONT_SIZE)));
}

function gridLines(frame: Frame, columns: Ticks, rows: Ticks): string[] {
  const upright = (value: number): Sample[] => [0, frame.height].map((y) => ({ x: acrossOf(frame, value), y }));
  const level = (value: number): Sample[] => [0, frame.width].map((x) => ({ x, y: downOf(frame, value) }));
  const major = [...columns.major.map(({ value }) => upright(value)), ...rows.major.map(({ value }) => level(value))];
  // Translucent, so that they show on the mask as on the paper.
  return [
    ...path(columns.minor.map(upright), { stroke: COLOURS.ink, 'stroke-opacity': '0.05' }),
    ...path(major, { stroke: COLOURS.ink, 'stroke-opacity': '0.13' }),
  ];
}

function labels(frame: Frame, columns: Ticks, rows: Ticks, left: number): string[] {
  const signed = (label: string): string => label.replaceAll('-', '−');
  const titleOf = ({ name }: Axis, { unit }: Ticks): string => (unit ? `${name} (${unit})` : name);
  return [
    ...columns.major.map(({ value, label }) =>
      text(signed(label), { x: acrossOf(frame, value), y: frame.height + 17 }, { class: 'x-tick' }),
    ),
    ...rows.major.map(({ value, label }) =>
      text(signed(label), { x: -7, y: downOf(frame, value) + 4 }, { class: 'y-tick', 'text-anchor': 'end' }),
    ),
    text(titleOf(frame.x, columns), { x: frame.width / 2, y: frame.height + 36 }),
    text(titleOf(frame.y, rows), { x: -frame.height / 2, y: 18 - left }, { transform: 'rotate(-90)' }),
  ];
}
