import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { createFilter, design, impulseResponse } from '../../src/index.ts';
import { channelOf, distance, expectSameBits, inBlocks, KERNELS, noise, peak, refusal } from '../support/run.ts';

const chebyshev = (order, pass = 1000) => design({ fs: 48000, order, pass, ripple: 1 });
const { sos } = chebyshev(7);
const INTEGRATOR = [[1, 0, 0, 1, -1, 0]];
const impulse = (length) => new Float64Array(length).fill(1, 0, 1);

describe.each(Object.entries(KERNELS))('on the %s kernel', (_, create) => {
  test("gives SciPy's sosfilt, from zero and from sosfilt_zi", () => {
    const sections = [
      [0.2, 0.1, 0, 1, -0.5, 0],
      [0.3, -0.2, 0.4, 1, -1.1, 0.6],
    ];
    const input = [3, -1, 4, 1, -5, 9, 2, -6, 5, 3, -5, 8, 9, -7, 9, 3];
    const some = (start) => [0, 7, 15].map((index) => create(sections, { start }).process(input)[index]);
    expect(distance(some('zero'), [0.18, 0.484891398, 2.3076057160992023])).toBeLessThan(1e-14);
    expect(distance(some('steady'), [1.8, 0.38855316, 2.2930956083024925])).toBeLessThan(1e-14);
  });

  test.each([1, 2, 5, 8, 9, 64, 128])('order %i follows the impulse response, undrowned by rounding', (order) => {
    const filter = chebyshev(order, 6000);
    expect(distance(create(filter).process(impulse(5000)), impulseResponse(filter, 5000))).toBeLessThan(1e-10);
  });

  test.each([20, 1000, 12000])('R1: at %i Hz, a minute of silence ends in zeros, not subnormals', (pass) => {
    const output = create(chebyshev(3, pass)).process(impulse(60 * 48000));
    expect(peak(output.subarray(-48000))).toBe(0);
    expect(output.filter((y) => y !== 0 && Math.abs(y) < 2 ** -1022).length).toBeLessThan(pass > 1000 ? 2048 : 1);
  });

  test.each([1, 7, 4096])('R2: blocks of %i give the same bits, through a decay too', (length) => {
    const input = noise(150_000).fill(0, 5000);
    const whole = create(sos).process(input);
    expect(whole.at(-1)).toBe(0);
    expectSameBits(inBlocks(create(sos), input, [length]), whole);
  });

  test('R3: a steady start has no transient, on each channel and after a reset', () => {
    const filter = create(sos, { channels: 3, start: 'steady' });
    for (const frame of [
      [1000, -20, 0],
      [5, 6, 7],
    ]) {
      const input = Array(500).fill(frame).flat();
      filter.process([]);
      expect(distance(filter.process(input), input)).toBeLessThan(1e-8);
      filter.reset();
    }
    const highpass = design({ band: 'highpass', fs: 48000, order: 4, pass: 100, ripple: 1 });
    expect(peak(create(highpass, { start: 'steady' }).process(Array(500).fill(1000)))).toBeLessThan(1e-8);
  });

  test.each([2, 3, 700])('%i channels do not hear each other', (channels) => {
    const input = noise(100 * channels);
    const output = create(sos, { channels }).process(input);
    for (const channel of [0, 1, channels - 1]) {
      expectSameBits(channelOf(output, channel, channels), create(sos).process(channelOf(input, channel, channels)));
    }
  });

  test('floats are rounded once, on the way out', () => {
    const input = new Float32Array(noise(5000));
    const doubles = create(sos).process(new Float64Array(input));
    expectSameBits(create(sos).process(input), new Float32Array(doubles));
    expectSameBits(create(sos).process(input, new Float64Array(5000)), doubles);
  });

  test.each([10, 9000])('the output may lie anywhere over %i samples of input', (length) => {
    const expected = create(sos).process(noise(length));
    for (const shift of [0, 1, 3, 4, 6]) {
      const memory = new Float64Array(length + 6);
      memory.set(noise(length), 3);
      const output = memory.subarray(shift, shift + length);
      expect(create(sos).process(memory.subarray(3, 3 + length), output)).toBe(output);
      expectSameBits(output, expected);
    }
    const wide = new Float64Array(length);
    const narrow = new Float32Array(wide.buffer, 0, length);
    narrow.set(noise(length));
    const widened = create(sos).process([...narrow]);
    expectSameBits(create(sos).process(narrow, wide), widened);
  });

  test.each([
    [NaN, 0, 10],
    [Infinity, 9, 10],
    [-Infinity, 4500, 9000],
    [NaN, 8999, 9000],
  ])('R4: %d at %i of %i is named, and harms neither the input nor the filter', (bad, index, length) => {
    for (const channels of [1, 2]) {
      const [filter, untroubled] = [0, 1].map(() => create(sos, { channels, start: 'steady' }));
      const input = noise(length).fill(bad, index, index + 1);
      for (const output of [undefined, input, undefined]) {
        expect(() => filter.process(input, output)).toThrow(refusal('invalid', 'input', `input[${index}]`));
        expect(() => filter.step(bad)).toThrow(refusal('invalid', 'x'));
        expectSameBits(input, noise(length).fill(bad, index, index + 1));
        expectSameBits(filter.process(noise(20)), untroubled.process(noise(20)));
      }
    }
  });

  test('R4: a NaN is seen through sections without feedback', () => {
    expect(() => create([[0, 0, 1, 1, 0, 0]]).process(noise(50).fill(NaN, 3, 4))).toThrow('input[3]');
  });

  test('an overflow is refused, and the filter starts over', () => {
    const filter = create([[1, 0, 0, 1, -2, 0]]);
    expect(() => filter.process(impulse(2000))).toThrow(refusal('unrealizable', 'sos', 'unstable'));
    expect(() => impulse(2000).map((x) => filter.step(x))).toThrow(refusal('unrealizable', 'sos', 'unstable'));
    expect([...filter.process([1, 0, 0])]).toEqual([1, 2, 4]);
  });

  describe('setSections', () => {
    const tone = Float64Array.from({ length: 40000 }, (_, index) => Math.sin(index / 25));

    test.each([7, 128])('to the same order-%i sections changes nothing', (order) => {
      const filter = create(chebyshev(order), { channels: 2 });
      filter.process(tone.subarray(0, 1000));
      filter.setSections(chebyshev(order).sos);
      const whole = create(chebyshev(order), { channels: 2 }).process(tone);
      expectSameBits(filter.process(tone.subarray(1000)), whole.subarray(1000));
    });

    test('goes on from the past samples', () => {
      const filter = create([[1, 0, 0, 1, -0.5, 0]]);
      expect([...filter.process([8, 2])]).toEqual([8, 6]);
      filter.setSections([[1, 10, 100, 1, -2, 0.25]]);
      expect(filter.process([1])[0]).toBe(1 + 10 * 2 + 100 * 8 + 2 * 6 - 0.25 * 8);
    });

    test.each([
      [1, 3],
      [5, 7],
      [9, 3],
      [3, 127],
      [127, 5],
    ])('from order %i to %i holds a constant on each channel', (before, after) => {
      const input = Array(300).fill([1000, -5]).flat();
      const filter = create(chebyshev(before, 6000), { channels: 2, start: 'steady' });
      filter.process(input);
      filter.setSections(chebyshev(after, 5000));
      expect(distance(filter.process(input), input)).toBeLessThan(1e-6);
    });

    test.each([8, 32, 64, 128])('sweeps order %i without a burst, and resets to a new filter', (order) => {
      const filter = create(chebyshev(order));
      for (let block = 0; block < 20; block++) {
        filter.setSections(chebyshev(order, 1000 + 10 * block));
        expect(peak(filter.process(tone.subarray(2000 * block, 2000 * (block + 1))))).toBeLessThan(1.2);
      }
      filter.reset();
      expectSameBits(filter.process(tone), create(chebyshev(order, 1190)).process(tone));
    });

    test('keeps the old sections when it refuses the new', () => {
      const filter = create(sos, { start: 'steady' });
      expect(() => filter.setSections([[1, 2]])).toThrow(refusal('invalid', 'sos'));
      expect(() => filter.setSections(INTEGRATOR)).toThrow(refusal('unrealizable', 'start'));
      expectSameBits(filter.process(tone), create(sos, { start: 'steady' }).process(tone));
    });
  });
});

