import { once } from 'node:events';
import { loadDefinitions } from '../storage/vocabulary';
import { printStaff } from '../tui/staff/print-staff';
import { lookOf } from '../tui/terminal/style';
import { openSheet, openVocabulary } from './open';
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
    staff: 'compact' as const,
    labels: 'none' as const,
    vocabulary: openVocabulary(vocab, loadDefinitions),
  };
  await forEachFile(files, async (path) => {
    for (const text of printStaff(openSheet(path), printing))
      if (!stdout.write(text)) await once(stdout, 'drain');
  });
}
