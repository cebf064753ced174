import { describe, expect, test } from 'vitest';
import { csvFilterer, lines } from './csv-harness.ts';

const { columns, filtered, refusal } = csvFilterer();
const wobble = (n) => [3, -1, 4, 1, -5, 9, 2][n % 7];
const LOG = 'Time,Ax (g),ay,state\n0,1,5,ok\n0.01,3,4,ok\n0.02,2,8,hot\n';

describe('which columns are filtered', () => {
  test.each([
    ['', { 'Ax (g)': [1, 3, 2], ay: [5, 4, 8] }],
    ['--column AY', { ay: [5, 4, 8] }],
    ['--column ay --column AX --column Ay', { 'Ax (g)': [1, 3, 2], ay: [5, 4, 8] }],
    ['--column 3', { ay: [5, 4, 8] }],
    ['--column time', { Time: [0, 0.01, 0.02] }],
  ])('with "%s"', async (flags, expected) => {
    expect(await columns(LOG, flags)).toEqual(expected);
  });

  test('the others are kept as spelt, and the choice is told', async () => {
    const { text, err } = await filtered('t,x,y\n0.00,1,007\n0.01,2,+1.50\n', '--column x');
    expect(text).toBe('t,x,y\n0.00,2,007\n0.01,4,+1.50\n');
    expect(err).toContain('Filtering "x"; keeping "t" (time or index) and "y".');
  });

  test('case tells apart names that differ in nothing else', async () => {
    expect(await columns('a,A\n1,5\n3,4\n', '--column A')).toEqual({ A: [5, 4] });
  });

  test('an unknown name is refused with the known ones', async () => {
    expect(await refusal(LOG, '--column stat')).toMatch(/no column "stat".*"Time", "Ax \(g\)", "ay" and "state"/);
    expect(await refusal('1.5\n2.5\n', '--column x')).toContain('It has no header');
  });

  test.each(['t', 'Time (s)', 'timestamp', 'Zeit', 'elapsed_s', 'sample', 'index', ''])(
    '"%s" is time',
    async (name) => {
      const found = await columns(`${name},x\n${lines(20, (n) => `${n},${wobble(n)}`)}`);
      expect(Object.keys(found)).toEqual(['x']);
    },
  );

  test.each([
    ['T', (n) => 20 + n / 8],
    ['ramp', (n) => n],
    ['count', wobble],
    ['rise time', wobble],
  ])('"%s" beside a clock is a signal', async (name, value) => {
    const found = await columns(`time,${name},x\n${lines(20, (n) => `${n / 100},${value(n)},${wobble(n)}`)}`);
    expect(Object.keys(found)).toEqual([name, 'x']);
  });

  test('a lone ramp is a signal, but a clock is not one for want of another', async () => {
    expect(await columns('0\n1\n2\n')).toEqual({ 1: [0, 1, 2] });
    expect(await refusal('t,x\n0,1 V\n0.01,3 V\n0.02,3 V\n')).toContain('has no signal');
    expect(await refusal('0,\n0.01,\n0.02,\n')).toContain('has no signal');
  });
});

describe("a user's text stays text", () => {
  test('in JSON', async () => {
    const found = await columns('__proto__,"a""b\nc",x,x\n1,2,3,4\n');
    expect(Object.keys(found)).toEqual(['__proto__', 'a"b\nc', 'x', 'x (2)']);
  });

  test('in remarks', async () => {
    const { err } = await filtered('time,\u001b[31mred\n0,1\n0.01,2\n0.02,2\n');
    expect(err).toContain('"\\u001b[31mred"');
  });
});

describe('the time column', () => {
  const remarksOn = async (name, stamp, count = 200) =>
    (await filtered(`${name},x\n${lines(count, (n) => `${stamp(n)},${wobble(n)}`)}`)).err;
  const date = (start, stepMs) => (n) => new Date(Date.parse(start) + n * stepMs).toISOString();

  test.each([
    ['time', (n) => n / 100],
    ['time', (n) => 10 * n],
    ['t_us', (n) => 1e4 * n + 100 * wobble(n)],
    ['epoch', (n) => 1_700_000_000 + Math.floor(n / 100)],
    ['sample', (n) => n],
    ['stamp', date('2024-03-01T23:59:59Z', 10)],
    ['stamp', (n) => `${n < 100 ? '12:59:59' : '1:00:00'}.${String(n % 100).padStart(2, '0')} PM`],
  ])('%s at the right rate gets no warning (%#)', async (name, stamp) => {
    expect(await remarksOn(name, stamp)).not.toContain('Warning');
  });

  test.each([
    ['time', (n) => n / 250, '250'],
    ['time', (n) => n / 103, '103'],
    ['Time (ms)', (n) => n, '1k'],
    ['', (n) => n / 50, '50'],
    ['stamp', date('2024-03-01T12:00:00Z', 20), '50'],
  ])('"%s" at another rate gets one (%#)', async (name, stamp, fs) => {
    expect(await remarksOn(name, stamp)).toMatch(new RegExp(`Warning: .*designed for 100 Hz.*--fs ${fs}\\.`));
  });

  test('so does a jump, however late', async () => {
    const remarks = await remarksOn('time', (n) => (n < 29_000 ? n : n + 6000) / 100, 30_000);
    expect(remarks).toContain('Warning: "time" ends 60 s later than 30000 rows at 100 Hz should.');
  });

  test('and newest first', async () => {
    expect(await remarksOn('time', (n) => (200 - n) / 100)).toContain('Warning: "time" runs backwards');
  });
});
