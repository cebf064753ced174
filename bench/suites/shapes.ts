import type { DesignOptions } from '../../src/index.ts';
import { cheby, inNode, inSciPy } from '../contenders.ts';
import type { Race } from '../race.ts';
import { median, type Scorecard } from '../score.ts';

const LOWPASS = { fs: 48000, pass: 1000, ripple: 0.5, attenuation: 100 } as const;
const RUNS = 3;

/** Every order and every count of moved zeros, for each option. */
export function scorecards(): Scorecard[] {
  const cases: DesignOptions[] = [];
  for (let order = 1; order <= 32; order++) {
    for (let moved = order % 2; moved <= order; moved += 2) {
      const doubleRoot = order - moved >= 4;
      const peaks = Array.from({ length: (order - moved) / 2 }, (_, index) => 0.5 / (1 + (index % 3)));
      cases.push(
        { family: 'cheby1', order, flat: moved, peaks: peaks.length > 0 ? peaks : undefined },
        { family: 'cheby1', order, flat: moved, doubleRoot },
        { family: 'cheby2', order, rolloff: moved, doubleRoot },
        { family: 'ellip', order, flat: moved },
        { family: 'ellip', order, rolloff: moved },
        { family: 'ellip', order, flat: moved, rolloff: moved },
      );
    }
  }
  const byOrder = cases.map(millisecondsFor);
  const scores = [
    { name: 'by order, median', value: median(byOrder), unit: 'ms' },
    { name: 'by order, longest', value: Math.max(...byOrder), unit: 'ms', atMost: 50 },
    { name: 'by a mask that needs order 32', value: millisecondsFor(tightMask()), unit: 'ms', atMost: 50 },
  ];
  return [{ title: `Shaped approximations: ${cases.length} designs up to order 32, best of ${RUNS}`, scores }];
}

/** SciPy has no such shapes. Its plain elliptic is here as a yardstick of the machine. */
export function races(): Race[] {
  return [
    {
      title: 'An elliptic of order 32 with --flat 2 --rolloff 2, beside a plain one',
      ours: inNode('cheby', () => cheby.design({ ...LOWPASS, family: 'ellip', order: 32, flat: 2, rolloff: 2 })),
      rivals: [inSciPy("signal.ellip(32, 0.5, 100, 1000, output='sos', fs=48000)")],
    },
  ];
}

function tightMask(): DesignOptions {
  const shape = { family: 'ellip', flat: 2, rolloff: 2 } as const;
  return { ...shape, stop: cheby.design({ ...LOWPASS, ...shape, order: 32 }).mask.stop[0] + 1e-3 };
}

function millisecondsFor(options: DesignOptions): number {
  const { time } = inNode('cheby', () => cheby.design({ ...LOWPASS, ...options }));
  return 1000 * Math.min(...Array.from({ length: RUNS }, () => Number(time(1))));
}
