import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { COMMAND, chunk, fmt, pack, riff, wav } from '../../support/wav.ts';
import { scratchFolder } from '../harness.ts';
import { HALF } from './harness.ts';

const scratch = scratchFolder();
const [LOUD, QUIET] = [
  [100, -20, 6],
  [50, -10, 3],
];
const endless = (data) => riff([fmt(), chunk('data', data, { length: 0xffffffff })], { length: 0xffffffff });
let folder = '';
const contentOf = (name) => readFileSync(join(folder, name));

beforeEach(() => {
  folder = mkdtempSync(scratch('run-'));
  writeFileSync(join(folder, 'half.json'), HALF);
  writeFileSync(join(folder, 'in.wav'), wav(LOUD));
});

/** `filter` stands for the built command with its design. */
function shell(line, input = undefined) {
  const script = `set -o pipefail; filter() { "$NODE" "$COMMAND" filter half.json "$@"; }; ${line}`;
  const env = { ...process.env, NODE: process.execPath, COMMAND };
  const { status, stdout, stderr } = spawnSync('bash', ['-c', script], { cwd: folder, env, input });
  return { status, out: stdout, err: String(stderr) };
}

test('a pipe gets the true lengths if they are known, and else the placeholder', () => {
  expect(shell('filter -', wav(LOUD))).toEqual({ status: 0, out: wav(QUIET), err: '' });
  expect(shell('filter - -o -', endless(pack(LOUD))).out).toEqual(endless(pack(QUIET)));
});

test('lengths are put right in a file, unless it only appends', () => {
  shell(
    'cat >pipe.bin; cat pipe.bin | filter - -o a; cat pipe.bin | filter - >b; cat pipe.bin | filter - >>c',
    endless(pack(LOUD)),
  );
  expect(['a', 'b', 'c'].map(contentOf)).toEqual([wav(QUIET), wav(QUIET), endless(pack(QUIET))]);
});

test('-o may name the input, but not the design, and standard output may be neither', () => {
  expect(shell('filter in.wav >>in.wav')).toMatchObject({ status: 2, err: expect.stringContaining('is the input') });
  expect(shell('filter in.wav -o half.json')).toMatchObject({ status: 2, err: expect.stringContaining('the design') });
  expect(shell('filter in.wav -o in.wav').status).toBe(0);
  expect([contentOf('in.wav'), String(contentOf('half.json'))]).toEqual([wav(QUIET), HALF]);
});

test('a failure late in a file leaves it as it was, even when -o names it', () => {
  const input = wav([...Array(200_000).fill(0.5), Number.NaN], { tag: 3, bits: 32 });
  writeFileSync(join(folder, 'in.wav'), input);
  expect(shell('filter in.wav -o in.wav')).toMatchObject({ status: 2, err: expect.stringContaining('frame 200001') });
  expect(contentOf('in.wav').equals(input)).toBe(true);
  expect(readdirSync(folder).sort()).toEqual(['half.json', 'in.wav']);
});

test('a write that fails leaves the input as it was, even when -o names it', () => {
  const input = wav(Array(100_000).fill(2));
  writeFileSync(join(folder, 'in.wav'), input);
  const result = shell('ulimit -f 50; filter in.wav -o in.wav');
  expect(result).toMatchObject({ status: 2, err: expect.stringContaining('larger than a file may be') });
  expect(contentOf('in.wav').equals(input)).toBe(true);
  expect(readdirSync(folder).sort()).toEqual(['half.json', 'in.wav']);
});

test('a name that promises another format gets a warning', () => {
  expect(shell('filter in.wav -o out.mp3').err).toContain('Despite its name, out.mp3 is a WAV file');
  expect(shell('filter in.wav -o out.wav; filter in.wav --json -o out.json').err).not.toContain('Despite');
});

test('a reader that leaves ends an endless job quietly', () => {
  const line = '{ cat; cat /dev/zero; } | filter - | head -c 4; exit $((PIPESTATUS[1]))';
  expect(shell(line, endless(''))).toEqual({ status: 0, out: Buffer.from('RIFF'), err: '' });
});

test('zero phase refuses what it cannot hold, from the header alone', () => {
  const header = riff([fmt(), chunk('data', '', { length: 200_000_002 })], { length: 200_000_038 });
  expect(shell('filter - --zero-phase', header)).toMatchObject({
    status: 2,
    err: expect.stringContaining('100 million'),
  });
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s leaves no draft, and the old output whole', async (signal) => {
  const child = spawn(process.execPath, [COMMAND, 'filter', 'half.json', '-', '-o', 'in.wav'], { cwd: folder });
  child.stdin.on('error', () => {}).write(endless(Buffer.alloc(1_000_000)));
  await vi.waitUntil(() => readdirSync(folder).length === 3, { timeout: 50_000 });
  child.kill(signal);
  expect(await once(child, 'exit')).toEqual([null, signal]);
  expect(readdirSync(folder).sort()).toEqual(['half.json', 'in.wav']);
  expect(contentOf('in.wav')).toEqual(wav(LOUD));
});
