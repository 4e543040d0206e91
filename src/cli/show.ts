import { once } from 'node:events';
import type { Command } from 'commander';
import { loadDefinitions } from '../storage/vocabulary';
import { printStaff } from '../tui/staff/print-staff';
import { lookOf } from '../tui/terminal/style';
import { openSheet, openVocabulary } from './open';
import { asciiOption, vocabOption, wholeNumber } from './options';
import { forEachFile } from './report';

export interface ShowFlags {
  readonly width?: number;
  readonly ascii?: boolean;
  readonly vocab?: readonly string[];
}

export async function showStaff(
  files: readonly string[],
  { width, ascii = false, vocab }: ShowFlags,
): Promise<void> {
  const { stdout } = process;
  const printing = {
    width: width ?? Math.max(20, stdout.columns || 80),
    look: lookOf(ascii),
    styled: stdout.isTTY === true,
    vocabulary: openVocabulary(vocab, loadDefinitions),
  };
  await forEachFile(files, async (path) => {
    for (const text of printStaff(openSheet(path).sheet, printing))
      if (!stdout.write(text)) await once(stdout, 'drain');
  });
}

export function addShow(program: Command): void {
  program
    .command('show')
    .description('print a leadsheet as a text staff')
    .argument('<file...>', 'leadsheets (.ls)')
    .option('--width <columns>', "how wide; the terminal's width, or 80", wholeNumber(20, 2000))
    .addOption(asciiOption())
    .addOption(vocabOption())
    .action(showStaff);
}
