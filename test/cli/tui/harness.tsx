import { PassThrough } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { render } from 'ink-testing-library';
import { onTestFinished } from 'vitest';
import { paletteFor } from '../../../cli/report/layout.ts';
import { commandFor } from '../../../cli/tui/command-line.ts';
import { App } from '../../../cli/tui/components/app.tsx';
import { readKeys } from '../../../cli/tui/screen/keys.ts';
import { Session } from '../../../cli/tui/session.ts';
import { startingState } from '../../../cli/tui/start.ts';
import { pickedField } from '../../../cli/tui/state/fields.ts';
import { soundRecipeOf } from '../../../cli/tui/state/present.ts';
import { answerInTime } from '../../../cli/tui/work/slow-jobs.ts';

export const [UP, DOWN, RIGHT, LEFT] = ['A', 'B', 'C', 'D'].map((letter) => `\x1b[${letter}`);
export const [SHIFT_RIGHT, SHIFT_LEFT, SHIFT_TAB, PAGE_DOWN] = ['\x1b[1;2C', '\x1b[1;2D', '\x1b[Z', '\x1b[6~'];
export const [ENTER, TAB, BACKSPACE] = ['\r', '\t', '\x7f'];
export const pasted = (text) => `\x1b[200~${text}\x1b[201~`;

const SILENT = { out() {}, err() {}, colour: false };

/** `--fs 48k --double-root` as commander would hand it over. */
function flagsOf(line) {
  const camel = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  return Object.fromEntries(
    [...line.matchAll(/--(\S+)(?: (?!--)(\S+))?/g)].map(([, name, value]) => [camel(name), value ?? true]),
  );
}

export function stateFor(line = '', { file = undefined, columns = 80, rows = 24 } = {}) {
  return startingState({ file, flags: flagsOf(line), destination: {} }, { columns, rows }, SILENT);
}

/** The designer, with slow jobs held until `finish` so that a test sees the states between. */
export async function designer(line = '', options = {}) {
  const lanes = [];
  const session = new Session(await stateFor(line, options), (deliver) => {
    const lane = { deliver, job: undefined, want: (job) => Object.assign(lane, { job }), close() {} };
    lanes.push(lane);
    return lane;
  });
  const input = new PassThrough();
  readKeys(input, (key) => session.press(key));
  onTestFinished(() => session.close());

  const tui = {
    session,
    get state() {
      return session.latest;
    },
    get flags() {
      return commandFor(soundRecipeOf(session.latest)).slice(1).join(' ');
    },
    jobs: () => lanes.flatMap(({ job }) => job ?? []),
    /** The keys arrive in one chunk. */
    async type(...keys) {
      input.write(keys.join(''));
      await turn();
      await turn();
    },
    async escape() {
      session.press({ name: 'escape' });
      await turn();
    },
    async pick(id) {
      for (let tries = 0; pickedField(session.latest).id !== id; tries++) {
        if (tries > 25) throw new Error(`The form has no ${id}.`);
        session.press({ name: 'down' });
      }
      await turn();
    },
    async set(id, text) {
      await tui.pick(id);
      await tui.type(text, ENTER);
    },
    async finish(kinds = undefined) {
      const next = () => lanes.find(({ job }) => job && (kinds?.includes(job.kind) ?? true));
      for (let lane = next(); lane; lane = next()) {
        const { job } = lane;
        lane.job = undefined;
        // A worker's messages are copies.
        lane.deliver(job, structuredClone(await answerInTime(structuredClone(job))));
        await turn();
      }
    },
    frame: (output = {}) => frameOf(session.latest, output),
  };
  return tui;
}

export function frameOf(state, output = {}) {
  const still = { subscribe: () => () => {}, snapshot: () => state };
  const { lastFrame, unmount } = render(<App session={still} output={{ palette: paletteFor(false), ...output }} />);
  const frame = lastFrame();
  const expanded = output.standIns?.expand(frame) ?? frame;
  unmount();
  return expanded;
}

/** The words of the form's pane, whatever lines they are broken over. */
export const formText = (frame) =>
  frame
    .split('\n')
    .map((line) => /^│([^│]*)│/.exec(line)?.[1] ?? '')
    .join(' ')
    .replace(/ +/g, ' ');

export const curveOf = (frame) => frame.replace(/[^\u2801-\u28ff\n]/g, '');
