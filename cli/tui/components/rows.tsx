import { Box, Transform } from 'ink';
import { createContext, type ReactNode, useContext } from 'react';
import { CHART_COLOURS } from '../../report/chart.ts';
import { type Palette, paletteFor } from '../../report/layout.ts';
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

export const PaletteContext = createContext<Palette>(paletteFor(false));

interface RowsProps extends Extent {
  readonly lines: readonly Line[];
}

/**
 * A block of styled lines as one node. Ink measures every text that it is given, slowly and into a cache that never
 * empties, so it is given blank lines, and each is swapped for the real one on the way out.
 */
export function Rows({ lines, width, height }: RowsProps): ReactNode {
  const palette = useContext(PaletteContext);
  const paint = (_blank: string, row: number): string =>
    fitted(lines[row] ?? [], width)
      .map(({ text, style }) => coloursOf(style).reduce((painted, colour) => text && palette[colour](painted), text))
      .join('');
  return (
    <Box width={width} height={height} flexShrink={0}>
      <Transform transform={paint}>{Array(height).fill(' ').join('\n')}</Transform>
    </Box>
  );
}

function coloursOf(style: Style): readonly Colour[] {
  if (style in COLOURS) return COLOURS[style as keyof typeof COLOURS];
  const colour = CHART_COLOURS[style as keyof typeof CHART_COLOURS];
  return colour === undefined ? [] : [colour];
}
