import type { Command } from '../command.ts';
import { checkCommand } from './check.ts';
import { compareCommand } from './compare.ts';
import { designCommand } from './design.ts';
import { filterCommand } from './filter.ts';
import { ladderCommand } from './ladder.ts';
import { plotCommand } from './plot.ts';
import { prototypeCommand } from './prototype.ts';
import { tuiCommand } from './tui.ts';

/** In the order of the help. */
export const COMMANDS: readonly Command[] = [
  designCommand,
  prototypeCommand,
  checkCommand,
  filterCommand,
  compareCommand,
  plotCommand,
  ladderCommand,
  tuiCommand,
];
