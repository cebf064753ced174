import { fstatSync, writeSync } from 'node:fs';
import { fileError } from './file-error.ts';

/** Where a command's words go. Tests pass their own. */
export interface Terminal {
  out(text: string): void;
  err(text: string): void;
  /** Whether standard output is a terminal that wants colour. */
  readonly colour: boolean;
  /** The process's own streams, for output that is not text. */
  readonly descriptors?: { readonly out: number; readonly err: number };
}

const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;
const FULL_PIPE_WAIT_MS = 2;

/** The process's own streams. It writes to their descriptors, since opening `process.stdout` takes longer than a design. */
export function processTerminal(): Terminal {
  const onTerminal = fstatSync(STANDARD_OUTPUT).isCharacterDevice() && process.stdout.isTTY === true;
  return {
    out: (text) => (onTerminal ? process.stdout.write(text) : writeAll(STANDARD_OUTPUT, Buffer.from(text))),
    err: (text) => (onTerminal ? process.stderr.write(text) : writeAll(STANDARD_ERROR, Buffer.from(text))),
    colour: onTerminal && !process.env.NO_COLOR && process.env.TERM !== 'dumb',
    descriptors: { out: STANDARD_OUTPUT, err: STANDARD_ERROR },
  };
}

/** One line on standard error. */
export function remark(terminal: Terminal, message: string): void {
  terminal.err(`cheby: ${message}\n`);
}

/** Writes every byte, waiting while a pipe is full. A reader that has left, as `head` does, is no error, but gives false. */
export function writeAll(descriptor: number, bytes: Uint8Array, name: string = 'the output'): boolean {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE') return false;
      if (code !== 'EAGAIN') throw fileError(error, 'write', name);
      pause();
    }
  }
  return true;
}

/** Gives the other end of a non-blocking pipe a moment. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FULL_PIPE_WAIT_MS);
}
