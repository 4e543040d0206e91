import { parentPort, workerData } from 'node:worker_threads';
import { render, type ExportJob } from '../../formats/render';
import { Refusal } from '../../model/refusal';

export type ExportMessage =
  { readonly share: number } | { readonly contents: string | Uint8Array } | { readonly refusal: string };

function tell(message: ExportMessage): void {
  parentPort?.postMessage(message);
}

try {
  tell({ contents: await render(workerData as ExportJob, (share) => tell({ share })) });
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  tell({ refusal: error.message });
}
