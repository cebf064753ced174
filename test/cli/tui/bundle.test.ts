import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

test('only the designer loads Ink and React, and only cheby tui loads the designer', () => {
  const using = (pattern) =>
    readdirSync('dist/bin').filter(
      (file) => /js$/.test(file) && pattern.test(readFileSync(`dist/bin/${file}`, 'utf8')),
    );
  expect(using(/"(ink-box|react\.fragment|yoga-layout)"/)).toEqual(['cli-tui-run-tsx.mjs']);
  expect(using(/importModule\("\.\/cli-tui-run|from ?"\.\/cli-tui-run/)).toEqual(['command.js']);
});
