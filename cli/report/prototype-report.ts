import { mapFigures, type PrototypeFigures, type PrototypeTable } from '../../src/prototype/table.ts';
import { FAMILIES } from '../../src/spec/families.ts';
import { type Shape, spellShape } from '../../src/spec/shape.ts';
import { type Palette, page, painted, paletteFor, table } from './layout.ts';

const SHOWN_DIGITS = 10;

/** The prototype as the article's Tables 1 to 4 lay it out. `decimal` replaces the doubles' figures. */
export function prototypeReport(
  prototype: PrototypeTable,
  shape: Shape,
  decimal: PrototypeFigures<string> | undefined,
  colour: boolean,
): string {
  const { family, order, ripple, attenuation } = prototype;
  const figures = decimal ?? mapFigures(prototype, spell);
  const palette = paletteFor(colour);
  const zeros = figures.zeros.filter((_, index) => index % 2 === 0).map(([, frequency]) => `  ±${frequency}j`);
  const atInfinity = order - figures.zeros.length;
  return page([
    [
      palette.bold(`Analog ${FAMILIES[family].title} low-pass prototype, order ${order}${spellShape(shape)}`),
      `The passband ends at 1 rad/s, with ${ripple} dB of loss.`,
      `The stopband starts at ${figures.stopEdge} rad/s, with ${attenuation} dB.`,
    ],
    [`T(s) = multiplier · P(s) / E(s), with the multiplier ${figures.gain}`, ...polynomialTable(figures, palette)],
    ['Poles', ...poleTable(figures, palette)],
    ['Zeros', ...zeros, ...(atInfinity > 0 ? [`  ${atInfinity} at infinity`] : [])],
    figures.chebyshev ? [polynomialTitle(prototype, shape), ...spellPolynomial(figures.chebyshev)] : [],
  ]);
}

function polynomialTitle({ family, order }: PrototypeTable, shape: Shape): string {
  if (spellShape(shape) !== '') return 'Chebyshev-like polynomial';
  return family.endsWith('-mod') && order % 2 === 0 ? 'Modified Chebyshev polynomial' : 'Chebyshev polynomial';
}

/** A whole number in full, as Table 1 has them. */
function spell(value: number): string {
  return Number.isSafeInteger(value) ? String(value) : value.toPrecision(SHOWN_DIGITS);
}

function polynomialTable({ denominator, monicNumerator }: PrototypeFigures<string>, { dim }: Palette): string[] {
  const rows = denominator.map((coefficient, power) => [`s^${power}`, coefficient, monicNumerator[power] ?? '']);
  return indented(table([painted(['', 'E(s)', 'P(s)'], dim), ...rows]));
}

function poleTable({ resonances }: PrototypeFigures<string>, { dim }: Palette): string[] {
  const rows = resonances.map(({ re, im, frequency, q }) => [
    re,
    q === undefined ? '' : `±${im}j`,
    frequency,
    q ?? '-',
  ]);
  return indented(table([painted(['real', 'imaginary', 'frequency', 'Q'], dim), ...rows]));
}

/** `16x^5 - 20x^3 + 5x`, on one line if it fits, else a term a line. */
function spellPolynomial(coefficients: readonly string[]): string[] {
  const terms = coefficients
    .map((coefficient, power) => {
      const size = coefficient.replace('-', '');
      const variable = ['', 'x'][power] ?? `x^${power}`;
      return size === '0'
        ? ''
        : `${size === coefficient ? '+' : '-'} ${size === '1' && power > 0 ? '' : size}${variable}`;
    })
    .filter((term) => term !== '')
    .reverse();
  const line = terms.join(' ').slice(2);
  return indented(line.length <= 76 ? [line] : terms);
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
