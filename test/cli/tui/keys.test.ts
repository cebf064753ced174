import { PassThrough } from 'node:stream';
import { afterEach, expect, test, vi } from 'vitest';
import { readKeys } from '../../../cli/tui/screen/keys.ts';
import { FRAME_END, FRAME_START, Screen } from '../../../cli/tui/screen/screen.ts';

afterEach(() => vi.useRealTimers());

function keysOf(...chunks) {
  vi.useFakeTimers();
  const [input, keys] = [new PassThrough(), []];
  readKeys(input, (key) => keys.push(key.name === 'paste' ? key : key.name));
  for (const chunk of chunks) input.emit('data', Buffer.from(chunk));
  return keys;
}

const BYTES = '1.5kµ\r\x1b[C\x1bOD\x1b[1;2C\x1b[1;5D\t\x1b[Z\x7f\x1b[3~\x1b[6~[Z\x03';
const KEYS =
  '1 . 5 k µ enter right left shift-right shift-left tab shift-tab backspace delete pagedown [ Z ctrl-c'.split(' ');

test('keys are the same in one chunk and a byte at a time', () => {
  expect(keysOf(BYTES)).toEqual(KEYS);
  expect(keysOf(...[...Buffer.from(BYTES)].map((byte) => [byte]))).toEqual(KEYS);
});

test.each([
  ['\x1bq', ['escape', 'q']],
  ['\x1b\r', ['escape', 'enter']],
  ['\x1b\x1b[B', ['escape', 'down']],
  ['\x1b\x1b[C', ['escape', 'right']],
  ['\x1b\x03', ['escape', 'ctrl-c']],
])('Escape with a key close behind it is two keys: %j', (bytes, keys) => {
  expect(keysOf(bytes)).toEqual(keys);
});

test('a paste is one key, and Ctrl-C ends one that was cut short', () => {
  expect(keysOf('\x1b[200~q1', '5 x\r\x1b[201~u')).toEqual([{ name: 'paste', text: 'q15 x\r' }, 'u']);
  expect(keysOf('\x1b[200~q\x03')).toEqual(['ctrl-c']);
});

test('a frame rewrites only the lines that changed, in one write, and clears nothing', () => {
  const writes = [];
  const screen = new Screen({ setRawMode() {} }, { columns: 3, rows: 3, write: (text) => writes.push(text) });
  screen.enter();
  screen.draw('abc\ndef\ng');
  writes.length = 0;
  screen.draw('abc\nxyz\nh');
  screen.draw('abc\nxyz\nh');
  expect(writes).toEqual([`${FRAME_START}\x1b[2Hxyz\x1b[3Hh\x1b[K${FRAME_END}`]);
});
