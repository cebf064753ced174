import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { COMMAND } from '../../support/wav.ts';
import { cheby, scratchFolder } from '../harness.ts';
import { AT_100_HZ, csvFilterer, DOUBLE, lines, PAIR_SUM } from './csv-harness.ts';
import { saved } from './harness.ts';

const { columns, filtered, refusal } = csvFilterer();
const path = scratchFolder();
const ODD = { ...AT_100_HZ, order: 3 };

test('each column keeps its own state from block to block', async () => {
  const { x, y } = await columns(`x,y\n${lines(40_000, (n) => `${n},${-2 * n}`)}`, '', PAIR_SUM);
  expect(x).toEqual(Array.from({ length: 40_000 }, (_, n) => Math.max(2 * n - 1, 0)));
  expect(y).toEqual(x.map((sum) => 0 - 2 * sum));
});

test('a steady start has no transient', async () => {
  const input = lines(50, () => 1000);
  expect((await columns(input, '', saved(ODD)))[1][0]).toBeLessThan(100);
  for (const sample of (await columns(input, '--start steady', saved(ODD)))[1]) expect(sample).toBeCloseTo(1000, 9);
});

test('zero phase turns 1 + 1/z into z + 2 + 1/z, across blocks', async () => {
  const signal = (n) => (n * n) % 11;
  const { text } = await filtered(`x\n${lines(60_000, signal)}`, '--zero-phase', PAIR_SUM);
  const inner = Array.from({ length: 59_998 }, (_, n) => signal(n) + 2 * signal(n + 1) + signal(n + 2));
  expect(text.split('\n').slice(2, -2).map(Number)).toEqual(inner);
});

test.each(['--zero-phase', '--json'])('%s refuses a file past its limit before reading it', async (flag) => {
  writeFileSync(path('double.json'), DOUBLE);
  writeFileSync(
    path('big.csv'),
    lines(5000, () => 1),
  );
  truncateSync(path('big.csv'), 200e6 + 1);
  const { status, err } = await cheby(`filter ${flag}`, path('double.json'), path('big.csv'));
  expect([status, err]).toEqual([2, expect.stringContaining('over the limit of 200 MB')]);
});

describe.each([
  ['q15', 2 ** 15],
  ['q31', 2 ** 31],
])('in %s', (format, scale) => {
  const design = saved({ ...ODD, format });
  const raw = (n) => (((n * n) % 11) - 5) * (scale / 64);

  test('whole numbers are raw samples, and others are fractions of full scale', async () => {
    const input = `raw,part\n${lines(100, (n) => `${raw(n)},${raw(n) / scale}`)}`;
    const found = await columns(input, '', design);
    expect(found.raw.every(Number.isInteger)).toBe(true);
    expect(found.part).toEqual(found.raw.map((sample) => sample / scale));
    const exact = await columns(input, '', JSON.stringify({ ...JSON.parse(saved(ODD)), sos: JSON.parse(design).sos }));
    expect(Math.max(...found.raw.map((sample, n) => Math.abs(sample - exact.raw[n])))).toBeLessThan(8);
    expect((await filtered(input, '', design)).err).toMatch(/taking "raw" as raw samples.*"part" as fractions/);
  });

  test('what does not fit is refused', async () => {
    expect(await refusal(`x\n0\n${scale}\n`, '', design)).toContain(`line 3: "x" holds "${scale}", outside the range`);
    expect(await refusal('x\n0.5\n1.5\n', '', design)).toContain('line 3: "x" holds "1.5", beyond ±1');
    expect(await refusal(`x\n${lines(99_000, () => 0)}0.5\n`, '', design)).toContain('write its first 0 as 0.0');
  });
});

test('--model cmsis truncates each sum, as arm_biquad_cascade_df1_q15 does', async () => {
  // y = x/2 + y[n-1]/2, rounded down: 50.5, 75.5, 37.5, -32 and -16, then 0.5 and -0.5.
  const halves = { ...JSON.parse(saved({ ...ODD, format: 'q15' })), sos: [[0.5, 0, 0, 1, -0.5, 0]] };
  const input = 'a,b\n101,1\n101,-1\n0,0\n-101,0\n0,0\n';
  const run = (flags) => columns(input, flags, JSON.stringify(halves));
  expect(await run('--model cmsis')).toEqual({ a: [50, 75, 37, -32, -16], b: [0, -1, -1, -1, -1] });
  // The exact 50.5, 75.75, 37.875, -31.5625 and -15.78125, rounded to even.
  expect((await run('--model c')).a).toEqual([50, 76, 38, -32, -16]);
});

describe('as a process', () => {
  const line = (...rest) => {
    writeFileSync(path('double.json'), DOUBLE);
    return [COMMAND, 'filter', path('double.json'), ...rest];
  };

  test('- is standard input and output, and remarks stay out of it', () => {
    const input = Buffer.from('t;Höhe\r\n0;1,25\r\n0,01;2\r\n', 'latin1');
    const { status, stdout } = spawnSync(process.execPath, line('-', '-o', '-'), { input });
    expect([status, stdout.toString('latin1')]).toEqual([0, 't;Höhe\r\n0;2,5\r\n0,01;4\r\n']);
  });

  test('output begins before the input ends', async () => {
    const child = spawn(process.execPath, line('-'), { stdio: ['pipe', 'pipe', 'ignore'], timeout: 50_000 });
    child.stdin.write(lines(200_000, () => 1));
    const [first] = await once(child.stdout, 'data');
    child.stdout.resume();
    child.stdin.end();
    expect(String(first)).toMatch(/^2\n2\n/);
    expect(await once(child, 'close')).toEqual([0, null]);
  });

  test('-o may name the input, which a late refusal leaves whole', () => {
    const inPlace = (text) => {
      writeFileSync(path('log.csv'), text);
      spawnSync(process.execPath, line(path('log.csv'), '-o', path('log.csv')));
      return readFileSync(path('log.csv'), 'utf8');
    };
    const spoilt = `${lines(200_000, () => 1)}NaN\n`;
    expect(inPlace('x\n1\n')).toBe('x\n2\n');
    expect(inPlace(spoilt)).toBe(spoilt);
  });
});
