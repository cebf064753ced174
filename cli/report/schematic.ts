import type { LadderArm } from '../../src/ladder/ladder.ts';

/** Equally wide pieces of the signal's path, the shunt parts and the ground. */
type Piece = readonly [path: string, shunt: string, ground: string];

const LINE_WIDTH = 80;
const BREAK: Piece = ['┄', ' ', '┄'];

/** The ladder from source to load, cut into strips that fit a terminal, with a key to its signs. */
export function schematic(arms: readonly LadderArm[]): string[] {
  const pieces = [
    across('V1', '┌', '└'),
    along('RS'),
    ...arms.map(({ position, wiring }) => (position === 'series' ? along(wiring) : across(wiring, '┬', '┴'))),
    across('RL', '┐', '┘'),
  ];
  const strips: Piece[] = [['', '', '']];
  for (const piece of pieces) {
    const strip = strips[strips.length - 1];
    if (strip[0].length + piece[0].length < LINE_WIDTH) strips[strips.length - 1] = joined(strip, piece);
    else strips.splice(-1, 1, joined(strip, BREAK), joined(BREAK, piece));
  }
  const signs = [
    ['‖', 'in parallel'],
    ['+', 'in series'],
  ].filter(([sign]) => arms.some(({ wiring }) => wiring.includes(sign)));
  const key = signs.map(([sign, meaning]) => `${sign} is ${meaning}`).join(', and ');
  return [...strips.flatMap((strip, index) => (index === 0 ? strip : ['', ...strip])), ...(key ? [key] : [])].map(
    (line) => line.trimEnd(),
  );
}

function along(label: string): Piece {
  const path = `─[${label}]─`;
  return [path, ' '.repeat(path.length), '─'.repeat(path.length)];
}

/** A corner has no wire on its outer side. */
function across(label: string, top: string, bottom: string): Piece {
  const box = `[${label}]`;
  const [before, after] = [Math.floor((box.length - 1) / 2), Math.ceil((box.length - 1) / 2)];
  const [left, right] = [top === '┌' ? ' ' : '─', top === '┐' ? ' ' : '─'];
  const rail = (junction: string): string => left.repeat(before + 1) + junction + right.repeat(after);
  return [rail(top), ` ${box}`, rail(bottom)];
}

function joined(left: Piece, right: Piece): Piece {
  return [left[0] + right[0], left[1] + right[1], left[2] + right[2]];
}
