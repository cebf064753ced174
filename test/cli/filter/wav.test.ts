import { describe, expect, test } from 'vitest';
import { chunk, fmt, levels16, pack, riff, uint, wav } from '../../support/wav.ts';
import { filterer, HALF, holding, WIRE } from './harness.ts';

const filter = filterer();
const [LOUD, QUIET] = [pack([100, -20, 6]), pack([50, -10, 3])];
const CLEAN = wav([50, -10, 3]);

describe('samples', () => {
  const FORMATS = [8, 16, 24, 32].flatMap((bits) => [{ bits }, { bits, valid: bits, channels: 3, mask: 7 }]);

  test.each(FORMATS)('%j keeps both ends of its range', async (format) => {
    const top = 2 ** (format.bits - 1);
    const input = wav([-top, top - 1, 0, -1, 1, 77], format);
    expect(await filter(WIRE, input)).toMatchObject({ output: input, err: expect.not.stringContaining('clip') });
  });

  test.each(FORMATS)('%j is rounded to nearest, and its clipping counted', async (format) => {
    const top = 2 ** (format.bits - 1);
    const { output, err } = await filter(holding([1.25, 0, 0, 1, 0, 0]), wav([-top, top - 1, 3, -3, 5, -2], format));
    expect(output).toEqual(wav([-top, top - 1, 4, -4, 6, -2], format));
    expect(err).toContain('2 samples were clipped');
  });

  test.each([32, 64])('%i-bit floats may pass full scale', async (bits) => {
    const { output } = await filter(HALF, wav([5, -0.25], { tag: 3, bits }));
    expect(output).toEqual(wav([2.5, -0.125], { tag: 3, bits }));
  });

  test.each([{ bits: 24, valid: 20 }, { bits: 20 }, { bits: 16, valid: 12 }])(
    '%j leaves its low bits zero',
    async (format) => {
      const { output } = await filter(holding([0.4, 0, 0, 1, 0, 0]), wav([16 * 9, 16 * -8], format));
      expect(output).toEqual(wav([16 * 4, 16 * -3], format));
    },
  );

  test('each channel has its own state, from block to block', async () => {
    const levels = Array.from({ length: 7 * 30_000 }, (_, n) => (n * 31) % 9973);
    const { output } = await filter(holding([0, 0, 1, 1, 0, 0]), wav(levels, { channels: 7 }));
    expect(output.equals(wav([...Array(14).fill(0), ...levels.slice(0, -14)], { channels: 7 }))).toBe(true);
  });

  test('--column picks channels, and --json gives them by number', async () => {
    const input = wav([8192, 8192, 8192, -16384, -16384, -16384], { channels: 3 });
    expect(levels16((await filter(HALF, input, '--column 3 --column 1')).output)).toEqual([
      4096, 8192, 4096, -8192, -16384, -8192,
    ]);
    expect(JSON.parse((await filter(HALF, input, '--column 2 --json')).output)).toEqual({
      columns: { 2: [0.125, -0.25] },
    });
    expect((await filter(HALF, input, '--column 4')).err).toContain('a WAV file of 3 channels');
  });

  test.each(['', '--zero-phase', '--start steady'])('no samples give no samples, with "%s"', async (flags) => {
    expect((await filter(HALF, wav([]), flags)).output).toEqual(wav([]));
  });
});

describe('chunks', () => {
  const around = (data, options = {}) =>
    riff([
      chunk('bext', 'odd', options),
      fmt(),
      chunk('data', data),
      chunk('LIST', 'INFOx', options),
      chunk('cue ', '1'),
    ]);

  test('are kept on both sides of the samples', async () => {
    expect((await filter(HALF, around(LOUD))).output).toEqual(around(QUIET));
  });

  test('get the padding that their writer forgot', async () => {
    expect((await filter(HALF, around(LOUD, { pad: false }))).output).toEqual(around(QUIET));
  });

  test('follow samples of odd length', async () => {
    const input = riff([fmt({ bits: 24 }), chunk('data', pack([5], { bits: 24 })), chunk('LIST', 'INFO')]);
    expect((await filter(WIRE, input)).output).toEqual(input);
  });

  test('follow an empty data chunk', async () => {
    expect((await filter(HALF, around(''))).output).toEqual(around(''));
  });

  test('are blanked if they describe the old samples', async () => {
    const { output } = await filter(
      HALF,
      riff([fmt(), chunk('PEAK', 'peak'), chunk('data', LOUD), chunk('levl', 'ab')]),
    );
    expect(output).toEqual(riff([fmt(), chunk('JUNK', [0, 0, 0, 0]), chunk('data', QUIET), chunk('JUNK', [0, 0])]));
  });

  test('may have tags, zeros or a few stray bytes behind them', async () => {
    const ending = (extra) => filter(HALF, Buffer.concat([wav([100, -20, 6]), Buffer.from(extra)]));
    const tag = 'TAGa title'.padEnd(128, '\0');
    expect((await ending(tag)).output).toEqual(Buffer.concat([CLEAN, Buffer.from(tag)]));
    expect((await ending('\0'.repeat(5000))).output).toEqual(CLEAN);
    expect(await ending('\r\n')).toMatchObject({ output: CLEAN, err: expect.stringContaining('2 stray bytes') });
  });
});