test.each([null, undefined, '', '2', 'n/a'])('R4: %j in a list is named, and never read as a number', (cell) => {
  const attempt = () => createFilter(sos, { channels: 2 }).process([1, 2, 3, cell]);
  expect(attempt).toThrow(refusal('invalid', 'input', 'input[3] (frame 1, channel 1)'));
});

test('finite samples pass in place, though their sum overflows', () => {
  const input = new Float64Array(9001).fill(1e308);
  expectSameBits(createFilter([[0.5, 0, 0, 1, 0, 0]]).process(input, input), new Float64Array(9001).fill(5e307));
});

test('step() takes the channels in turn, and mixes with process() between frames', () => {
  const input = noise(60);
  const filter = createFilter(sos, { channels: 2, start: 'steady' });
  const output = [filter.step(input[0])];
  expect(() => filter.process([0, 0])).toThrow(refusal('conflict', 'input', "1 of a frame's 2"));
  output.push(filter.step(input[1]), ...filter.process(input.subarray(2, 58)));
  output.push(filter.step(input[58]), filter.step(input[59]));
  expect(output).toEqual([...createFilter(sos, { channels: 2, start: 'steady' }).process(input)]);
});

test('takes lists, integers, empty blocks and arrays from another realm', () => {
  const expected = createFilter(sos).process(Float64Array.of(1, -2, 3));
  expectSameBits(createFilter(sos).process([1, -2, 3]), expected);
  expectSameBits(createFilter(sos).process(Int16Array.of(1, -2, 3)), expected);
  expectSameBits(createFilter(sos).process(runInNewContext('Float32Array.of(1, -2, 3)')), new Float32Array(expected));
  expectSameBits(createFilter(sos).process(new Float32Array(0)), new Float32Array(0));
});

