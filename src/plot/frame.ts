import type { Sample } from '../numeric/search.ts';
import { type Axis, clamp, shareOf } from './axis.ts';
import type { Chart, Polyline, Region } from './chart.ts';

/** A chart's axes laid on a rectangle of square pixels, whose origin is at the top left. */
export interface Frame {
  readonly x: Axis;
  readonly y: Axis;
  readonly width: number;
  readonly height: number;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** An infinite value is drawn this many charts away, so that the line to it is upright. */
const FAR = 1e4;
/** Rounding can put a point that is on the border this many pixels outside it. */
const SLACK = 1e-6;

/** The z-plane is widened one way, so that its circle is round. */
export function frameOf({ x, y, onCircle }: Chart, width: number, height: number): Frame {
  if (!onCircle) return { x, y, width, height };
  const perPixel = Math.max((x.to - x.from) / width, (y.to - y.from) / height);
  const over = (axis: Axis, pixels: number): Axis => {
    const middle = (axis.from + axis.to) / 2;
    return { ...axis, from: middle - (perPixel * pixels) / 2, to: middle + (perPixel * pixels) / 2 };
  };
  return { x: over(x, width), y: over(y, height), width, height };
}

export function acrossOf({ x, width }: Frame, value: number): number {
  return clamp(shareOf(x, value), -FAR, FAR) * width;
}

export function downOf({ y, height }: Frame, value: number): number {
  return clamp(1 - shareOf(y, value), -FAR, FAR) * height;
}

export function pixelOf(frame: Frame, { x, y }: Sample): Sample {
  return { x: acrossOf(frame, x), y: downOf(frame, y) };
}

/** The nearest pixel that is in the frame. */
export function heldIn({ width, height }: Frame, { x, y }: Sample): Sample {
  return { x: clamp(x, 0, width), y: clamp(y, 0, height) };
}

export function isInside({ width, height }: Frame, { x, y }: Sample): boolean {
  return x >= -SLACK && x <= width + SLACK && y >= -SLACK && y <= height + SLACK;
}

/** What can be seen of a region, if anything. */
export function boxOf(frame: Frame, { x, y }: Region): Box | undefined {
  const { x: left, y: top } = heldIn(frame, pixelOf(frame, { x: x[0], y: y[1] }));
  const { x: right, y: bottom } = heldIn(frame, pixelOf(frame, { x: x[1], y: y[0] }));
  return left < right && top < bottom ? { left, top, right, bottom } : undefined;
}

/** The visible pieces of a line, in pixels. */
export function strokesOf(frame: Frame, line: Polyline): Sample[][] {
  const points = decimated(frame, line);
  const strokes: Sample[][] = [];
  for (let index = 1; index < points.length; index++) {
    const [start, end] = clipped(frame, points[index - 1], points[index]) ?? [];
    if (start === undefined || end === undefined) continue;
    if (strokes.at(-1)?.at(-1) === start) strokes[strokes.length - 1].push(end);
    else strokes.push([start, end]);
  }
  return strokes;
}

/** Of the points in each column of pixels, the first, the lowest, the highest and the last: no extremum is lost. */
function decimated(frame: Frame, { xs, ys }: Polyline): Sample[] {
  const points: Sample[] = [];
  for (let first = 0, next = 1; first < xs.length; first = next++) {
    const column = Math.floor(acrossOf(frame, xs[first]));
    let [lowest, highest] = [first, first];
    for (; next < xs.length && Math.floor(acrossOf(frame, xs[next])) === column; next++) {
      if (ys[next] < ys[lowest]) lowest = next;
      if (ys[next] > ys[highest]) highest = next;
    }
    for (const index of new Set([first, Math.min(lowest, highest), Math.max(lowest, highest), next - 1])) {
      if (!Number.isNaN(ys[index])) points.push(pixelOf(frame, { x: xs[index], y: ys[index] }));
    }
  }
  return points;
}

/** Liang and Barsky's method. An end that is inside is returned as it is. */
function clipped(frame: Frame, start: Sample, end: Sample): [Sample, Sample] | undefined {
  if (isInside(frame, start) && isInside(frame, end)) return [start, end];
  let [enter, leave] = [0, 1];
  for (const [part, size] of [
    ['x', frame.width],
    ['y', frame.height],
  ] as const) {
    const run = end[part] - start[part];
    if (run === 0 && (start[part] < 0 || start[part] > size)) return undefined;
    if (run === 0) continue;
    const meetings = [-start[part] / run, (size - start[part]) / run];
    [enter, leave] = [Math.max(enter, Math.min(...meetings)), Math.min(leave, Math.max(...meetings))];
  }
  const along = (share: number, point: Sample): Sample =>
    isInside(frame, point) ? point : { x: start.x + share * (end.x - start.x), y: start.y + share * (end.y - start.y) };
  return enter < leave ? [along(enter, start), along(leave, end)] : undefined;
}
