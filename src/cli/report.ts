import { formatDiagnostic, lostSomething, type Diagnostic } from '../model/notation/diagnostic';
import { plainText } from '../model/plain-text';
import { Refusal } from '../model/refusal';

const BAD_INPUT = 1;
export const BAD_USAGE = 2;

/** One line on standard error. */
export function say(message: string): void {
  process.stderr.write(`${plainText(message)}\n`);
}

/** Prints a file's problems. Anything dropped makes it bad input, even though the rest is used. */
export function reportDiagnostics(path: string, diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) say(formatDiagnostic(path, diagnostic));
  if (lostSomething(diagnostics)) process.exitCode = BAD_INPUT;
}

export function reportFailure(error: unknown): void {
  say(error instanceof Refusal ? error.message : `improvisor: unexpected failure: ${String(error)}`);
  process.exitCode = BAD_INPUT;
}

/** Puts a file's name before a refusal that came from code which knows no files. */
export function aboutFile(path: string, error: unknown): unknown {
  return error instanceof Refusal ? new Refusal(`${path}: ${error.message}`) : error;
}

/** Works through a batch, in which one bad file does not stop the others. */
export async function forEachFile(
  paths: readonly string[],
  work: (path: string) => void | Promise<void>,
): Promise<void> {
  for (const path of paths) {
    try {
      await work(path);
    } catch (error) {
      reportFailure(
        error instanceof Refusal ? error : new Refusal(`${path}: unexpected failure: ${String(error)}`),
      );
    }
  }
}
