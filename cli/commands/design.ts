import { survey } from '../../src/analysis/survey.ts';
import { judge } from '../../src/analysis/verdict.ts';
import { ChebyError } from '../../src/error.ts';
import { checkName } from '../../src/spec/names.ts';
import { printable } from '../../src/spec/wording.ts';
import { checkIdentifier } from '../../src/target/identifier.ts';
import { headline } from '../../src/target/preamble.ts';
import { TARGET_NAMES, TARGETS, type TargetName, targetOfFile } from '../../src/target/targets.ts';
import { type Command, EXIT } from '../command.ts';
import { deliver, isFile } from '../io/output-file.ts';
import { remark } from '../io/terminal.ts';
import { obtainDesign } from '../obtain-design.ts';
import { designReport } from '../report/design-report.ts';
import { explainMiss } from '../report/miss.ts';
import { JSON_FLAG, OUTPUT_FLAG, specFlags } from '../spec-flags.ts';

interface DesignFlags {
  readonly emit?: string;
  readonly name?: string;
  readonly output?: string;
  readonly json?: true;
  readonly force?: true;
}

export const designCommand: Command<DesignFlags> = {
  name: 'design',
  summary: 'design a filter, judge it against its mask, and report or export it',
  operands: [['[file]', 'a saved design, used as stored unless a flag changes its spec; - is standard input']],
  flags: {
    'The filter': specFlags(),
    'The output': [
      {
        spelling: '--emit <target>',
        help: `${TARGET_NAMES.join(', ')} (default: from the ending of -o, else the report)`,
      },
      { spelling: '--name <name>', help: 'what to call the filter in code' },
      OUTPUT_FLAG,
      JSON_FLAG,
      { spelling: '--force', help: 'export coefficients even if they miss the mask' },
    ],
  },
  examples: [
    ['the least order that meets a mask', 'cheby design --fs 48k --pass 1k --stop 2k --ripple 1 --attenuation 60'],
    [
      'by order, from the half-power edge',
      'cheby design --family butter --band highpass --fs 1k --order 4 --cutoff 0.5',
    ],
    [
      'a hum notch, saved',
      'cheby design --family ellip --fs 1k --pass 45,55 --stop 49,51 --ripple 0.5 --attenuation 40 -o hum.json',
    ],
    ['that design, for SciPy', 'cheby design hum.json --emit scipy'],
  ],

  async run({ operands: [file], flags, terminal }) {
    const target = targetOf(flags);
    const name = flags.name === undefined ? undefined : checkIdentifier(flags.name);
    const obtained = await obtainDesign(file, flags, terminal);
    const { design } = obtained;
    const curve = survey(design.sos, design.fs);
    const verdict = judge(design.sos, design.fs, design.mask, curve);

    const released = verdict.meets || flags.force === true;
    const destination = released ? flags.output : undefined;
    if (target === undefined) {
      const colour = terminal.colour && !isFile(destination);
      deliver(terminal, destination, designReport(design, curve, verdict, { colour, coefficients: released }));
    } else if (released || flags.json) {
      deliver(terminal, destination, TARGETS[target].write({ design, verdict, target, name }));
    }

    if (!verdict.meets) {
      const withheld = released ? '' : ' Nothing was exported; --force does so anyway.';
      remark(terminal, `${await explainMiss(obtained, verdict)}${withheld}`);
      return EXIT.unmet;
    }
    if (isFile(destination))
      remark(terminal, `Wrote ${printable(destination)}: ${headline(design)}. It meets its mask.`);
    return EXIT.fine;
  },
};

/** What to write, or nothing for the report. */
function targetOf({ emit, json, output }: DesignFlags): TargetName | undefined {
  const asked = emit === undefined ? undefined : checkName('emit', emit, TARGET_NAMES);
  if (json && asked !== undefined && asked !== 'json') {
    throw new ChebyError('conflict', 'json', `--json and --emit ${asked} ask for different outputs. Drop one.`);
  }
  return json ? 'json' : (asked ?? targetOfFile(output ?? ''));
}
