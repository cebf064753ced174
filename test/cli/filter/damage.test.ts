import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WavReader } from '../../../cli/io/wav/reader.ts';
import { ChebyError } from '../../../src/index.ts';
import { bodyOf, chunk, fmt, riff } from '../../support/wav.ts';
import { filterer, WIRE } from './harness.ts';

const filter = filterer();
const place = fc.noBias(fc.nat(1e6));
const extras = fc.array(
  fc
    .tuple(fc.constantFrom('LIST', 'bext', 'iXML', 'abcd'), fc.uint8Array({ maxLength: 9 }))
    .map(([id, body]) => chunk(id, body)),
  { maxLength: 2 },
);
const files = fc
  .record({
    bits: fc.constantFrom(8, 16, 24, 32),
    channels: fc.integer({ min: 1, max: 5 }),
    extensible: fc.boolean(),
    bytes: fc.uint8Array({ minLength: 20, maxLength: 90 }),
    before: extras,
    after: extras,
  })
  .map(({ bits, channels, extensible, bytes, before, after }) => {
    const data = bytes.subarray(bytes.length % ((channels * bits) / 8));
    return riff([
      fmt({ bits, channels, valid: extensible ? bits : undefined }),
      ...before,
      chunk('data', data),
      ...after,
    ]);
  });

function forAll(numRuns, ...rest) {
  return fc.assert(fc.asyncProperty(...rest), { seed: 1999, numRuns, endOnFailure: true });
}

/** The samples' bytes or the refusal, as read from a file or from a pipe. */
async function read(bytes, seekable) {
  const source = {
    name: 'it',
    size: seekable ? bytes.length : undefined,
    position: 0,
    async read(into) {
      const count = bytes.copy(into, 0, source.position);
      source.position += count;
      return count;
    },
  };
  try {
    const reader = await WavReader.open(source);
    const block = new Uint8Array(3 * reader.head.format.frameBytes);
    const pieces = [];
    do pieces.push(Buffer.from(await reader.read(block)));
    while (pieces.at(-1).length > 0);
    await reader.tail();
    return Buffer.concat(pieces);
  } catch (error) {
    if (!(error instanceof ChebyError)) throw error;
    expect(error.message).not.toMatch(/NaN|undefined|\p{Cc}/u);
    return error.message;
  }
}

function spoiled(file, edits) {
  const bytes = Buffer.from(file);
  for (const [at, patch] of edits) bytes.set(patch.slice(0, bytes.length - (at % bytes.length)), at % bytes.length);
  return bytes;
}

const patches = fc.oneof(
  fc.uint8Array({ minLength: 1, maxLength: 4 }),
  fc.constantFrom([0, 0, 0, 0], [255, 255, 255, 255]),
);
const edits = fc.array(fc.tuple(place, patches), { minLength: 1, maxLength: 3 });

test('a sound file comes through a wire byte for byte', () =>
  forAll(60, files, async (file) => {
    expect((await filter(WIRE, file)).output).toEqual(file);
  }));

test('a file cut anywhere is called truncated, unless all its samples are there', () =>
  forAll(600, files, place, fc.boolean(), async (file, at, seekable) => {
    const result = await read(file.subarray(0, at % file.length), seekable);
    if (typeof result === 'string') expect(result).toContain('truncated');
    else expect(result).toEqual(bodyOf(file, 'data'));
  }));

test('a spoiled file is read or refused, alike from a file and a pipe', () =>
  forAll(1000, files, edits, async (file, changes) => {
    const bytes = spoiled(file, changes);
    const [whole, piped] = [await read(bytes, true), await read(bytes, false)];
    if (typeof whole === 'string') expect(piped).toBeTypeOf('string');
    else expect(piped).toEqual(whole);
  }));

test('the command refuses a spoiled file in one line, or writes one that it reads again unchanged', () =>
  forAll(150, files, edits, async (file, changes) => {
    const { status, err, output } = await filter(WIRE, spoiled(file, changes));
    if (status === 0) expect((await filter(WIRE, output)).output).toEqual(output);
    else expect({ status, err }).toEqual({ status: 2, err: expect.stringMatching(/^cheby: .+\n$/) });
  }));