test.each([Float32Array, Float64Array])('a long block gives an array that is all output, and all its own', (Kind) => {
  const input = new Kind(noise(70_001));
  const output = createFilter(sos).process(input);
  expectSameBits(output, createFilter(sos).process(input, new Kind(input.length)));
  expect([output.constructor, output.buffer.byteLength]).toEqual([Kind, input.byteLength]);
});

test('divides a0 out, and keeps its own copy of the sections', () => {
  const sections = [[2, 0, 0, 2, -2, 0]];
  const filter = createFilter(sections);
  sections[0].fill(0);
  expect([...filter.process([1, 2, 3])]).toEqual([1, 3, 6]);
});

test.each([
  ['invalid', 'sos', () => createFilter([])],
  ['invalid', 'sos', () => createFilter({ fs: 48000 })],
  ['invalid', 'sos', () => createFilter([[1, 0, 0, 0, 0, 0]])],
  ['invalid', 'options', () => createFilter(sos, 2)],
  ['unknown', 'channel', () => createFilter(sos, { channel: 2 })],
  ['invalid', 'channels', () => createFilter(sos, { channels: 1.5 })],
  ['limit', 'channels', () => createFilter(sos, { channels: 1e9 })],
  ['unknown', 'start', () => createFilter(sos, { start: 'warm' })],
  ['unrealizable', 'start', () => createFilter(INTEGRATOR, { start: 'steady' })],
  ['unrealizable', 'start', () => createFilter([[1, 0, 0, 1, -1.9, 0.9]], { start: 'steady' })],
  ['invalid', 'input', () => createFilter(sos, { channels: 2 }).process([1, 2, 3])],
  ['invalid', 'input', () => createFilter(sos).process(5)],
  ['invalid', 'input', () => createFilter(sos).process(new DataView(new ArrayBuffer(8)))],
  ['invalid', 'input', () => createFilter(sos).process(Array(2))],
  ['invalid', 'x', () => createFilter(sos).step('1')],
  ['invalid', 'output', () => createFilter(sos).process([1], new Int16Array(1))],
  ['conflict', 'output', () => createFilter(sos).process([1], new Float64Array(2))],
])('refuses as %s the %s in %s', (code, option, attempt) => {
  expect(attempt).toThrow(refusal(code, option));
});
