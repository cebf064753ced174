import type { DesignOptions } from '../../src/index.ts';
import { cheby, inNode, inSciPy } from '../contenders.ts';
import { digitalFilter, fili } from '../peers.ts';
import type { Race, Rival } from '../race.ts';

type Band = 'lowpass' | 'bandpass';
type Edges = number | number[];

interface FamilyCase {
  readonly options: (edges: Edges) => DesignOptions;
  /** SciPy's call, up to its edges. */
  readonly scipy: string;
  readonly digitalFilter: (edges: Edges, band: Band) => unknown;
  /** What fili calls this family's low-pass, where it has one. */
  readonly fili?: object;
}

const FS = 48000;
const ORDER = 8;
const TARGET = 100;

const FAMILIES: Readonly<Record<string, FamilyCase>> = {
  cheby1: {
    options: (pass) => ({ family: 'cheby1', fs: FS, order: ORDER, pass, ripple: 1 }),
    scipy: `cheby1(${ORDER}, 1`,
    digitalFilter: (edges, band) => digitalFilter.chebyshev(ORDER, edges, FS, 1, band),
    fili: { characteristic: 'tschebyscheff1', transform: 'matchedZ' },
  },
  cheby2: {
    options: (stop) => ({ family: 'cheby2', fs: FS, order: ORDER, stop, ripple: 1, attenuation: 60 }),
    scipy: `cheby2(${ORDER}, 60`,
    digitalFilter: (edges, band) => digitalFilter.chebyshev2(ORDER, edges, FS, 60, band),
  },
  butter: {
    options: (cutoff) => ({ family: 'butter', fs: FS, order: ORDER, cutoff }),
    scipy: `butter(${ORDER}`,
    digitalFilter: (edges, band) => digitalFilter.butterworth(ORDER, edges, FS, band),
    fili: { characteristic: 'butterworth' },
  },
  ellip: {
    options: (pass) => ({ family: 'ellip', fs: FS, order: ORDER, pass, ripple: 1, attenuation: 60 }),
    scipy: `ellip(${ORDER}, 1, 60`,
    digitalFilter: (edges, band) => digitalFilter.elliptic(ORDER, edges, FS, 1, 60, band),
  },
};

export function races(): Race[] {
  return [
    ...Object.keys(FAMILIES).map((family) => byOrder(family, 'lowpass', 1000)),
    byMask(),
    ...Object.keys(FAMILIES).map((family) => byOrder(family, 'bandpass', [1000, 2000])),
  ];
}

function byOrder(name: string, band: Band, edges: Edges): Race {
  const family = FAMILIES[name];
  const options = family.options(edges);
  const rivals: Rival[] = [
    {
      ...inSciPy(`signal.${family.scipy}, ${JSON.stringify(edges)}, '${band}', fs=${FS}, output='sos')`),
      target: TARGET,
    },
    inNode('digital-filter', () => family.digitalFilter(edges, band)),
  ];
  if (family.fili !== undefined && band === 'lowpass') {
    const calculator = new fili.CalcCascades();
    // fili's order counts biquads.
    const request = { ...family.fili, order: ORDER / 2, Fs: FS, Fc: edges };
    rivals.push(inNode('fili', () => calculator.lowpass(request)));
  }
  return {
    title: `design(): ${name} ${band}, order ${ORDER}`,
    ours: inNode('cheby', () => cheby.design(options)),
    rivals,
  };
}

function byMask(): Race {
  const options = { fs: FS, pass: 1000, stop: 2000, ripple: 1, attenuation: 70 };
  return {
    title: `design(): cheby1 lowpass by mask, order ${cheby.design(options).order}`,
    ours: inNode('cheby', () => cheby.design(options)),
    rivals: [
      { ...inSciPy(`signal.iirdesign(1000, 2000, 1, 70, ftype='cheby1', fs=${FS}, output='sos')`), target: TARGET },
    ],
  };
}
