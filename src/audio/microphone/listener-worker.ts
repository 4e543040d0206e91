// The thread on which a take is listened to, since the network would hold up the tuner.
import { parentPort, workerData } from 'node:worker_threads';
import { openListener, type ListenerOptions } from '../listening/listener';

export type ListenerOrder =
  { readonly type: 'player' | 'band'; readonly samples: Float32Array } | { readonly type: 'finish' };

export interface ListenerWorkerData extends ListenerOptions {
  /** Counts the player's samples that have been listened to. */
  readonly done: Int32Array;
}

const { done, ...options } = workerData as ListenerWorkerData;
const listener = await openListener(options);
parentPort?.on('message', (order: ListenerOrder) => {
  if (order.type === 'finish') parentPort?.postMessage(listener.finish());
  else if (order.type === 'band') listener.hearBand(order.samples);
  else {
    listener.hear(order.samples);
    Atomics.add(done, 0, order.samples.length);
  }
});
