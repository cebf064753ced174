import { csv } from './csv.ts';
import { json } from './json.ts';
import { matlab } from './matlab.ts';
import { scipy } from './scipy.ts';
import type { Target } from './target.ts';

export const TARGETS = { json, csv, scipy, matlab } as const satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;
export const TARGET_NAMES: readonly TargetName[] = Object.keys(TARGETS) as TargetName[];

/** The target that a file's name asks for, if any. */
export function targetOfFile(path: string): TargetName | undefined {
  const lowerCase = path.toLowerCase();
  return TARGET_NAMES.find((name) => TARGETS[name].extensions.some((extension) => lowerCase.endsWith(extension)));
}
