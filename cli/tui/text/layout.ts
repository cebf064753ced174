import { clamp } from '../../../src/plot/axis.ts';
import { commandFor } from '../command-line.ts';
import { soundRecipeOf } from '../state/present.ts';
import type { Size, State } from '../state/state.ts';
import { flowed } from './lines.ts';

export interface Extent {
  readonly width: number;
  readonly height: number;
}

/** Where things go. From the top: the verdict, the panes, the command and the keys. */
export interface Layout {
  /** The panes, with their borders. */
  readonly body: Extent;
  readonly form: Extent;
  /** Whether the form has room to say what the picked field means. */
  readonly explains: boolean;
  /** Under the form, in a tall terminal. */
  readonly figures?: Extent;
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
/** The longest form, and under it a few lines on the picked field. */
const ROOMY_FORM_ROWS = 28;
const LEAST_FIGURES_ROWS = 8;
/** About as long as what an export adds to the command. */
const EXPORT_FLAGS: readonly string[] = ['--emit camilladsp', '--name lowpass'];

export function layoutOf(state: State): Layout {
  const {
    size: { columns, rows },
    tab,
    dialog,
  } = state;
  // Most commands fit in the usual rows, so the chart stays still as they change.
  const usualRows = columns >= 150 || rows < 20 ? 1 : 2;
  const pieces = [...commandFor(soundRecipeOf(state)), ...(dialog?.kind === 'export' ? EXPORT_FLAGS : [])];
  const commandRows = clamp(commandLines(pieces, columns).length, usualRows, Math.max(1, Math.floor(rows / 6)));
  const height = rows - 2 - commandRows;
  const formWidth = clamp(Math.round(columns / 4.5), 24, 38);
  const view = { width: columns - formWidth, height };
  const inner = height - 2;
  const beside = Math.min(inner - FORECAST_ROWS, Math.round(0.65 * inner));
  const chartRows = tab === 'sections' ? 0 : tab !== 'noise' ? inner : beside < LEAST_CHART_ROWS ? 0 : beside;
  const spare = height - ROOMY_FORM_ROWS;
  const figures = spare < LEAST_FIGURES_ROWS ? undefined : { width: formWidth, height: spare };
  return {
    body: { width: columns, height },
    form: { width: formWidth, height: figures ? ROOMY_FORM_ROWS : height },
    explains: spare >= 0,
    figures,
    view,
    chart: { width: view.width - 2, height: isTooSmall({ columns, rows }) ? 0 : chartRows },
    textRows: inner - chartRows,
    commandRows,
  };
}

/** With room for a margin, and for the backslash that continues a line. */
export function commandLines(pieces: readonly string[], columns: number): string[] {
  const whole = pieces.join(' ');
  return whole.length < columns ? [whole] : flowed(pieces, columns - 3);
}

export function isTooSmall({ columns, rows }: Size): boolean {
  return columns < LEAST_SIZE.columns || rows < LEAST_SIZE.rows;
}
