import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { asProcess, COMMAND, cheby } from '../contenders.ts';
import type { Race } from '../race.ts';

/** On a short file, Node's start is most of the time. */
const FILES: readonly { readonly seconds: number; readonly target?: number }[] = [
  { seconds: 300, target: 1 },
  { seconds: 60 },
  { seconds: 5 },
];

export function races(): Race[] {
  const folder = mkdtempSync(join(tmpdir(), 'cheby-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const [saved, output] = ['lowpass.json', 'filtered.wav'].map((name) => join(folder, name));
  const lowpass = cheby.design({ fs: 48000, pass: 1000, stop: 2000, ripple: 1, attenuation: 60 });
  writeFileSync(saved, cheby.emit(lowpass, 'json'));
  const effects = cheby.emit(lowpass, 'sox').trim().split(' ');

  return FILES.map(({ seconds, target }) => {
    const input = join(folder, `${seconds}.wav`);
    execFileSync('sox', [
      ...'-R -r 48k -c 2 -n -b 16'.split(' '),
      input,
      ...`synth ${seconds} noise noise gain -10`.split(' '),
    ]);
    return {
      title: `cheby filter: ${seconds} s of 16-bit stereo at 48 kHz, ${lowpass.sos.length} sections, file to file`,
      ours: asProcess('cheby', process.execPath, [COMMAND, 'filter', saved, input, '-o', output]),
      // cheby adds no dither, so SoX is spared it.
      rivals: [{ ...asProcess('SoX', 'sox', ['-D', input, output, ...effects]), target }],
      rounds: 10,
    };
  });
}
