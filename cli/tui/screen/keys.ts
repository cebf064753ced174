import { emitKeypressEvents, type Interface, type Key as Keypress } from 'node:readline';

export interface Key {
  /** A character as it is, or else `left`, `shift-left`, `ctrl-c`, `enter`, `paste` and so on. */
  readonly name: string;
  /** What it types. */
  readonly text?: string;
}

/** How long a lone Escape waits for the rest of a sequence, which a slow link can split. */
const ESCAPE_WAIT_MS = 80;
/** Ctrl with these letters sends the codes from 1 up. */
const CONTROLS = 'abcdefghijklmnopqrstuvwxyz';
const ESCAPE = '\x1b';

/**
 * Calls back once for each key, however the bytes are chunked, and gives the way to stop. Ink's own reader takes a run
 * of letters as one key, and a paste as keys.
 */
export function readKeys(input: NodeJS.ReadableStream, press: (key: Key) => void): () => void {
  let pasted: string | undefined;
  const listener = (_: string | undefined, keypress: Keypress): void => {
    if (keypress.name === 'paste-start') pasted = '';
    else if (pasted === undefined || (keypress.ctrl && keypress.name === 'c')) {
      pasted = undefined;
      for (const key of keysOf(keypress)) press(key);
    } else if (keypress.name === 'paste-end') {
      press({ name: 'paste', text: pasted });
      pasted = undefined;
    } else pasted += keypress.sequence;
  };
  emitKeypressEvents(input, { escapeCodeTimeout: ESCAPE_WAIT_MS } as unknown as Interface);
  input.on('keypress', listener);
  return () => input.off('keypress', listener);
}

/** Escape and a key close behind it look like Alt with that key. Nothing here uses Alt, so they are two keys. */
function keysOf({ sequence = '', name = '', ctrl, shift, meta }: Keypress): Key[] {
  const [, escapes = '', rest = ''] = /^(\p{Cc}*?)((?:\p{Cc}[[O].+)|.)$/su.exec(sequence) ?? [];
  const before = [...escapes].filter((each) => each === ESCAPE).map(() => ({ name: 'escape' }));
  if (rest === ESCAPE) return [...before, { name: 'escape' }];
  if (/^\P{Cc}$/u.test(rest)) return [...before, { name: rest, text: rest }];
  if (name === 'return' || name === 'enter') return [...before, { name: 'enter' }];
  // Terminals differ in which modifiers they pass on with an arrow, so any of them is Shift.
  const modified = shift || ctrl || (meta && before.length === 0);
  if (modified && ['left', 'right', 'tab'].includes(name)) return [...before, { name: `shift-${name}` }];
  const letter = name.length > 1 || rest.length > 1 ? undefined : CONTROLS[rest.charCodeAt(0) - 1];
  return [...before, { name: letter === undefined ? name : `ctrl-${letter}` }];
}
