import { writeFileSync } from 'node:fs';
import { design } from '../src/precise.ts';
import { CASES, SCIPY_DESIGNS, SCIPY_MASKS } from './cases.ts';
import { witness } from './witness.ts';

/** A vector a line, so that a change shows as a short diff. */
function write(name: string, vectors: readonly object[]): void {
  const lines = vectors.map((vector) => JSON.stringify(vector));
  writeFileSync(new URL(name, import.meta.url), `[\n${lines.join(',\n')}\n]\n`);
}

write(
  'decimal.json',
  CASES.map((options) => ({ options, sosDecimal: design({ ...options, digits: 30 }).sosDecimal })),
);
write('scipy-designs.json', witness('scipy', SCIPY_DESIGNS));
write('scipy-orders.json', witness('scipy', SCIPY_MASKS));
write('mpmath.json', witness('mpmath', CASES));
