import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import { shellPath } from '../../cli/tui/command-line.ts';
import { FRAME_END } from '../../cli/tui/screen/screen.ts';
import { COMMAND } from '../contenders.ts';
import { median, type Score, type Scorecard } from '../score.ts';

const ORDER_8 = '--fs 48k --order 8 --pass 1k --stop 2k --ripple 1 --attenuation 60';
const [LEFT, RIGHT] = ['\x1b[D', '\x1b[C'];
const KEYS = 200;
const HELD_KEYS = 500;
/** A keyboard repeats about this often. */
const REPEAT_MS = 33;
/** No frame for this long means that there is none to come. */
const QUIET_MS = 1000;

interface Designer {
  /** From its start to its first frame. */
  readonly startMs: number;
  /** Gives the milliseconds until the end of the next frame. */
  press(keys: string): Promise<number>;
  frames(): number;
  leave(): Promise<unknown>;
}

/** The built command on a pseudo-terminal, which util-linux's `script` provides. */
async function openDesigner(columns: number, rows: number): Promise<Designer> {
  const line = `stty cols ${columns} rows ${rows}; exec ${shellPath(process.execPath)} ${shellPath(COMMAND)} tui ${ORDER_8}`;
  const child = spawn('script', ['-qfec', line, '/dev/null'], {
    env: { PATH: process.env.PATH, TERM: 'xterm-256color' },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  let [frames, unread] = [0, ''];
  child.stdout.setEncoding('utf8').on('data', (chunk: string) => {
    const parts = (unread + chunk).split(FRAME_END);
    unread = parts.pop() ?? '';
    // Until Ink has drawn, a frame only blanks the screen.
    for (const _ of parts.filter((part) => part.includes('│'))) child.emit('frame', ++frames);
  });
  const press = async (keys: string): Promise<number> => {
    const start = performance.now();
    child.stdin.write(keys);
    await once(child, 'frame', { signal: AbortSignal.timeout(10_000) });
    return performance.now() - start;
  };
  const leave = (): Promise<unknown> => {
    child.stdin.write('\x03');
    return once(child, 'exit');
  };
  return { startMs: await press(''), press, frames: () => frames, leave };
}

/** The passband's edge goes ten steps down and back, so that every key gives a new design, verdict and chart. */
function nudge(index: number): string {
  return index % 20 < 10 ? LEFT : RIGHT;
}

async function scoresAt(columns: number, rows: number, atMost?: number): Promise<Scorecard> {
  const designer = await openDesigner(columns, rows);
  const times: number[] = [];
  for (let index = 0; index < KEYS; index++) {
    times.push(await designer.press(nudge(index)));
    await pause(Math.max(0, REPEAT_MS - times[index]));
  }
  const before = designer.frames();
  await designer.press(Array.from({ length: HELD_KEYS + 1 }, (_, index) => nudge(index)).join(''));
  await pause(QUIET_MS);
  const scores: Score[] = [
    { name: 'key to finished frame, median', value: median(times), unit: 'ms', atMost },
    { name: 'the same, 9 in 10 within', value: times.toSorted((a, b) => a - b)[0.9 * KEYS], unit: 'ms' },
    { name: `frames for ${HELD_KEYS} keys at once`, value: designer.frames() - before, atMost: 3 },
    { name: 'start to first frame', value: designer.startMs, unit: 'ms' },
  ];
  await designer.leave();
  return { title: `cheby tui at order 8 and ${columns} by ${rows}, in colour`, scores };
}

export async function scorecards(): Promise<Scorecard[]> {
  return [await scoresAt(80, 24, 50), await scoresAt(160, 50)];
}
