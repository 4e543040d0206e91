import { randomInt } from 'node:crypto';
import { lostSomething } from '../model/notation/diagnostic';
import { writeLeadsheet } from '../model/notation/write-leadsheet';
import { Refusal } from '../model/refusal';
import { withChoruses } from '../model/solo/choruses';
import { loadLeadsheet, saveLeadsheet } from '../storage/leadsheet-file';
import { openVocabulary } from './open-vocabulary';
import { aboutFile, reportDiagnostics, say } from './report';
import type { SoloFlags } from './solo';

/** Short enough to type again. */
const SEEDS = 100_000;

export function writeSolo(file: string, { choruses, seed, output, vocab }: SoloFlags): void {
  const { sheet, diagnostics } = loadLeadsheet(file);
  reportDiagnostics(file, diagnostics);
  if (lostSomething(diagnostics))
    throw new Refusal(`${file}: no solo was written, since part of the file could not be read`);
  const vocabulary = openVocabulary(vocab);
  const used = seed ?? randomInt(SEEDS);
  const result = naming(file, () => withChoruses(vocabulary, sheet, choruses, used));
  if (output === undefined) process.stdout.write(writeLeadsheet(result));
  else saveLeadsheet(output, result);
  if (seed === undefined) say(`--seed ${used} gives this solo again`);
}

function naming<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw aboutFile(file, error);
  }
}
