import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';

const DESIGN = 'design --fs 48k --pass 1k --stop 2k --ripple 1 --attenuation 60'.split(' ');

/** Runs the built command, and tells what it printed and loaded. */
function observe(folder, args) {
  const program = `
    const { script } = require(process.argv[1]);
    process.on('exit', () => require('node:fs').writeSync(1, '\\0' + JSON.stringify({
      builtins: process.moduleLoadList, rejected: script.cachedDataRejected,
    })));`;
  const launcher = resolve(folder, 'cheby.cjs');
  const [output, facts] = execFileSync(process.execPath, ['-e', program, launcher, ...args], {
    encoding: 'utf8',
  }).split('\0');
  return { output, ...JSON.parse(facts) };
}

/** The built command alone, where no package can be found. */
function isolatedCopy() {
  const folder = mkdtempSync(join(tmpdir(), 'cheby-launcher-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync('dist/bin', folder, { recursive: true });
  return folder;
}

describe('an ordinary design', () => {
  it('runs where no package can be found, unlike one in decimal.js', () => {
    const launcher = join(isolatedCopy(), 'cheby.cjs');
    const { NODE_PATH, ...env } = process.env;
    const run = (...flags) => spawnSync(process.execPath, [launcher, ...DESIGN, ...flags], { encoding: 'utf8', env });
    expect(run().status).toBe(0);
    expect(run('--digits', '20').stderr).toContain('decimal.js');
  });

  it('has neither decimal.js nor fili in its bundles', () => {
    const notices = readFileSync('dist/bin/NOTICES.txt', 'utf8');
    expect(notices).toMatch(/^== commander /m);
    expect(notices).not.toMatch(/^== (decimal\.js|fili) /m);
  });

  it.each(['child_process', 'net', 'tty', 'worker_threads'])('does not load node:%s', (name) => {
    const { builtins } = observe('dist/bin', DESIGN);
    expect(builtins).toContain('NativeModule fs');
    expect(builtins).not.toContain(`NativeModule ${name}`);
  });
});

describe('the code cache', () => {
  it('is accepted by the Node that wrote it', () => {
    expect(observe('dist/bin', DESIGN).rejected).toBe(false);
  });

  it.each([
    ['missing', (path) => rmSync(path)],
    ['not bytecode', (path) => writeFileSync(path, 'x'.repeat(1000))],
  ])('changes nothing when it is %s', (_, spoil) => {
    const folder = isolatedCopy();
    const cache = readdirSync(folder).find((name) => name.endsWith('.cache'));
    spoil(join(folder, cache));
    expect(observe(folder, DESIGN).output).toBe(observe('dist/bin', DESIGN).output);
  });
});

it('a refusal from behind import() is still a ChebyError', () => {
  const args = ['dist/bin/cheby.cjs', 'prototype', '--digits', '20'];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(stderr).toMatch(/^cheby: --order is missing/);
  expect(status).toBe(2);
});
