import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cheby, chebyJson, scratchFolder } from './harness.ts';

const scratch = scratchFolder();
const HEADLINE = 'ladder --family cheby2 --order 5 --pass 1M --ripple 1 --attenuation 50 --impedance 50';

test("the report has the verdict, a schematic and Table 3's values scaled to 50 Ω and 1 MHz", async () => {
  const { status, out } = await cheby(HEADLINE);
  expect(status).toBe(0);
  expect(out).toMatch(/^MEETS its mask/m);
  expect(out).toMatch(/\[RS\]─+┬─+\[L2 ‖ C2\]/);
  expect(out).toMatch(/C1 +1\.2036\d nF/);
  expect(out).toMatch(/L2 +9\.2599\d µH/);
});

test('a long ladder is drawn in strips that fit a terminal', async () => {
  const { out } = await cheby('ladder --family ellip --order 9 --pass 1M,2M --ripple 0.1 --attenuation 80');
  expect(Math.max(...out.split('\n').map((line) => line.length))).toBeLessThanOrEqual(80);
  expect(out.match(/\[[^\]]+\]/g)).toHaveLength(9 + 3);
});

test("the netlist follows from -o's ending, and its command regenerates it", async () => {
  await cheby(`${HEADLINE} --dual -o`, scratch('filter.cir'));
  const netlist = readFileSync(scratch('filter.cir'), 'utf8');
  expect(netlist).toMatch(/^V1 in 0 .*AC 1$/m);
  expect(netlist).toMatch(/^RL out 0 5e\+1$/m);
  expect((await cheby(/Regenerate: cheby (.*)/.exec(netlist)[1])).out).toBe(netlist);
});

test('an even Chebyshev gives its unequal terminations, and points to the modified family', async () => {
  expect((await cheby('ladder --order 4 --ripple 0.5 --impedance 600ohm')).out).toMatch(
    /600 Ω and 302\.411 Ω.*cheby1-mod/s,
  );
  expect(await chebyJson('ladder --family cheby1-mod --order 4 --ripple 0.5')).toMatchObject({ loadResistance: 1 });
});

test.each([
  ['1k', 1000],
  ['75ohm', 75],
  ['50R', 50],
  ['4k7', 4700],
  ['4R7', 4.7],
  ['4,7k', 4700],
  ['1Meg', 1e6],
])('--impedance %s is %f Ω', async (typed, ohms) => {
  expect(await chebyJson(`ladder --order 1 --ripple 1 --impedance ${typed}`)).toMatchObject({ sourceResistance: ohms });
});

test('a microwave edge is reported in GHz', async () => {
  expect((await cheby('ladder --order 3 --ripple 1 --pass 2.4G')).out).toContain('DC to 2.4 GHz');
});

test('a shape that allows an odd order is raised to it, and the note names a flag that combines', async () => {
  const { out } = await cheby('ladder --family cheby2 --double-root --pass 1M --stop 1.8M --ripple 1 --attenuation 62');
  expect(out).toMatch(/raised from 8 to 9.*--rolloff 2/s);
});

test.each([
  ['--family ellip --order 6 --flat 2 --ripple 1 --attenuation 50', 1, /Use --rolloff 2\.$/m],
  ['--family cheby2 --pass 1M --stop 1.2M --ripple 1 --attenuation 40', 1, /dB\. The mask's transition is too narrow/],
  ['--family butter --pass 1M --stop 1.01M --ripple 1 --attenuation 80', 2, /limited to 40, and this mask needs more/],
  ['--family butter --pass 1M --stop 1.2M --ripple 1 --attenuation 80', 2, /limited to 40, and this mask needs 55/],
  ['--order 200 --ripple 1', 2, /limited to 40/],
  ['--family cheby2 --order 42 --attenuation 50', 2, /limited to 40/],
  ['--order 3 --ripple 1 --impedance 50,75', 2, /not one resistance/],
  ['--family cheby2 --order 6 --attenuation 50', 1, /cheby2-mod/],
  ['--family ellip --order 6 --ripple 1 --attenuation 50', 1, /--rolloff 2/],
  ['--family cheby2 --order 9 --ripple 1 --attenuation 50', 1, /58\.57 dB/],
  ['--order 3 --pass 1M --stop 2M --ripple 1 --attenuation 50 --emit spice', 1, /too high at 2 MHz.*Raise --order/],
  ['--ripple 1', 2, /--order is missing/],
  ['--order 41 --ripple 1', 2, /limited to 40/],
  ['--order 3 --ripple 1 --band bandpass', 2, /two edges/],
  ['--order 3 --ripple 1 --impedance 0', 2, /--impedance must be from/],
  ['--order 3 --ripple 1 --pass 1e300', 2, /out of range/],
  ['--order 3 --ripple 1 --element-tolerance 100', 2, /from 0 to 50 percent/],
  ['--order 3 --ripple 1 --emit c', 2, /spice or json/],
])('%s exits %i', async (flags, status, message) => {
  expect(await cheby(`ladder ${flags}`)).toEqual({ status, out: '', err: expect.stringMatching(message) });
});
