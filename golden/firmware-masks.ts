import { readFileSync } from 'node:fs';
import type { DesignOptions } from '../src/index.ts';

/** SciPy's results on a mask: see README.md. */
export interface Baseline {
  readonly sections: number;
  readonly scaled_meets: boolean;
  readonly known_feasible: boolean;
  readonly scaled_snr_db: number;
}

export interface FirmwareMask {
  readonly options: DesignOptions;
  readonly baseline: Baseline;
}

const rows: readonly (DesignOptions & { baseline: Baseline })[] = JSON.parse(
  readFileSync(new URL('firmware-specs.json', import.meta.url), 'utf8'),
);

export const FIRMWARE_MASKS: readonly FirmwareMask[] = rows.map(({ baseline, ...options }) => ({ options, baseline }));
