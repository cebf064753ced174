import { Box, Transform } from 'ink';
import { createContext, type ReactNode, useContext } from 'react';
import { CHART_COLOURS } from '../../report/chart.ts';
import { type Palette, paletteFor } from '../../report/layout.ts';
import type { StandIns } from '../screen/stand-ins.ts';
import type { Extent } from '../text/layout.ts';
import { fitted, type Line, type Style } from '../text/lines.ts';

type Colour = Exclude<keyof Palette, 'isColorSupported'>;

/** Colour only adds to what words and glyphs already say. */
const COLOURS: Readonly<Record<Exclude<Style, keyof typeof CHART_COLOURS>, readonly Colour[]>> = {
  dim: ['dim'],
  key: ['cyan'],
  picked: ['cyan', 'inverse'],
  good: ['green'],
  bad: ['redBright'],
  warning: ['yellow'],
  meets: ['green', 'inverse'],
  misses: ['red', 'inverse'],
  pending: ['yellow', 'inverse'],
};

/** How lines reach the terminal. Without stand-ins, Ink composes them itself. */
export interface Output {
  readonly palette: Palette;
  readonly standIns?: StandIns;
}

export const OutputContext = createContext<Output>({ palette: paletteFor(false) });

interface RowsProps extends Extent {
  readonly lines: readonly Line[];
}

/**
 * A block of styled lines as one node. Ink measures each text that it is given into a cache that never empties, so it
 * is given blank lines, and the real ones take their place on the way out.
 */
export function Rows({ lines, width, height }: RowsProps): ReactNode {
  const { palette, standIns } = useContext(OutputContext);
  const paint = (_blank: string, row: number): string => {
    const line = fitted(lines[row] ?? [], width)
      .map(({ text, style }) => coloursOf(style).reduce((painted, colour) => text && palette[colour](painted), text))
      .join('');
    return standIns?.for(line, row) ?? line;
  };
  return (
    <Box width={standIns ? 1 : width} height={height} flexShrink={0}>
      <Transform transform={paint}>{Array(height).fill(' ').join('\n')}</Transform>
    </Box>
  );
}

function coloursOf(style: Style): readonly Colour[] {
  if (style in COLOURS) return COLOURS[style as keyof typeof COLOURS];
  const colour = CHART_COLOURS[style as keyof typeof CHART_COLOURS];
  return colour === undefined ? [] : [colour];
}
