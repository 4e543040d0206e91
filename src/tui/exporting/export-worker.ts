import { parentPort, workerData } from 'node:worker_threads';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { Refusal } from '../../model/refusal';
import type { ExportOptions, FormatName } from './formats';
import { render } from './render';

export interface ExportJob {
  readonly sheet: Leadsheet;
  readonly format: FormatName;
  readonly options: ExportOptions;
}

export type ExportMessage =
  { readonly share: number } | { readonly contents: string | Uint8Array } | { readonly refusal: string };

function tell(message: ExportMessage): void {
  parentPort?.postMessage(message);
}

const { sheet, format, options } = workerData as ExportJob;
try {
  tell({ contents: await render(sheet, format, options, (share) => tell({ share })) });
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  tell({ refusal: error.message });
}
