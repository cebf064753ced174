import { page, table } from '../cli/report/layout.ts';
import { ChebyError } from '../src/error.ts';
import { type Ladder, ladder, type PrecisePrototypeTable, prototype } from '../src/precise.ts';
import type { Family } from '../src/spec/families.ts';

const LEVELS = { ripple: 1, attenuation: 50 } as const;
const ORDERS: readonly number[] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const EVEN_ORDERS: readonly number[] = ORDERS.filter((order) => order % 2 === 0);

/** The whole of docs/article-tables.md. */
export function articleTables(): string {
  return page([
    ["# The article's tables"],
    [
      'Tables 2, 3 and 4 of de Queiroz, "Chebyshev Filters", computed afresh by `npx tsx scripts/write-tables.ts`. Every',
      'passband ends at 1 rad/s with 1 dB of loss, and every stopband of Tables 3 and 4 has 50 dB.',
    ],
    [
      'T(s) = multiplier · P(s) / E(s), with both polynomials monic and in ascending powers. Ladders start with a shunt',
      'capacitor at a source of 1 Ω. Their values are in farads and henries, and an L and a C with one number form a tank.',
    ],
    ...tablesOf('Table 2: Chebyshev', 'cheby1', ORDERS),
    ...tablesOf('Beside Table 2: modified Chebyshev', 'cheby1-mod', EVEN_ORDERS),
    ...tablesOf('Table 3: inverse Chebyshev', 'cheby2', ORDERS),
    ...tablesOf('Table 4: modified inverse Chebyshev', 'cheby2-mod', EVEN_ORDERS),
  ]);
}

function tablesOf(title: string, family: Family, orders: readonly number[]): string[][] {
  const prototypes = orders.map((order) => prototype({ family, order, ...LEVELS }));
  const block = (
    heading: string,
    header: string[],
    rowsOf: (each: PrecisePrototypeTable) => string[][],
  ): string[][] => {
    const rows = prototypes.flatMap((each) =>
      rowsOf(each).map((row, index) => [index === 0 ? String(each.order) : '', ...row]),
    );
    return rows.length === 0
      ? []
      : [[`### ${heading}`], ['```text', ...table([['n', ...header], ...rows], 'r'.repeat(14)), '```']];
  };
  const powers = (step: number): string[] => Array.from({ length: 10 / step + 1 }, (_, index) => `s^${step * index}`);
  const hasZeros = prototypes.some(({ zeros }) => zeros.length > 0);

  return [
    [`## ${title}`],
    ...block('E(s)', powers(1), ({ denominator }) => [denominator.map(printed)]),
    ...block(
      hasZeros ? 'P(s)' : 'Multiplier',
      ['multiplier', ...(hasZeros ? powers(2) : [])],
      ({ gain, monicNumerator }) => [
        [gain, ...(hasZeros ? monicNumerator.filter((_, power) => power % 2 === 0) : [])].map(printed),
      ],
    ),
    ...block('Poles', ['real', 'imaginary', 'frequency', 'Q'], ({ resonances }) =>
      resonances.map(({ re, im, frequency, q }) => (q === undefined ? [re] : [re, im, frequency, q]).map(printed)),
    ),
    ...block('Zeros', ['ω1', 'ω2', 'ω3', 'ω4', 'ω5'], ({ zeros }) =>
      zeros.length === 0 ? [] : [zeros.flatMap(([, im]) => (im > 0 ? [printed(im)] : [])).reverse()],
    ),
    ...block('Ladders', ['RS/RL', '', ...ORDERS.map(String)], ({ order }) => ladderRows(family, order)),
  ];
}

/** A row of inductors and one of capacitors, with a column for each arm. */
function ladderRows(family: Family, order: number): string[][] {
  let found: Ladder;
  try {
    found = ladder({ family, order, ...LEVELS });
  } catch (error) {
    if (error instanceof ChebyError) return [['none']];
    throw error;
  }
  const row = (kind: string): string[] => [
    kind,
    ...found.arms.map(({ elements }) =>
      elements.flatMap((part) => (part.kind === kind ? [printed(part.value)] : [])).join(),
    ),
  ];
  return [
    [printed(found.sourceResistance / found.loadResistance), ...row('C')],
    ...(order > 1 ? [['', ...row('L')]] : []),
  ];
}

/** Five decimals, and at most seven digits, as the article has them. */
function printed(value: number): string {
  return Math.abs(value) < 100 ? value.toFixed(5) : value.toPrecision(7);
}
