import type { ReactNode } from 'react';

import { askedIn, chosenIn, type Field, fieldsOf, pickedField } from '../state/fields.ts';
import { isUnsaved, recipeOf, statusOf } from '../state/present.ts';
import { completed } from '../state/set-value.ts';
import type { State } from '../state/state.ts';
import { type TextEdit, textOf, typed } from '../state/text-edit.ts';
import { layoutOf } from '../text/layout.ts';
import { editLine, firstFitting, fitted, type Line, paragraph, span, widthOf } from '../text/lines.ts';
import { missLines } from '../text/miss.ts';
import { around, indented, Pane } from './pane.tsx';

/** The specification, with the library's message under the row that it is about. */
export function FormPane({ state }: { readonly state: State }): ReactNode {
  const { form } = layoutOf(state);
  const [width, rows] = [form.width - 2, form.height - 2];
  const fields = fieldsOf(state.options);
  const picked = fields.findIndex(({ id }) => id === pickedField(state).id);
  const { message, row: blamed } = complaintOf(state, fields, picked);
  const complaint = indented(message === undefined ? [] : paragraph(`✗ ${message}`, width - 1, 'bad'));

  const lines = fields.flatMap((field, row) => [
    fieldLine(state, field, width, { picked: row === picked, blamed: row === blamed && complaint.length > 0 }),
    ...(row === blamed ? complaint : []),
  ]);
  const first = picked + (blamed < picked ? complaint.length : 0);
  const shown = around(lines, [first, Math.max(first, blamed + complaint.length)], rows);
  const advice = adviceOn(state, fields[picked], width - 2, rows - lines.length - 1);
  const mark = isUnsaved(state) ? 'unsaved' : recipeOf(state).file !== undefined ? 'as stored' : undefined;
  const title = [span('Filter', 'title'), ...(mark ? [span(` · ${mark}`, isUnsaved(state) ? 'warning' : 'dim')] : [])];
  const caption = shown.at(-1) === lines.at(-1) ? [] : [span('↓ more', 'dim')];
  return <Pane title={title} lines={[...shown, [], ...indented(advice)]} caption={caption} {...form} />;
}

/** It goes under the field that the library names, unless that one is on auto, and so not to blame. */
function complaintOf(state: State, fields: readonly Field[], picked: number): { message?: string; row: number } {
  const status = statusOf(state);
  if (state.refusal !== undefined || status.is !== 'impossible') return { message: state.refusal, row: picked };
  const { option, message } = status.fault;
  const isAbout = ({ option: own }: Field): boolean => own === option || new RegExp(`--${own}\\b`).test(message);
  const named = fields.findLastIndex((field) => field.option === option);
  return { message, row: named < 0 || isAbout(fields[picked]) ? picked : named };
}

function fieldLine(state: State, field: Field, width: number, is: { picked: boolean; blamed: boolean }): Line {
  const label = span(`${is.picked ? '▸' : ' '}${field.label} `, is.blamed ? 'bad' : is.picked ? 'key' : 'plain');
  const room = width - label.text.length - 1;
  const entry = state.dialog?.kind === 'leave' && state.dialog.mayBeValue ? typed('q') : state.entry;
  const value = is.picked && entry ? entryLine(entry, field, room) : valueLine(state, field, room, is.picked);
  return [
    label,
    span(' '.repeat(Math.max(0, room - widthOf(value)))),
    ...fitted(value, Math.min(room, widthOf(value))),
  ];
}

/** With the rest of the word that Enter would take. */
function entryLine(entry: TextEdit, field: Field, room: number): Line {
  const text = textOf(entry);
  return [...editLine(entry, room), span(completed(field, text)?.slice(text.length) ?? '', 'dim')];
}

function valueLine(state: State, field: Field, room: number, picked: boolean): Line {
  const asked = askedIn(field, state.options);
  const chosen = statusOf(state).is === 'current' ? chosenIn(field, state.good.design) : undefined;
  const text = asked ?? (chosen === undefined ? `${field.blank}` : `${field.blank} ${chosen}`);
  const value = span(text, picked ? 'picked' : asked === undefined ? 'dim' : 'title');
  const unit = field.unit && (asked ?? chosen) ? ` ${field.unit}` : '';
  return firstFitting([[value, span(unit, 'dim')], [value]], room);
}

/** Whole paragraphs, as far as there are rows for them: what would mend a miss, and what the picked field means. */
function adviceOn(state: State, field: Field, width: number, rows: number): Line[] {
  const choices = field.choices ? ` ${field.choices.join(', ')}.` : '';
  const paragraphs = [missLines(state, width), paragraph(`${field.help}${choices}`, width, 'dim')];
  const lines: Line[] = [];
  for (const each of paragraphs) if (each.length > 0 && lines.length + each.length <= rows) lines.push(...each, []);
  return lines;
}
