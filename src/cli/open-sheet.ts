import type { Leadsheet } from '../model/leadsheet/leadsheet';
import { loadLeadsheet } from '../storage/leadsheet-file';
import { reportDiagnostics } from './report';

/** Loads a leadsheet for a command, printing whatever is wrong with it. */
export function openSheet(path: string): Leadsheet {
  const { sheet, diagnostics } = loadLeadsheet(path);
  reportDiagnostics(path, diagnostics);
  return sheet;
}
