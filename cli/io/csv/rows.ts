import Papa from 'papaparse';
import { BYTE_ORDER_MARK, type ByteText, legible } from './bytes.ts';
import { LABELLED, partArrivals, partLabels } from './serial.ts';

/** A space stands for any run of spaces and tabs, and the empty string for a file of one column. */
export type Separator = string;

/** One record, as places in the text that it came from. */
export interface Row {
  readonly text: ByteText;
  /** Where it begins in the file, from 1. */
  readonly line: number;
  /** The start and the end of each cell, inside its padding and its quotes. */
  readonly bounds: readonly number[];
}

export interface Rows {
  readonly rows: readonly Row[];
  /** How much of the text they cover. */
  readonly length: number;
  /** The line that follows them. */
  readonly nextLine: number;
  /** Why they stop short: a quote that the text does not close, or one that is followed by more of its cell. */
  readonly fault?: 'open' | 'stray';
}

const NO_SEPARATOR = '\x1f';
const QUOTE = 0x22;
const APOSTROPHE = 0x27;

/** Splits whole lines into rows. Papa Parse finds the cells, and their lengths give their places. */
export function splitRows(text: ByteText, separator: Separator, firstLine: number): Rows {
  const delimiter = separator === LABELLED ? ' ' : separator || NO_SEPARATOR;
  const parted = partArrivals(text, delimiter);
  const plain = regular(separator === LABELLED ? partLabels(parted) : parted, delimiter, firstLine === 1);
  const { data, errors } = Papa.parse<string[]>(plain, { delimiter, newline: '\n' });
  const count = errors[0]?.row ?? data.length;
  const rows: Row[] = [];
  let at = 0;
  let nextLine = firstLine;
  for (let index = 0; index < count && at < plain.length; index++) {
    const line = nextLine++;
    const bounds: number[] = [];
    for (const value of data[index]) {
      let start = at;
      let end = at + value.length;
      if (plain.charCodeAt(at) === QUOTE) {
        end += 1 + occurrences(value, '"');
        nextLine += occurrences(value, '\n');
        for (at = end + 1; at < plain.length && plain[at] !== delimiter && plain[at] !== '\n'; ) at++;
        // `regular` may have moved either quote across padding.
        bounds.push(text.indexOf('"', start) + 1, text.indexOf('"', end));
      } else {
        at = end;
        while (start < end && isPadding(plain.charCodeAt(start))) start++;
        while (start < end && isPadding(plain.charCodeAt(end - 1))) end--;
        if (isInApostrophes(plain, start, end)) bounds.push(start + 1, end - 1);
        else if (start < end || delimiter !== ' ') bounds.push(start, end);
      }
      at++;
    }
    rows.push({ text, line, bounds });
  }
  const fault = errors.length === 0 ? undefined : errors[0].code === 'MissingQuotes' ? 'open' : 'stray';
  return { rows, length: Math.min(at, text.length), nextLine, fault };
}

/**
 * The text as the parser needs it, at the same length: one line end (a CR before it is padding), no byte-order mark,
 * and no padding before an opening quote.
 */
function regular(text: ByteText, delimiter: string, startsFile: boolean): ByteText {
  let plain = startsFile && text.startsWith(BYTE_ORDER_MARK) ? `   ${text.slice(BYTE_ORDER_MARK.length)}` : text;
  plain = plain.replace(/\r(?!\r?\n)/g, '\n');
  if (delimiter === ' ') return plain.replaceAll('\t', ' ');
  if (!plain.includes(' "')) return plain;
  return plain.replace(/( +)("(?!"))?/g, (run, spaces: string, quote: string | undefined, at: number) =>
    quote && (at === 0 || plain[at - 1] === delimiter || plain[at - 1] === '\n') ? quote + spaces : run,
  );
}

function isPadding(code: number): boolean {
  return code === 0x20 || code === 0x09 || code === 0x0d;
}

/** As PhysioNet and Python quote. Such a cell cannot hold the separator, since a lone apostrophe is common in text. */
function isInApostrophes(text: ByteText, start: number, end: number): boolean {
  return text.charCodeAt(start) === APOSTROPHE && end > start + 1 && text.charCodeAt(end - 1) === APOSTROPHE;
}

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

export function isQuoted(text: ByteText, cellStart: number): boolean {
  return text.charCodeAt(cellStart - 1) === QUOTE;
}

/** Whether the file ends in this row, without a line end. */
export function isUnfinished({ text, bounds }: Row): boolean {
  return !/[\r\n]/.test(text.slice(bounds.at(-1)));
}

export function widthOf({ bounds }: Row): number {
  return bounds.length / 2;
}

/** A cell as a person reads it. One that the row lacks is empty, as are the zeros and Ctrl-Z that may end a file. */
export function cellOf({ text, bounds }: Row, column: number): string {
  if (2 * column >= bounds.length) return '';
  const start = bounds[2 * column];
  const cell = legible(text.slice(start, bounds[2 * column + 1])).trim();
  if (/^\p{Cc}*$/u.test(cell)) return '';
  return isQuoted(text, start) ? cell.replaceAll('""', '"') : cell;
}

export function cellsOf(row: Row): string[] {
  return Array.from({ length: widthOf(row) }, (_, column) => cellOf(row, column));
}
