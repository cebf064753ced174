import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { loadPcm16 } from '../../../cli/io/wav/pcm16.ts';
import { codecFor, plainCodec } from '../../../cli/io/wav/samples.ts';
import { pack } from '../../support/wav.ts';

const FORMAT = { float: false, sampleBytes: 2, validBits: 16 };
const LEVELS = Array.from({ length: 65_537 }, (_, n) => (n % 65_536) - 32_768);

function encoded(codec, samples) {
  const bytes = Buffer.alloc(2 * samples.length);
  return { clipped: codec.encode(Float64Array.from(samples), bytes), bytes };
}

afterEach(() => vi.unstubAllGlobals());

test.each([true, false])('every level is read and written exactly (WebAssembly: %s)', (available) => {
  if (!available) vi.stubGlobal('WebAssembly', undefined);
  expect(loadPcm16() !== undefined).toBe(available);
  const codec = codecFor(FORMAT);
  const samples = new Float64Array(LEVELS.length);
  codec.decode(pack(LEVELS), samples);
  expect(samples.every((sample, n) => sample === LEVELS[n] / 32_768)).toBe(true);
  const { clipped, bytes } = encoded(codec, samples);
  expect([clipped, bytes.equals(pack(LEVELS))]).toEqual([0, true]);
});

test('SIMD rounds, clips and counts as the plain loop does', () => {
  const [simd, plain] = [loadPcm16(), plainCodec(FORMAT)];
  const nearTheEnds = fc.integer({ min: -6, max: 6 }).chain((n) => fc.constantFrom(n / 2 ** 17 - 1, n / 2 ** 17 + 1));
  const ties = fc.integer({ min: -70_000, max: 70_000 }).map((halves) => halves / 65_536);
  const samples = fc.array(fc.oneof(nearTheEnds, ties, fc.double({ noNaN: true })));
  const agree = (some) => {
    expect(encoded(simd, some)).toEqual(encoded(plain, some));
  };
  fc.assert(fc.property(samples, agree), { seed: 1999, numRuns: 300 });
});
