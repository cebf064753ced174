import { LADDER_FILTER_OPTIONS, MAX_LADDER_ORDER } from '../../src/spec/ladder-spec.ts';
import type { Command } from '../command.ts';
import type { LadderFlags } from '../run-ladder.ts';
import { JSON_FLAG, OUTPUT_FLAG, specFlags } from '../spec-flags.ts';

const ORDER_HELP = `the prototype's order, 1 to ${MAX_LADDER_ORDER}, which is the number of arms`;

export const ladderCommand: Command<LadderFlags> = {
  name: 'ladder',
  summary: 'synthesize a doubly terminated LC ladder, and judge the circuit',
  operands: [],
  flags: {
    'The filter (with no edge, it is normalised to 1 rad/s)': specFlags(LADDER_FILTER_OPTIONS).map((flag) =>
      flag.spelling.startsWith('--order') ? { ...flag, help: ORDER_HELP } : flag,
    ),
    'The circuit': [
      { spelling: '--impedance <ohms>', help: "the source's resistance, and where possible the load's (default: 1)" },
      { spelling: '--dual', help: 'start with a series arm, in place of a shunt one' },
      { spelling: '--element-tolerance <percent>', help: 'of every L and C, for the sensitivity figure (default: 1)' },
    ],
    'The output': [
      { spelling: '--emit <target>', help: 'spice or json (default: from the ending of -o, else the report)' },
      OUTPUT_FLAG,
      JSON_FLAG,
      { spelling: '--force', help: 'give the values even if they miss the mask' },
    ],
  },
  examples: [
    ["a ladder of the article's Table 3", 'cheby ladder --family cheby2 --order 5 --ripple 1 --attenuation 50'],
    [
      'a harmonic filter for 50 Ω, as a netlist',
      'cheby ladder --family ellip --pass 7.3M --stop 14M --ripple 0.1 --attenuation 50 --impedance 50 -o filter.cir',
    ],
  ],

  run: async (invocation) => (await import('../run-ladder.ts')).runLadder(invocation),
};
