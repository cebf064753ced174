import { type Axis, shareOf } from '../axis.ts';
import { roundValues, type Tick, type Ticks, ticksEvery, ticksOf } from '../ticks.ts';
import { DOTS_DOWN } from './grid.ts';

/** A tick stands on the second of its row's four dots. */
const TICK_DEPTH = 1.5 / DOTS_DOWN;
const MOST_ROWS_PER_TICK = 6;

export interface PlacedTick extends Tick {
  /** Its row or column. */
  readonly cell: number;
}

/** The axis widened as little as puts round ticks a whole number of rows apart, so that each label is true of its row. */
export function rowRuler(axis: Axis, rows: number): { readonly axis: Axis; readonly ticks: Ticks } {
  let best = { axis, ticks: ticksOf(axis, 2) };
  let leastSpan = Infinity;
  for (let count = 2; count <= Math.max(3, rows / 1.5); count++) {
    const [first, second] = roundValues(axis, count);
    for (let apart = MOST_ROWS_PER_TICK; apart >= (rows < 8 ? 1 : 2); apart--) {
      const perRow = (second - first) / apart;
      const to = first + (Math.ceil((axis.to - first) / perRow - TICK_DEPTH) + TICK_DEPTH) * perRow;
      const from = to - rows * perRow;
      if (from > axis.from || to - from >= leastSpan * 0.999) continue;
      const widened = { ...axis, from, to };
      leastSpan = to - from;
      best = { axis: widened, ticks: ticksEvery(widened, second - first) };
    }
  }
  return best;
}

/** One tick to a cell. Rows are counted from the axis's end. */
export function placed(axis: Axis, { major }: Ticks, cells: number, along: 'rows' | 'columns'): PlacedTick[] {
  const all = major.map((tick) => {
    const share = along === 'rows' ? 1 - shareOf(axis, tick.value) : shareOf(axis, tick.value);
    return { ...tick, cell: Math.max(0, Math.min(cells - 1, Math.floor(share * cells))) };
  });
  return all.filter(({ cell }, index) => cell !== all[index - 1]?.cell);
}
