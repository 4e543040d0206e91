import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** A folder with Impro-Visor's `leadsheets/` and `My.voc`; without it, the bundled files are measured. */
const corpus = resolve(process.env.IMPROVISOR_CORPUS ?? '../shared/corpus');
export const CORPUS = existsSync(corpus) ? corpus : undefined;

export function leadsheetFiles() {
  const folder = join(CORPUS ?? resolve('.'), 'leadsheets');
  return readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.ls'))
    .sort()
    .map((file) => join(folder, file));
}

export function percentile(values, percent) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.max(0, Math.ceil((sorted.length * percent) / 100) - 1)];
}

/** Prints a figure beside its target, and fails the run if it misses. */
export function report(name, value, unit, { least = -Infinity, most = Infinity } = {}) {
  const met = value >= least && value <= most;
  const target = [least > -Infinity && `≥ ${least}`, most < Infinity && `≤ ${most}`]
    .filter(Boolean)
    .join(', ');
  console.log(
    `  ${name.padEnd(62)}${value.toFixed(2).padStart(9)} ${unit.padEnd(4)} ${target}${met ? '' : '  MISSED'}`,
  );
  if (!met) process.exitCode = 1;
}
