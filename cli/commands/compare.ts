import { ChebyError } from '../../src/error.ts';
import { type Command, EXIT } from '../command.ts';
import { deliver, isFile } from '../io/output-file.ts';
import { isSameFile } from '../io/same-file.ts';
import { remark } from '../io/terminal.ts';
import { obtainDesign } from '../obtain-design.ts';
import { explainMiss } from '../report/miss.ts';
import { JSON_FLAG, specFlags } from '../spec-flags.ts';

interface CompareFlags {
  readonly input?: string;
  readonly column?: readonly string[];
  readonly output?: string;
  readonly json?: true;
}

export const compareCommand: Command<CompareFlags> = {
  name: 'compare',
  summary: "set a design beside fili's nearest and the other families",
  operands: [['[file]', 'a saved design, used as stored unless a flag changes its spec; - is standard input']],
  flags: {
    'The filter': specFlags(),
    'The output': [
      { spelling: '--input <file>', help: 'a WAV or CSV file to run through each row, into the folder -o' },
      { spelling: '--column <name>', help: 'a column or channel of --input to filter; may repeat', repeats: true },
      { spelling: '-o, --output <path>', help: 'a file for the report; with --input, a folder' },
      JSON_FLAG,
    ],
  },
  examples: [
    ['a saved design', 'cheby compare lowpass.json'],
    ['which family suits a mask', 'cheby compare --fs 48k --pass 1k --stop 2k --ripple 1 --attenuation 60'],
    ['a recording through each, to listen to', 'cheby compare lowpass.json --input speech.wav -o heard'],
  ],

  async run({ operands: [file], flags, terminal }) {
    const { input, output, column: columns } = flags;
    checkFlags(flags, file);
    const obtained = await obtainDesign(file, flags, terminal);
    const { compareWithFili, comparisonJson, comparisonReport } = await import('../compare/report.ts');
    const comparison = await compareWithFili(obtained.design);

    if (input !== undefined && output !== undefined) {
      const { audition } = await import('../compare/audition.ts');
      await audition(comparison, { input, folder: output, columns }, terminal);
    }
    const destination = input === undefined ? output : undefined;
    const colour = terminal.colour && !isFile(destination);
    const text = flags.json ? comparisonJson(comparison) : comparisonReport(comparison, obtained.design, colour);
    deliver(terminal, destination, text);

    const { verdict } = comparison.rows[0];
    if (verdict.meets) return EXIT.fine;
    remark(terminal, await explainMiss(obtained, verdict));
    return EXIT.unmet;
  },
};

function checkFlags({ input, output, column }: CompareFlags, file: string | undefined): void {
  if (isFile(file) && isFile(output) && isSameFile(file, output)) {
    throw new ChebyError('conflict', 'output', 'The comparison would replace the design. Give -o another name.');
  }
  if (input !== undefined && (!isFile(output) || output === '')) {
    throw new ChebyError('missing', 'output', '--input gives a file for each row. Name their folder with -o.');
  }
  if (input === undefined && column !== undefined) {
    throw new ChebyError('missing', 'input', '--column chooses from a signal. Name its file with --input.');
  }
}
