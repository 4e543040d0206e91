import { parentPort } from 'node:worker_threads';
import { failureText } from '../../storage/failure';
import type { LineJob } from '../staff/view';
import { encodePicture } from '../terminal/encode-picture';
import type { Picture } from '../terminal/pictures';
import { rasterise } from './rasterise';

export type EngravingMessage = { picture: Picture } | { refusal: string };

async function answer(job: LineJob): Promise<EngravingMessage> {
  try {
    return { picture: encodePicture(await rasterise(job), job.graphics) };
  } catch (error) {
    return { refusal: failureText(error) };
  }
}

parentPort?.on(
  'message',
  (job: LineJob) => void answer(job).then((message) => parentPort?.postMessage(message)),
);
