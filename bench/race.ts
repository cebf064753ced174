/** One way of doing a job. */
export interface Contender {
  readonly name: string;
  /** Does the job this many times, and gives the seconds that took. */
  time(calls: number): number | Promise<number>;
}

export interface Rival extends Contender {
  /** The least ratio of this rival's time to ours that is wanted. */
  readonly target?: number;
}

export interface Race {
  readonly title: string;
  readonly ours: Contender;
  readonly rivals: readonly Rival[];
  /** Fewer than the default suit a job that takes seconds. */
  readonly rounds?: number;
}

export type Suite = () => readonly Race[] | Promise<readonly Race[]>;

/** Seconds a call. Other work on the machine only ever adds time, so the best round is the steadier figure. */
export interface Timing {
  readonly best: number;
  readonly median: number;
}

const ROUNDS = 40;
/** Short enough that some rounds fit in one time slice of a busy machine. */
const ROUND_SECONDS = 0.002;
const WARM_UP_SECONDS = 0.3;

/** Our timing, then each rival's. All take turns, so that all meet the same load. */
export async function runRace({ ours, rivals, rounds = ROUNDS }: Race): Promise<Timing[]> {
  const lanes: { contender: Contender; calls: number; seconds: number[] }[] = [];
  for (const contender of [ours, ...rivals]) lanes.push({ contender, calls: await warmUp(contender), seconds: [] });
  for (let round = 0; round < rounds; round++) {
    for (const { contender, calls, seconds } of lanes) seconds.push((await contender.time(calls)) / calls);
  }
  return lanes.map(({ seconds }) => {
    const sorted = seconds.toSorted((a, b) => a - b);
    return { best: sorted[0], median: sorted[sorted.length >> 1] };
  });
}

/** Lets compilers and caches settle, and finds how many calls fill a round. */
async function warmUp(contender: Contender): Promise<number> {
  let calls = 1;
  for (let spent = 0; spent < WARM_UP_SECONDS; ) {
    const seconds = await contender.time(calls);
    spent += seconds;
    if (seconds < ROUND_SECONDS) calls = Math.ceil(calls * Math.min(2, ROUND_SECONDS / seconds));
  }
  return calls;
}
