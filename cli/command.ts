import type { Terminal } from './io/terminal.ts';

export const EXIT = { fine: 0, unmet: 1, badInput: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

export interface Flag {
  /** As commander spells it: `-o, --output <file>`. */
  readonly spelling: string;
  readonly help: string;
  /** Whether it may be given several times, each adding a value. */
  readonly repeats?: boolean;
}

/** What was typed for each flag, by its name in camel case. */
export type FlagValues = Readonly<Record<string, string | readonly string[] | true | undefined>>;

export interface Invocation<Flags = FlagValues> {
  readonly operands: readonly (string | undefined)[];
  readonly flags: Flags & FlagValues;
  readonly terminal: Terminal;
}

/** A subcommand. Whatever is heavy is imported inside `run`, so that the others do not pay for it. */
export interface Command<Flags = FlagValues> {
  readonly name: string;
  readonly summary: string;
  /** `[file]` or `<file>`, with its help. */
  readonly operands: readonly (readonly [spelling: string, help: string])[];
  /** Flags under their headings in the help. */
  readonly flags: Readonly<Record<string, readonly Flag[]>>;
  readonly examples: readonly (readonly [purpose: string, command: string])[];
  run(invocation: Invocation<Flags>): Promise<ExitStatus>;
}
