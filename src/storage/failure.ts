import { existsSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { Refusal } from '../model/refusal';

/** What an action gives or, if it is refused, what is made of the reason. */
export function unlessRefused<T, U>(action: () => T, otherwise: (reason: string) => U): T | U {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return otherwise(error.message);
  }
}

/** The innermost line of our source in a stack. Maps are read only now, since Node's own use of them slows the start. */
function sourceLine(stack: string): string | undefined {
  for (const [, url, line, column] of stack.matchAll(/^ +at .*?(file:\S+):(\d+):(\d+)\)?$/gm)) {
    const file = new URL(`${url}.map`);
    if (!existsSync(file)) continue;
    const map = new SourceMap(JSON.parse(readFileSync(file, 'utf8')));
    const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
    if ('originalSource' in entry && entry.originalSource.startsWith('../src/'))
      return `${entry.originalSource.slice('../'.length)}:${entry.originalLine + 1}`;
  }
  return undefined;
}

/** One line: a refusal's own words, or else the fault and where in the source it arose. */
export function failureText(error: unknown, prefix = ''): string {
  if (error instanceof Refusal) return error.message;
  const place = error instanceof Error && sourceLine(error.stack ?? '');
  return `${prefix}unexpected failure: ${String(error)}${place ? ` (${place})` : ''}`;
}
