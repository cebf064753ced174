import { existsSync, statSync } from 'node:fs';

/** Whether two paths lead to one file, by whatever links or spelling. */
export function isSameFile(first: string, second: string): boolean {
  if (!existsSync(first) || !existsSync(second)) return false;
  const [a, b] = [first, second].map((path) => statSync(path, { bigint: true }));
  return a.isFile() && a.dev === b.dev && a.ino === b.ino;
}
