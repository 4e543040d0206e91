import { Option, type Command } from 'commander';
import { distinctStyles, inStyle, unknownStyleNote } from '../model/band/style/find-style';
import type { Leadsheet } from '../model/leadsheet/leadsheet';
import { plainText } from '../model/plain-text';
import { loadStyles, personalStylesFolder, type LoadedStyles } from '../storage/styles';
import { wholeNumber } from './options';
import { say } from './report';

export interface BandFlags {
  readonly style?: string;
  readonly seed?: number;
}

const MOST_SHOWN = 5;

export function styleOption(): Option {
  return new Option('--style <name|file>', 'play in this style throughout; "improvisor styles" lists them');
}

export function bandSeedOption(): Option {
  return new Option('--seed <n>', 'another performance by the band').argParser(wholeNumber(0, 2 ** 32 - 1));
}

/** Loads the styles for a command, printing whatever had to be left out. */
export function openStyles(asked: string | undefined): LoadedStyles {
  const loaded = loadStyles(asked);
  loaded.problems.slice(0, MOST_SHOWN).forEach(say);
  if (loaded.problems.length > MOST_SHOWN) say('more was left out of styles; "improvisor check" lists it');
  return loaded;
}

/** The sheet in the chosen style, if there is one. Otherwise says what stands in for an unknown one. */
export function styled(name: string, sheet: Leadsheet, { styles, chosen }: LoadedStyles): Leadsheet {
  if (chosen) return inStyle(sheet, chosen);
  const note = unknownStyleNote(styles, sheet);
  if (note) say(`${name}: warning: ${note}`);
  return sheet;
}

function listStyles(): void {
  const { styles, problems } = loadStyles();
  problems.forEach(say);
  const all = distinctStyles(styles);
  const width = Math.min(24, Math.max(...all.map(({ name }) => name.length)));
  for (const { name, comments, aliases } of all) {
    const also = aliases.length > 0 ? ` (also ${aliases.join(', ')})` : '';
    process.stdout.write(`${plainText(`${name.padEnd(width)}  ${comments}${also}`.trimEnd())}\n`);
  }
  if (process.stdout.isTTY) say(`Your own .sty files go in ${personalStylesFolder()}`);
}

export function addStyles(program: Command): void {
  program.command('styles').description("list the band's styles, and your own").action(listStyles);
}
