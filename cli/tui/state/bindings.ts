import { open } from './exporting.ts';
import { askedIn, pickedField, wordsOf } from './fields.ts';
import { clear, nudge, pick, redo, undo } from './form.ts';
import { isUnsaved } from './present.ts';
import type { State } from './state.ts';
import { offered } from './text-edit.ts';
import { moveCursor, pin, resetView, toggleScale, turn, zoom } from './viewing.ts';

/** How many columns a coarse move of the cursor takes. */
const LONG_MOVE = 8;

/** What each key does while nothing is being typed or asked. */
export const BINDINGS: Readonly<Record<string, (state: State) => State>> = {
  up: (state) => pick(state, -1),
  down: (state) => pick(state, 1),
  left: (state) => nudge(state, { direction: -1, coarse: false }),
  right: (state) => nudge(state, { direction: 1, coarse: false }),
  'shift-left': (state) => nudge(state, { direction: -1, coarse: true }),
  'shift-right': (state) => nudge(state, { direction: 1, coarse: true }),
  '<': (state) => nudge(state, { direction: -1, coarse: true }),
  '>': (state) => nudge(state, { direction: 1, coarse: true }),
  enter: (state) => ({ ...state, entry: offered(askedIn(pickedField(state), state.options) ?? '') }),
  backspace: clear,
  delete: clear,
  u: undo,
  r: redo,
  'ctrl-r': redo,

  tab: (state) => turn(state, 1),
  'shift-tab': (state) => turn(state, -1),
  l: toggleScale,
  '[': (state) => moveCursor(state, -1),
  ']': (state) => moveCursor(state, 1),
  '{': (state) => moveCursor(state, -LONG_MOVE),
  '}': (state) => moveCursor(state, LONG_MOVE),
  z: (state) => zoom(state, 1),
  Z: (state) => zoom(state, -1),
  escape: resetView,
  p: pin,
  P: (state) => ({ ...state, pins: [], fili: false, pinning: false }),
  f: (state) => ({ ...state, fili: !state.fili }),

  s: (state) => open(state, 'save'),
  'ctrl-s': (state) => open(state, 'save'),
  x: (state) => open(state, 'export'),
  '?': (state) => ({ ...state, dialog: { kind: 'help' }, scroll: 0 }),
  q: leave,
};

/** Whether a key begins a word that the picked row takes, and so is typed there in place of being a command. */
export function beginsValue(state: State, key: string): boolean {
  return key.length === 1 && wordsOf(pickedField(state)).some((word) => word.startsWith(key));
}

function leave(state: State): State {
  const mayBeValue = beginsValue(state, 'q');
  return mayBeValue || isUnsaved(state)
    ? { ...state, dialog: { kind: 'leave', mayBeValue } }
    : { ...state, left: true };
}
