import { clamp } from '../../../src/plot/axis.ts';
import type { Size, State } from '../state/state.ts';

export interface Extent {
  readonly width: number;
  readonly height: number;
}

/** Where things go. From the top: the verdict, the panes, the command and the keys. */
export interface Layout {
  /** The panes, with their borders. */
  readonly body: Extent;
  readonly form: Extent;
  readonly view: Extent;
  /** Within the view: its chart, and the rows of text under that. */
  readonly chart: Extent;
  readonly textRows: number;
  readonly commandRows: number;
}

export const LEAST_SIZE: Size = { columns: 56, rows: 14 };
/** The forecast's table, with its titles. */
const FORECAST_ROWS = 9;
const LEAST_CHART_ROWS = 7;

export function layoutOf({ size: { columns, rows }, tab }: State): Layout {
  // The command's rows do not follow its length, so that the chart stays still.
  const commandRows = columns >= 150 || rows < 20 ? 1 : 2;
  const height = rows - 2 - commandRows;
  const formWidth = clamp(Math.round(columns / 4.5), 24, 38);
  const view = { width: columns - formWidth, height };
  const inner = height - 2;
  const beside = Math.min(inner - FORECAST_ROWS, Math.round(0.65 * inner));
  const chartRows = tab === 'sections' ? 0 : tab !== 'noise' ? inner : beside < LEAST_CHART_ROWS ? 0 : beside;
  return {
    body: { width: columns, height },
    form: { width: formWidth, height },
    view,
    chart: { width: view.width - 2, height: isTooSmall({ columns, rows }) ? 0 : chartRows },
    textRows: inner - chartRows,
    commandRows,
  };
}

export function isTooSmall({ columns, rows }: Size): boolean {
  return columns < LEAST_SIZE.columns || rows < LEAST_SIZE.rows;
}
