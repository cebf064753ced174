import type { State } from '../state/state.ts';
import type { Extent } from './layout.ts';
import { fitted, type Line, paragraph, span, widthOf } from './lines.ts';
import { hintLine, promptOf } from './prompt.ts';

/** A card's border and padding, on both sides. */
const MARGINS = 6;

/** A pane's lines. A question that holds everything up stands in their middle, where it cannot be missed. */
export function underQuestion(state: State, lines: readonly Line[], pane: Extent): readonly Line[] {
  const { question, blocks, hints } = promptOf(state);
  if (question === undefined || !blocks) return lines;
  const [width, height] = [pane.width - 2, pane.height - 2];
  const words = [...paragraph(question, width - MARGINS, 'title'), [], hintLine(hints, width - MARGINS)];
  const inner = Math.max(...words.map(widthOf));
  const edge = (text: string): Line => [span(text, 'warning')];
  const rule = '─'.repeat(inner + MARGINS - 2);
  const indent = span(' '.repeat(Math.max(0, width - inner - MARGINS) >> 1));
  const card = [
    [],
    edge(`╭${rule}╮`),
    ...words.map((line) => [...edge('│  '), ...fitted(line, inner), ...edge('  │')]),
    edge(`╰${rule}╯`),
    [],
  ].map((line) => [indent, ...line]);
  const top = (height - card.length) >> 1;
  return Array.from({ length: height }, (_, row) => card[row - top] ?? faded(lines[row] ?? []));
}

export function faded(line: Line): Line {
  return line.map(({ text }) => span(text, 'dim'));
}
