import type { ReactNode } from 'react';
import { isOverTime } from '../../../src/plot/names.ts';
import { printable } from '../../../src/spec/wording.ts';
import { beginsValue } from '../state/bindings.ts';
import { pickedField } from '../state/fields.ts';
import { isUnsaved } from '../state/present.ts';
import { shadows } from '../state/reducer.ts';
import type { ExportDialog, State } from '../state/state.ts';
import { textOf } from '../state/text-edit.ts';
import { viewOf } from '../state/viewing.ts';
import { firstFitting, type Line, span } from '../text/lines.ts';
import { Rows } from './rows.tsx';

/** Where there is no room for all, those of the highest rank go first. */
type Hint = readonly [keys: string, meaning: string, rank?: number];

interface Prompt {
  readonly question?: string;
  readonly hints: readonly (Hint | false)[];
}

const LETTERS: Readonly<Record<string, string>> = { l: 'log', p: 'pin', f: 'fili', s: 'save' };
const LAST_RANK = 9;
const LONGEST_PATH = 28;

/** The keys that apply, after the question if one is being asked. */
export function Footer({ state }: { readonly state: State }): ReactNode {
  const { question, hints } = promptOf(state);
  const upTo = (most: number): Line => [
    ...(question === undefined ? [] : [span(` ${question} `, 'pending')]),
    ...hints
      .filter((hint) => hint !== false)
      .filter(([, , rank = 0]) => rank <= most)
      .flatMap(([keys, meaning], index) => [span(`${index ? '  ' : ' '}${keys}`, 'key'), span(` ${meaning}`, 'dim')]),
  ];
  const wordings = Array.from({ length: LAST_RANK + 1 }, (_, dropped) => upTo(LAST_RANK - dropped));
  return <Rows lines={[firstFitting(wordings, state.size.columns)]} width={state.size.columns} height={1} />;
}

function promptOf(state: State): Prompt {
  const { dialog, entry } = state;
  if (dialog?.kind === 'help') return { hints: [['Esc', 'back']] };
  if (dialog?.kind === 'leave') {
    return {
      question: isUnsaved(state) ? 'Leave with unsaved changes?' : 'Leave?',
      hints: [
        ['y', 'leave'],
        ['n', 'stay'],
        ['s', 'save and leave', 2],
        dialog.mayBeValue && ['15', 'go on to q15', 1],
      ],
    };
  }
  if (dialog) return exportPrompt(dialog);
  if (entry === undefined) return { hints: designerHints(state) };
  const text = textOf(entry);
  const { choices } = pickedField(state);
  return {
    hints: [
      ['Enter', 'set'],
      ['Esc', 'cancel'],
      shadows(state, text) && [text, `again: ${LETTERS[text]}`],
      choices !== undefined && ['', choices.join(' '), 1],
    ],
  };
}

function designerHints(state: State): (Hint | false)[] {
  const view = viewOf(state);
  const { blank, option } = pickedField(state);
  const letter = (key: string, rank: number): Hint | false => !beginsValue(state, key) && [key, LETTERS[key], rank];
  return [
    ['↑↓', 'field'],
    ['←→', 'nudge'],
    blank !== undefined && state.options[option] !== undefined && ['Bksp', blank, option === 'order' ? 2 : 8],
    ['Tab', 'view'],
    view !== undefined && ['[ ]', 'cursor', 4],
    view !== undefined && ['z Z', 'zoom', 5],
    view !== undefined && !isOverTime(view) && letter('l', 7),
    view !== undefined && letter('p', 6),
    view !== undefined && letter('f', 7),
    state.past.length > 0 && ['u', 'undo', 3],
    state.future.length > 0 && ['r', 'redo', 4],
    letter('s', 1),
    ['x', 'export', 1],
    ['?', 'help'],
    ['q', 'quit'],
  ];
}

function exportPrompt({ kind, stage, path }: ExportDialog): Prompt {
  const file = printable(textOf(path).trim());
  const short = file.length > LONGEST_PATH ? `…${file.slice(1 - LONGEST_PATH)}` : file;
  switch (stage) {
    case 'editing': {
      const exporting = kind === 'export';
      return {
        hints: [
          exporting && ['↑↓', 'target'],
          exporting && ['Tab', 'file or name', 1],
          ['PgUp PgDn', 'scroll', 2],
          ['Enter', exporting ? 'write' : 'save'],
          ['Esc', 'cancel'],
        ],
      };
    }
    case 'misses':
      return {
        question: 'It misses its mask. Write it anyway?',
        hints: [
          ['y', 'write'],
          ['n', 'back'],
        ],
      };
    case 'exists':
      return {
        question: `${short} exists. Overwrite it?`,
        hints: [
          ['y', 'overwrite'],
          ['n', 'back'],
        ],
      };
    default:
      return { question: 'It will be written when it is ready.', hints: [['Esc', 'cancel']] };
  }
}
