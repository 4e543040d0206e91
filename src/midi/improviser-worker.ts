// The thread that live/improviser.ts starts.
import { workerData } from 'node:worker_threads';
import { improvise } from '../model/advice/improvise';
import type { Commission, Studio } from './live/improviser';

const { vocabulary, port, finished } = workerData as Studio;

port.on('message', ({ sheet, span, seed }: Commission) => {
  port.postMessage(improvise(vocabulary, sheet, 0, span, seed));
  Atomics.add(finished, 0, 1);
  Atomics.notify(finished, 0);
});
