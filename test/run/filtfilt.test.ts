import { expect, test } from 'vitest';
import { design, filtfilt, response } from '../../src/index.ts';
import { channelOf, distance, expectSameBits, noise, refusal } from '../support/run.ts';

const lowpass = design({ fs: 48000, order: 5, pass: 4000, ripple: 1 });

test("gives SciPy's sosfiltfilt, and for a short input that with the longest padlen it allows", () => {
  const sos = [
    [0.2, 0.1, 0, 1, -0.5, 0],
    [0.3, -0.2, 0.4, 1, -1.1, 0.6],
  ];
  const output = filtfilt(sos, [3, -1, 4, 1, -5, 9, 2, -6, 5, 3, -5, 8, 9, -7, 9, 3]);
  const expected = [1.1011255428882671, 0.37718527495649695, 1.0846815633720277];
  expect(distance([output[0], output[7], output[15]], expected)).toBeLessThan(1e-14);
  expect(distance(filtfilt(sos, [3, -1, 4]), [1.25030966586, 1.3083131386, 1.345126186])).toBeLessThan(1e-14);
});

test('a tone keeps its phase and meets the gain twice', () => {
  const tone = Float64Array.from({ length: 9000 }, (_, index) => Math.sin((2 * Math.PI * 3000 * index) / 48000));
  const gain = 10 ** (response(lowpass, [3000]).gainDb[0] / 10);
  const expected = tone.map((x) => gain * x);
  expect(distance(filtfilt(lowpass, tone).slice(2000, 7000), expected.slice(2000, 7000))).toBeLessThan(1e-12);
});

test.each([0, 1, 2, 18, 19, 100])('a constant of %i samples comes through to its ends', (length) => {
  const input = Array(length).fill(1000);
  expect(distance(filtfilt(lowpass.sos, input), input)).toBeLessThan(1e-10);
});

test.each([1, 5, 3000])('channels of %i samples are filtered apart, and the input is left alone', (frames) => {
  const input = noise(3 * frames);
  const output = filtfilt(lowpass, input, { channels: 3 });
  expectSameBits(input, noise(3 * frames));
  for (const channel of [0, 1, 2]) {
    expectSameBits(channelOf(output, channel, 3), filtfilt(lowpass, channelOf(input, channel, 3)));
  }
});

test('floats stay doubles between the passes', () => {
  const input = new Float32Array(noise(500));
  expectSameBits(filtfilt(lowpass, input), new Float32Array(filtfilt(lowpass, [...input])));
});

test('refuses what it cannot run', () => {
  expect(() => filtfilt(lowpass, noise(50).fill(NaN, 7, 8))).toThrow(refusal('invalid', 'samples', 'samples[7]'));
  expect(() => filtfilt(lowpass, [1, 2, 3], { channels: 2 })).toThrow(refusal('invalid', 'samples', 'frames'));
  expect(() => filtfilt(lowpass, [1], { start: 'zero' })).toThrow(refusal('unknown', 'start'));
  expect(() => filtfilt([[1, 0, 0, 1, -1, 0]], [1, 2])).toThrow(refusal('unrealizable', 'sos', 'z = 1'));
});
