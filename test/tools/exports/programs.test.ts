import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { design, emit } from '../../../src/index.ts';
import { scratchFolder } from '../../cli/harness.ts';
import {
  DESIGNS,
  distance,
  doublesOf,
  expectSamples,
  interleaved,
  LONG,
  NARROW,
  peakOf,
  python,
  run,
  SIGNAL,
  SIGNAL_S16,
  sosfilt,
} from './trial.ts';

/** What doubles leave when the same recursion is arranged otherwise. */
const IN_DOUBLES = 1e-10;
/** SoX rounds to 32 bits between effects. This is a thirtieth of a 16-bit step. */
const IN_SOX = 1e-6;

const path = scratchFolder();

function sox(effects, fs, input = SIGNAL_S16) {
  const files = `-D -t s16 -r ${fs} -c 1 - -t f64 -`;
  return doublesOf(run('sox', `${files} ${effects.trim()}`.split(' '), { input }));
}

function ffmpeg(chain, fs) {
  const args = `-v error -f s16le -ar ${fs} -ac 1 -i - -af ${chain.trim()} -f f64le -`;
  return doublesOf(run('ffmpeg', args.split(' '), { input: SIGNAL_S16 }));
}

describe.each(DESIGNS)('%s', (_, filter) => {
  let expected = [];
  beforeAll(() => {
    [expected] = sosfilt([filter.sos]);
  });

  test('in SoX', () => {
    expectSamples(sox(emit(filter, 'sox'), filter.fs), expected, IN_SOX);
  });

  test('in FFmpeg, from 16-bit audio', () => {
    expectSamples(ffmpeg(emit(filter, 'ffmpeg'), filter.fs), expected, IN_DOUBLES);
  });

  test('in SciPy', () => {
    const script = emit(filter, 'scipy', { name: 'trial' });
    const [fs, output] = python('[trial_fs, signal.sosfilt(trial_sos, data).tolist()]', SIGNAL, script);
    expect(fs).toBe(filter.fs);
    expectSamples(output, expected, 0);
  });

  test('in Octave', () => {
    writeFileSync(path('trial.m'), emit(filter, 'matlab', { name: 'trial' }));
    writeFileSync(path('x.txt'), SIGNAL.join('\n'));
    const save = "f = fopen('y', 'w'); fwrite(f, [trial_fs; sosfilt(trial_sos, load('x.txt'))], 'double'); fclose(f);";
    run('octave-cli', ['--norc', '--no-history', '--eval', `pkg load signal; trial; ${save}`], { cwd: path() });
    const [fs, ...output] = doublesOf(readFileSync(path('y')));
    expect(fs).toBe(filter.fs);
    expectSamples(output, expected, IN_DOUBLES);
  });

  test("CamillaDSP's configuration, to a YAML parser", () => {
    const { filters, pipeline } = python('yaml.safe_load(data)', emit(filter, 'camilladsp'), 'import yaml');
    expect(pipeline).toEqual([{ type: 'Filter', names: Object.keys(filters) }]);
    expect(Object.values(filters)).toEqual(
      filter.sos.map(([b0, b1, b2, , a1, a2]) => ({
        type: 'Biquad',
        parameters: { type: 'Free', a1, a2, b0, b1, b2 },
      })),
    );
  });
});

describe('what the exports guard against', () => {
  const asEffects = (sos) => sos.map((row) => `biquad ${row.join(' ')}`).join(' ');

  test("SciPy's own narrow low-pass is silent in SoX, until the export spreads its gain", () => {
    const sos = python("signal.cheby1(8, 1, 100, fs=48000, output='sos').tolist()");
    const [expected] = sosfilt([sos]);
    expect(peakOf(sox(asEffects(sos), 48000))).toBe(0);
    expectSamples(sox(emit({ ...NARROW, sos }, 'sox'), 48000), expected, IN_SOX);
    expectSamples(sox(emit(NARROW, 'sox'), 48000), expected, IN_SOX);
  });

  test('a loud tone clips in SoX after a resonant first section, but not in the export', () => {
    const lowpass = design({ fs: 48000, order: 8, pass: 4000, ripple: 1 });
    const filter = { ...lowpass, sos: lowpass.sos.toReversed() };
    const tone = SIGNAL.map((_, n) => Math.round(29000 * Math.sin(n * 0.51) * Math.min(1, n / 4000)));
    const input = Buffer.from(Int16Array.from(tone).buffer);
    const expected = python("(signal.sosfilt(data['sos'], data['tone']) / 32768).tolist()", { sos: filter.sos, tone });
    const unscaled = sox(asEffects(filter.sos), filter.fs, input);
    expect(distance(unscaled, expected)).toBeGreaterThan(0.01);
    expectSamples(sox(emit(filter, 'sox'), filter.fs, input), expected, IN_SOX);
  });

  test('a Chebyshev of order 128 is noise in SoX by rising Q, but not in the export', () => {
    const [expected] = sosfilt([interleaved(LONG.sos)]);
    expect(distance(sox(asEffects(LONG.sos), LONG.fs), expected)).toBeGreaterThan(0.01);
    expectSamples(sox(emit(LONG, 'sox'), LONG.fs), expected, IN_SOX);
  });

  test('without its aformat, FFmpeg cuts to 16 bits after every section', () => {
    const [expected] = sosfilt([NARROW.sos]);
    const bare = ffmpeg(emit(NARROW, 'ffmpeg').replace(/^aformat=.*?,/, ''), NARROW.fs);
    expect(distance(bare, expected)).toBeGreaterThan(2 ** -15);
  });
});
