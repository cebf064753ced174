import { describe, expect, test } from 'vitest';
import { csvFilterer, ENCODINGS, lines } from './csv-harness.ts';

const { columns, filtered } = csvFilterer();

/** Each is a file around three samples. Doubling them must change nothing else. */
const FILES = {
  plain: (a, b, c) => `t,x\n0,${a}\n0.01,${b}\n0.02,${c}\n`,
  'no header': (a, b, c) => `0,${a}\n0.01,${b}\n0.02,${c}\n`,
  'one column': (a, b, c) => `${a}\n${b}\n${c}\n`,
  'no last line end': (a, b, c) => `x\n${a}\n${b}\n${c}`,
  tabs: (a, b, c) => `t\tx\n0\t${a}\n0.01\t${b}\n0.02\t${c}\n`,
  semicolons: (a, b, c) => `t;x\n0;${a}\n0.01;${b}\n0.02;${c}\n`,
  bars: (a, b, c) => `t | x\n0 | ${a}\n0.01 | ${b}\n0.02 | ${c}\n`,
  'aligned spaces': (a, b, c) => `Time (s)  Load cell\n   0   ${a}\n0.01   ${b}\n0.02   ${c}\n`,
  'a declared separator': (a, b, c) => `sep=^\nt^x\n0^${a}\n0.01^${b}\n0.02^${c}\n`,
  'CR LF': (a, b, c) => `t,x\r\n0,${a}\r\n0.01,${b}\r\n0.02,${c}\r\n`,
  CR: (a, b, c) => `t,x\r0,${a}\r0.01,${b}\r0.02,${c}\r`,
  'CR CR LF, CR LF and LF': (a, b, c) => `t,x\r\r\n0,${a}\r\n0.01,${b}\n0.02,${c}\r\r\n`,
  'quotes and padding': (a, b, c) => `"t", "x"\n"0", "${a}"\n"0.01", "${b}" \n"0.02", "${c}"\n`,
  'trailing separators': (a, b, c) => `t,x,\n0,${a},\n0.01,${b},\n0.02,${c},\n`,
  'titles and settings': (a, b, c) => `Rig 2, day 3\nRate,100\nGain,2\n\nt,x\n0,${a}\n0.01,${b}\n0.02,${c}\n`,
  'a padded title and units': (a, b, c) => `Rig 2,\nt,x\ns,mV\n0,${a}\n0.01,${b}\n0.02,${c}\n`,
  'empty rows': (a, b, c) => `\nt,x\n\n0,${a}\n,\n0.01,${b}\n \n0.02,${c}\n\n,\n`,
  comments: (a, b, c) => `# 12 bits\n# t x\n0 ${a}\n# pause\n0.01 ${b}\n0.02 ${c}\n`,
  'a footer': (a, b, c) => `t,x\n0,${a}\n0.01,${b}\n0.02,${c}\nMean,7.5\nMax,9\n`,
  dates: (a, b, c) => `2024-03-01 12:00:00.00,${a}\n2024-03-01 12:00:00.01,${b}\n2024-03-01 12:00:00.02,${c}\n`,
  'a serial monitor': (a, b, c) => `12:00:00.000 -> ${a}\n12:00:00.010 -> ${b}\n12:00:00.020 -> ${c}\n`,
  "pandas' index": (a, b, c) => `,x\n0,${a}\n1,${b}\n2,${c}\n`,
  'awkward text': (a, b, c) => `x,note\n${a},"a,""b""\nc"\n${b},=1+1\n${c},5" disk\n`,
  'zeros after a power cut': (a, b, c) => `t,x\n0,${a}\n0.01,${b}\n0.02,${c}\n\0\0\0\0`,
};
const COMMA_FILES = {
  semicolons: (a, b, c) => `Zeit;x\n0,00;${a}\n0,01;${b}\n0,02;${c}\n`,
  tabs: (a, b, c) => `0,00\t${a}\n0,01\t${b}\n0,02\t${c}\n`,
  quotes: (a, b, c) => `t,x\n0,"${a}"\n"0,01","${b}"\n"0,02","${c}"\n`,
  'one column': (a, b, c) => `x\n${a}\n${b}\n${c}\n`,
  'a declaration': (a, b, c) => `decimal=,\n${a}\n${b}\n${c}\n`,
};

test.each(Object.entries(FILES))('%s: the same numbers, and the same file around them', async (_, file) => {
  const input = file('1.25', '-3.75', '20.75');
  expect(Object.values(await columns(input))).toEqual([[1.25, -3.75, 20.75]]);
  const { text, err } = await filtered(input);
  expect(text).toBe(file('2.5', '-7.5', '41.5'));
  expect(err).not.toContain('Warning');
});

test.each(Object.entries(COMMA_FILES))('decimal commas with %s', async (_, file) => {
  expect((await filtered(file('1,25', '-3,75', '20,75'))).text).toBe(file('2,5', '-7,5', '41,5'));
});

test.each(Object.entries(ENCODINGS))('%s is read and kept', async (_, encode) => {
  const file = (a, b) => encode(`t,Höhe (µm),Ort\r\n0,${a},café\r\n0.01,${b},Köln\r\n`);
  expect(await columns(file(1, 2), '--column HÖHE')).toEqual({ 'Höhe (µm)': [1, 2] });
  expect((await filtered(file(1, 2))).output).toEqual(file(2, 4));
});

test('a code page that is not known passes through', async () => {
  const shiftJis = (x) => Buffer.from(`t,\x93\x64\x88\xb3\n${lines(20, (n) => `${n / 100},${x}`)}`, 'latin1');
  expect((await filtered(shiftJis(1))).output).toEqual(shiftJis(2));
});

test.each([
  ['+5', 5],
  ['.5', 0.5],
  ['5.', 5],
  ['1.5E+03', 1500],
  ['1.5D-2', 0.015],
  ['−5', -5],
  ['(5)', -5],
  ['5-', -5],
  ['1,234.5', 1234.5],
  ['1.234,5', 1234.5],
  ['1\u00a0234,5', 1234.5],
  ["1'234.5", 1234.5],
  ['0.30000000000000004', 0.1 + 0.2],
])('%s is %d', async (cell, value) => {
  expect(await columns(`t;x\n0;${cell}\n1;0\n`)).toEqual({ x: [value, 0] });
});

describe('1.234 and 1,234', () => {
  test('follow a cell that proves the mark, or a declaration', async () => {
    expect(await columns('t;x\n0,00;1.234\n0,01;823\n')).toEqual({ x: [1234, 823] });
    expect(await columns('x\ty\n1,234\t1\n0,5\t7\n', '--column x')).toEqual({ x: [1.234, 0.5] });
    expect(await columns('decimal=.\nx;y\n1,234;1\n823;7\n', '--column x')).toEqual({ x: [1234, 823] });
  });

  test('are decimals between semicolons, with a warning for the point', async () => {
    expect(await columns('x;y\n1,234;1\n2,345;7\n', '--column x')).toEqual({ x: [1.234, 2.345] });
    const { text, err } = await filtered('x;y\n1.234;1\n2.111;7\n');
    expect(text).toBe('x;y\n2.468;2\n4.222;14\n');
    expect(err).toContain('Warning: taking the point in "1.234"');
  });
});

test('a column is written with one mark, even if its first fraction comes late', async () => {
  const { text } = await filtered(`x;note\n${lines(50_000, () => '1;a')}0,25;a\n`);
  expect(text).toBe(`x;note\n${lines(50_000, () => '2;a')}0.5;a\n`);
});
