import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { ChebyError } from '../../src/error.ts';
import { fileError } from './file-error.ts';
import { type Terminal, writeAll } from './terminal.ts';

/** A file being written. Nothing appears at its path until `commit`. */
export interface PendingFile {
  readonly descriptor: number;
  commit(): void;
  /** Leaves the path as it was. Harmless after `commit`. */
  discard(): void;
}

interface Move {
  readonly draft: string;
  readonly destination: string;
  /** Whether a file is already there. */
  readonly replaces: boolean;
}

/** Prints a result, or writes it to the file that `-o` named. */
export function deliver(terminal: Terminal, path: string | undefined, text: string): void {
  if (isFile(path)) writeWhole(path, text);
  else terminal.out(text);
}

export function isFile(path: string | undefined): path is string {
  return path !== undefined && path !== '-';
}

export function writeWhole(path: string, text: string): void {
  const file = createPending(path);
  try {
    writeAll(file.descriptor, Buffer.from(text));
    file.commit();
  } finally {
    file.discard();
  }
}

/** A file is written beside its place and renamed over it. A device or a pipe cannot be, and is written directly. */
export function createPending(path: string): PendingFile {
  if (path === '') throw new ChebyError('invalid', 'output', '-o needs the name of a file.');
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return pending(path, openSync(path, 'w'));
    if (existing) accessSync(path, constants.W_OK);
    // Writing through a link keeps the link.
    const destination = existing ? realpathSync(path) : path;
    const draft = join(dirname(destination), `.cheby-${process.pid}-${Date.now()}.tmp`);
    const descriptor = openSync(draft, 'wx');
    if (existing) fchmodSync(descriptor, existing.mode);
    return pending(path, descriptor, { draft, destination, replaces: existing !== undefined });
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}

function pending(path: string, descriptor: number, move?: Move): PendingFile {
  let open = true;
  const close = (): void => {
    if (open) closeSync(descriptor);
    open = false;
  };
  return {
    descriptor,
    commit() {
      try {
        // A power cut must not lose both the old file and the new.
        if (move?.replaces) fsyncSync(descriptor);
        close();
        if (move) renameSync(move.draft, move.destination);
      } catch (error) {
        throw fileError(error, 'write', path);
      }
    },
    discard() {
      close();
      if (move) rmSync(move.draft, { force: true });
    },
  };
}
