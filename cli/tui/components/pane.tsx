import type { ReactNode } from 'react';
import type { Extent } from '../text/layout.ts';
import { fitted, type Line, span, widthOf } from '../text/lines.ts';
import { Rows } from './rows.tsx';

interface PaneProps extends Extent {
  readonly title: Line;
  readonly lines: readonly Line[];
  /** Set into the lower border. */
  readonly caption?: Line;
  /** Likewise, at its right. */
  readonly keys?: Line;
}

/** Lines in a border that carries a title, which Ink's own cannot. */
export function Pane({ title, lines, caption = [], keys = [], width, height }: PaneProps): ReactNode {
  const inset = (words: Line): Line =>
    words.length === 0 ? [] : [span(' '), ...fitted(words, Math.min(widthOf(words), width - 4)), span(' ')];
  const border = ([left, right]: string, start: Line, end: Line = []): Line => [
    span(left, 'axis'),
    ...fitted(inset(start), width - 2 - widthOf(inset(end)), span('─', 'axis')),
    ...inset(end),
    span(right, 'axis'),
  ];
  const side = span('│', 'axis');
  const inside = Array.from({ length: height - 2 }, (_, row) => [side, ...fitted(lines[row] ?? [], width - 2), side]);
  return <Rows lines={[border('╭╮', title), ...inside, border('╰╯', caption, keys)]} width={width} height={height} />;
}

export function indented(lines: readonly Line[]): Line[] {
  return lines.map((line) => [span(' '), ...line]);
}

/** The part of a list that shows lines `first` to `last`, and as much before them as fits. */
export function around(lines: readonly Line[], [first, last]: readonly [number, number], rows: number): Line[] {
  const start = Math.max(0, Math.min(first, last + 2 - rows, lines.length - rows));
  return lines.slice(start, start + rows);
}
