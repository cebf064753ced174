import { existsSync, fstatSync, ftruncateSync, type Stats, statSync, writeSync } from 'node:fs';
import { ChebyError } from '../../src/error.ts';
import { fileError } from '../io/file-error.ts';
import { createPending, isFile, type PendingFile } from '../io/output-file.ts';
import { type Terminal, writeAll } from '../io/terminal.ts';
import type { Sink } from './job.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Ends a job whose reader has gone, as `head` does. It is no failure. */
export class ReaderLeft extends Error {}

export interface Output extends Sink {
  commit(): Promise<void>;
  /** Harmless after `commit`. */
  discard(): void;
}

/** The file that `-o` named, or standard output. `input` is the file being read. */
export function openOutput(path: string | undefined, terminal: Terminal, input: Stats): Output {
  if (isFile(path)) return fileOutput(path);
  return terminal.descriptors ? standardOutput(terminal.descriptors.out, input) : textOutput(terminal);
}

/** The draft is made at the first write, so that until then a signal ends the process at once, with nothing to tidy. */
function fileOutput(path: string): Output {
  let file: PendingFile | undefined;
  const unlisten = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  };
  const discard = (): void => {
    file?.discard();
    unlisten();
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  const opened = (): PendingFile => {
    if (file) return file;
    // A pipe or a device has no draft, and may block in a call that only an unheeded signal can end.
    if (!isSpecial(path)) for (const signal of SIGNALS) process.on(signal, interrupt);
    file = createPending(path);
    return file;
  };
  return {
    isTerminal: false,
    async write(data) {
      put(opened().descriptor, data, path);
      await hearSignals();
    },
    rewrite: (position, bytes) => overwrite(opened().descriptor, position, bytes, path),
    async commit() {
      await hearSignals();
      opened().commit();
    },
    discard,
  };
}

function standardOutput(descriptor: number, input: Stats): Output {
  const stats = fstatSync(descriptor);
  if (stats.isFile() && stats.ino === input.ino && stats.dev === input.dev) {
    const remedy = 'To replace a file with its filtered self, name it with -o.';
    throw new ChebyError('conflict', 'output', `Standard output is the input file. ${remedy}`);
  }
  return {
    isTerminal: stats.isCharacterDevice() && process.stdout.isTTY === true,
    write: async (data) => put(descriptor, data, 'the output'),
    // Behind earlier contents, our positions are not the file's.
    rewrite: (position, bytes) => stats.size === 0 && overwrite(descriptor, position, bytes, 'the output'),
    commit: async () => {},
    discard() {},
  };
}

function textOutput(terminal: Terminal): Output {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  return {
    isTerminal: false,
    write: async (data) => terminal.out(typeof data === 'string' ? data : decoder.decode(data, { stream: true })),
    rewrite: () => false,
    commit: async () => {},
    discard() {},
  };
}

function put(descriptor: number, data: Uint8Array | string, name: string): void {
  if (!writeAll(descriptor, typeof data === 'string' ? Buffer.from(data) : data, name)) throw new ReaderLeft();
}

function overwrite(descriptor: number, position: number, bytes: Uint8Array, name: string): boolean {
  try {
    const before = fstatSync(descriptor);
    if (!before.isFile()) return false;
    writeSync(descriptor, bytes, 0, bytes.length, position);
    if (fstatSync(descriptor).size === before.size) return true;
    // A file opened by >> takes every write at its end.
    ftruncateSync(descriptor, before.size);
    return false;
  } catch (error) {
    throw fileError(error, 'write', name);
  }
}

function isSpecial(path: string): boolean {
  return existsSync(path) && !statSync(path).isFile();
}

/** Signal handlers run only when the event loop turns. */
function hearSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
