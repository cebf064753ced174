import { cpus } from 'node:os';
import { runRace, type Suite } from './race.ts';
import { report } from './report.ts';

const SUITES: Readonly<Record<string, () => Promise<{ races: Suite }>>> = {
  design: () => import('./suites/design.ts'),
  response: () => import('./suites/response.ts'),
  command: () => import('./suites/command.ts'),
};

/** Gives the exit status: 1 if a target is missed, 2 for an unknown suite. */
async function main(asked: readonly string[]): Promise<number> {
  const known = Object.keys(SUITES);
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    console.error(`There is no suite "${unknown}". Choose from: ${known.join(', ')}.`);
    return 2;
  }
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}. Best round, per call.`);
  let misses = 0;
  for (const name of asked.length > 0 ? asked : known) {
    const { races } = await SUITES[name]();
    for (const race of await races()) {
      const { text, missed } = report(race, await runRace(race));
      console.log(`\n${text}`);
      misses += missed;
    }
  }
  console.log(`\nTargets missed: ${misses}`);
  return misses === 0 ? 0 : 1;
}

// Exiting closes the Python timer's input, which ends it too.
process.exit(await main(process.argv.slice(2)));
