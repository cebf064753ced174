import type { ReactNode } from 'react';
import { pickedField } from '../state/fields.ts';
import { statusOf } from '../state/present.ts';
import type { State } from '../state/state.ts';
import { tabsOf, viewOf } from '../state/viewing.ts';
import { faded, underQuestion } from '../text/card.ts';
import { layoutOf } from '../text/layout.ts';
import { firstFitting, type Line, paragraph, span, widthOf } from '../text/lines.ts';
import { remedyOf } from '../text/miss.ts';
import { pageOf, windowOf } from '../text/pages.ts';
import { chartHints, hintLine } from '../text/prompt.ts';
import { answerTo, chartJob, filiJob, sketchOf } from '../work/wanted.ts';
import { indented, Pane } from './pane.tsx';

const DRAWING = 'drawing…';
const SKETCH = 'the ideal, until the fit is done';

/** The chart or table of the present tab. What is out of date is dimmed, and its border says so. */
export function ViewPane({ state }: { readonly state: State }): ReactNode {
  const { view, chart } = layoutOf(state);
  const page = windowOf(pageOf(state), state.scroll);
  const drawn = chartLines(state, chart.width);
  const picture = Array.from({ length: chart.height }, (_, row) => drawn[row] ?? []);
  const lines = [...picture, ...indented(page.lines)];
  const lag = lagOf(state);
  const outdated = lag !== undefined && lag !== SKETCH && lag !== DRAWING;
  const caption = captionOf(state, lag, page.place, view.width - 4);
  return (
    <Pane
      title={tabBar(state, view.width - 4)}
      lines={underQuestion(state, outdated ? lines.map(faded) : lines, view)}
      caption={caption}
      keys={hintLine(chartHints(state), view.width - 4 - (caption.length > 0 ? widthOf(caption) + 3 : 0))}
      {...view}
    />
  );
}

/** The most pressing remark, and then the place in a table or the zoom, if there is room for both. */
function captionOf(state: State, lag: string | undefined, place: Line, width: number): Line {
  const meaning = state.justPicked && !layoutOf(state).explains && span(pickedField(state).help);
  const remark = state.notice ?? lag ?? (meaning || (filiCaption(state) ?? remedyCaption(state, width)));
  const view = viewOf(state);
  const zoom = view && state.zooms[view];
  const rest = place.length > 0 || !zoom ? place : [span(`zoom ${2 ** zoom.level}×`, 'dim')];
  if (remark === undefined) return rest;
  const first = typeof remark === 'string' ? span(remark, 'warning') : remark;
  return rest.length > 0 ? firstFitting([[first, span('  '), ...rest], [first]], width) : [first];
}

function lagOf(state: State): string | undefined {
  const { is } = statusOf(state);
  const job = chartJob(state);
  if (is === 'impossible') return 'the last good design';
  const drawn = job !== undefined && answerTo(state, job) !== undefined;
  if (is === 'working') return drawn && sketchOf(state) ? SKETCH : 'the last design, until this one is done';
  return job && !drawn ? DRAWING : undefined;
}

function chartLines(state: State, width: number): readonly Line[] {
  const { value, fault } = state.answers.chart ?? {};
  if (fault) return indented(paragraph(fault.message, width - 2, 'bad'));
  return value !== undefined && value.view === viewOf(state) ? value.lines : [];
}

function filiCaption(state: State): string | undefined {
  const job = filiJob(state);
  const answer = answerTo(state, job);
  return job && (answer?.value?.summary ?? answer?.fault?.message ?? "searching fili's settings…");
}

function remedyCaption(state: State, width: number): string | undefined {
  const remedy = remedyOf(state);
  return remedy === undefined || remedy.length <= width ? remedy : 'Press ? for why it misses, and what would help.';
}

/** As many tabs as fit, with the present one among them. */
function tabBar(state: State, width: number): Line {
  const tabs = tabsOf(state);
  const present = tabs.indexOf(state.tab);
  const bar = (from: number, to: number, gap: string): Line =>
    [
      ...(from > 0 ? [span('‹', 'dim')] : []),
      ...tabs.slice(from, to).map((tab) => (tab === state.tab ? span(`[${tab}]`, 'key') : span(tab, 'dim'))),
      ...(to < tabs.length ? [span('›', 'dim')] : []),
    ].flatMap((tab, index) => (index === 0 ? [tab] : [span(gap), tab]));
  const narrower = tabs.map((_, dropped) => {
    const from = Math.max(0, Math.min(dropped, present + 2 - (tabs.length - dropped), present));
    return bar(from, from + tabs.length - dropped, ' ');
  });
  return firstFitting([bar(0, tabs.length, '  '), ...narrower], width);
}
