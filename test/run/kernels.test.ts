import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createFilter, design } from '../../src/index.ts';
import { loadSimdKernel } from '../../src/run/simd-kernel.ts';
import { Stream } from '../../src/run/stream.ts';
import { byOrder, forAll } from '../support/designs.ts';
import { expectSameBits, inBlocks, KERNELS, noise } from '../support/run.ts';

const lowpass = design({ fs: 48000, order: 8, pass: 4000, ripple: 1 });

test('both kernels and step() give the same bits, however the signal is cut', () => {
  const trial = fc.record({
    options: byOrder(14),
    channels: fc.integer({ min: 1, max: 7 }),
    start: fc.constantFrom('zero', 'steady'),
    kind: fc.constantFrom(Float32Array, Float64Array),
    // The quiet one is flushed now and then.
    level: fc.constantFrom(1, 1, 1e-200),
    blocks: fc.array(fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 2500 })), { minLength: 1 }),
  });
  forAll(trial, 120, ({ options, kind, level, blocks, ...settings }) => {
    const { sos } = design(options);
    const input = new kind(noise(4500 * settings.channels).map((x) => x * level)).fill(0, 2100 * settings.channels);
    const stepped = createFilter(sos, settings);
    const expected = input.map((x) => stepped.step(x));
    const lengths = blocks.map((frames) => frames * settings.channels);
    for (const create of Object.values(KERNELS)) {
      expectSameBits(inBlocks(create(sos, settings), input, lengths), expected);
    }
  });
});

test('twenty thousand live filters share one page of WebAssembly memory, and keep their own states', () => {
  const kernel = loadSimdKernel();
  const create = () => new Stream(lowpass, { channels: 1, start: 'zero' }, () => kernel);
  const filters = Array.from({ length: 20000 }, create);
  for (const [level, filter] of filters.entries()) filter.process([level, level]);
  const outputs = filters.map((filter) => filter.process([0])[0]);
  expect(outputs).toEqual(filters.map((_, level) => create().process([level, level, 0])[2]));
  expect(kernel.reserve(0).buffer.byteLength).toBe(65536);
});

describe('the built library', () => {
  const input = [...noise(200)];
  const expected = [...KERNELS.simd(lowpass).process(input)];
  const inNode = (flags, prelude, result = 'output') => {
    const program = `${prelude}
      const { createFilter } = await import('./dist/lib/index.js');
      const filter = createFilter(${JSON.stringify(lowpass.sos)});
      const before = globalThis.compiled;
      const output = [...filter.process(${JSON.stringify(input)})];
      createFilter([[1, 0, 0, 1, 0, 0]]).process([1]);
      console.log(JSON.stringify(${result}));`;
    const args = [...flags, '--input-type=module', '-e', program];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' }));
  };

  test('compiles its kernel once, at the first block', () => {
    const counting = `globalThis.compiled = 0;
      WebAssembly.Module = class extends WebAssembly.Module { constructor(bytes) { super(bytes); compiled++; } };`;
    expect(inNode([], counting, '[before, compiled, output]')).toEqual([0, 1, expected]);
  });

  test.each([
    ['absent', ['--jitless'], ''],
    ['barred', [], 'WebAssembly.Module = class { constructor() { throw new WebAssembly.CompileError(); } };'],
    ['out of memory', [], 'WebAssembly.Instance = class { constructor() { throw new RangeError(); } };'],
  ])('gives the same output where WebAssembly is %s', (_, flags, prelude) => {
    expect(inNode(flags, prelude)).toEqual(expected);
  });
});