describe('lengths', () => {
  test.each([
    [0, 0],
    [36, 0],
    [0x7ffff024, 0x7ffff000],
    [0x7fffffff, 0x7fffffd3],
    [0x80000024, 0x80000000],
    [0xffffffff, 0xffffffff],
  ])('of %i and %i mean "to the end", and are put right', async (whole, data) => {
    const input = riff([fmt(), chunk('fact', uint(0)), chunk('data', LOUD, { length: data })], { length: whole });
    expect((await filter(HALF, input)).output).toEqual(riff([fmt(), chunk('fact', uint(3)), chunk('data', QUIET)]));
  });

  test('of RF64 are in its ds64 chunk', async () => {
    const rf64 = (data, lengths) => {
      const ds64 = chunk('ds64', Buffer.concat([...lengths.map((length) => uint(length, 8)), uint(0)]));
      return riff([ds64, fmt(), chunk('data', data, { length: 0xffffffff })], { form: 'RF64', length: 0xffffffff });
    };
    for (const lengths of [
      [78, 6, 3],
      [0, 0, 0],
    ]) {
      expect((await filter(HALF, rf64(LOUD, lengths))).output).toEqual(rf64(QUIET, [78, 6, 3]));
    }
  });

  test('that overstate the file, but not its samples, get a remark', async () => {
    const result = await filter(HALF, riff([fmt(), chunk('data', LOUD)], { length: 142 }));
    expect(result).toMatchObject({ output: CLEAN, err: expect.stringContaining('100 bytes shorter') });
  });
});

describe('refusals', () => {
  const start = (text) => Buffer.from(text.padEnd(64, '\x01'), 'latin1');
  const long = Array(1000).fill(1234);

  test.each([
    ['sampled at 44100 Hz, but the filter is designed for 48000 Hz', wav([1], { rate: 44100 })],
    ['truncated: its header counts 1000 frames, but it ends after 478', wav(long).subarray(0, 1000)],
    ['truncated: it ends inside its "fmt " chunk', CLEAN.subarray(0, 30)],
    ['truncated: it ends inside its header', CLEAN.subarray(0, 9)],
    ['middle of a frame', riff([fmt({ channels: 2 }), chunk('data', LOUD, { length: 0xffffffff })])],
    ['goes on after the 5 frames', riff([fmt(), chunk('data', pack(long), { length: 10 })], { length: 46 })],
    ['no format chunk', riff([chunk('data', LOUD)])],
    ['no channels', wav([], { channels: 0 })],
    ['25 valid bits', wav([], { bits: 24, valid: 25 })],
    ['frame 2 (20.83 µs) of channel 1', wav([0, 0, Number.NaN, 0], { tag: 3, bits: 32, channels: 2 })],
    ['frame 1 (0 s) of channel 2', wav([0, -Infinity], { tag: 3, bits: 64, channels: 2 })],
    ['µ-law', wav([], { tag: 7, bits: 8 })],
    ['IMA ADPCM', wav([], { tag: 17, bits: 4, valid: 4 })],
    ['64-bit integers', wav([], { bits: 64 })],
    ['RIFX', riff([fmt()], { form: 'RIFX' })],
    ['AIFF', start('FORM\0\0\0\0AIFC')],
    ['FLAC', start('fLaC')],
    ['MP3', start('\xff\xfb\x90')],
    ['workbook', start('PK\x03\x04')],
    ['The design comes first', Buffer.from(HALF)],
    ['not a WAV file, nor text', Buffer.alloc(500)],
    ['not a WAV file, nor text', pack(long.map((_, n) => Math.round(9000 * Math.sin(n / 9))))],
    ['is empty', Buffer.alloc(0)],
  ])('%s', async (cause, input) => {
    expect(await filter(HALF, input)).toMatchObject({ status: 2, err: expect.stringContaining(cause) });
  });

  test.each(['', '--zero-phase', '--model c'])('samples that overflow doubles, with "%s"', async (flags) => {
    const result = await filter(holding([2, 0, 0, 1, 0, 0]), wav(Array(50).fill(1.7e308), { tag: 3, bits: 64 }), flags);
    expect(result).toMatchObject({ status: 2, err: expect.stringContaining('so large') });
  });

  test('an unstable design cannot work', async () => {
    const result = await filter(holding([1, 0, 0, 1, 0, 0], [1, 0, 0, 1, 0, 1]), CLEAN);
    expect(result).toMatchObject({ status: 1, err: expect.stringContaining('unstable: section 2') });
  });
});
