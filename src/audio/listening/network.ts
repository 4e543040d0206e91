// Runs Spotify's basic-pitch network, on the keys that an instrument can play.
import { readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { setWasmPaths } from '@tensorflow/tfjs-backend-wasm';
import { loadGraphModelSync, type GraphModel } from '@tensorflow/tfjs-converter';
import * as tf from '@tensorflow/tfjs-core';
import { NETWORK_FRAMES, NETWORK_SAMPLES, type Network } from '../../model/listening/frames';
import type { PitchRange } from '../../model/theory/range';
import { bundledFolder } from '../../storage/places';

/** The spectrum has three bins to a semitone, from the piano's lowest A. */
const [LOWEST_KEY, KEY_BINS, SPECTRUM_BINS] = [21, 3, 309];
const HIGHEST_KEY = 108;
/** Each bin is seen with the octave below it and its first seven harmonics, which are this many bins away. */
const HARMONICS = [0.5, 1, 2, 3, 4, 5, 6, 7].map((harmonic) =>
  Math.round(12 * KEY_BINS * Math.log2(harmonic)),
);
/** The keys on each side of a key that bear on it much. */
const NEIGHBOURS = 6;
const PREFIX = 'StatefulPartitionedCall/model_1/';

let loading: Promise<GraphModel<tf.io.IOHandlerSync>> | undefined;

async function loadModel(): Promise<GraphModel<tf.io.IOHandlerSync>> {
  const folder = bundledFolder('dist');
  // Otherwise it prints advice about other builds of TensorFlow.
  tf.enableProdMode();
  setWasmPaths(folder + sep);
  await tf.setBackend('wasm');
  const graph = JSON.parse(readFileSync(join(folder, 'basic-pitch.json'), 'utf8')) as tf.io.ModelJSON;
  return loadGraphModelSync([graph, new Uint8Array(readFileSync(join(folder, 'basic-pitch.bin'))).buffer]);
}

function withHarmonics(spectrum: ArrayLike<number>, firstBin: number, bins: number): tf.Tensor4D {
  const stacked = new Float32Array(NETWORK_FRAMES * bins * HARMONICS.length);
  for (let frame = 0, at = 0; frame < NETWORK_FRAMES; frame++)
    for (let bin = firstBin; bin < firstBin + bins; bin++)
      for (const distance of HARMONICS) {
        const source = bin + distance;
        stacked[at++] =
          source >= 0 && source < SPECTRUM_BINS ? (spectrum[frame * SPECTRUM_BINS + source] ?? 0) : 0;
      }
  return tf.tensor4d(stacked, [1, NETWORK_FRAMES, bins, HARMONICS.length]);
}

/**
 * The published graph gives the spectrum. Its six layers are then applied from here, with its weights, since the graph
 * spends most of its time on copying and on keys that the instrument does not have.
 */
export async function loadNetwork(range: PitchRange): Promise<Network> {
  const model = await (loading ??= loadModel());
  const low = Math.max(LOWEST_KEY, range.low - NEIGHBOURS);
  const keys = Math.min(HIGHEST_KEY, range.high + NEIGHBOURS) - low + 1;
  const weights = (name: string): tf.Tensor | undefined => model.weights[PREFIX + name]?.[0];

  const filterOf = (name: string): tf.Tensor4D =>
    (weights(`${name}/Conv2D_weights`) ?? weights(`${name}/Conv2D/ReadVariableOp`)) as tf.Tensor4D;

  function layer(
    x: tf.Tensor4D,
    name: string,
    activation: 'relu' | 'linear',
    stride = 1,
    filter = filterOf(name),
  ): tf.Tensor4D {
    const bias = weights(`${name}/Conv2D_bn_offset`) ?? weights(`${name}/BiasAdd/ReadVariableOp`);
    return tf.fused.conv2d({ x, filter, bias, strides: [1, stride], pad: 'same', activation });
  }

  function outputs(samples: Float32Array): [tf.Tensor4D, tf.Tensor4D] {
    const sound = tf.tensor3d(samples, [1, NETWORK_SAMPLES, 1]);
    const spectrum = model.execute(sound, `${PREFIX}batch_normalization/FusedBatchNormV3`) as tf.Tensor;
    const stacked = withHarmonics(spectrum.dataSync(), (low - LOWEST_KEY) * KEY_BINS, keys * KEY_BINS);
    const contours = tf.sigmoid(layer(layer(stacked, 'conv2d_1', 'relu'), 'contours-reduced', 'linear'));
    const notes = tf.sigmoid(layer(layer(contours, 'conv2d_2', 'relu', KEY_BINS), 'conv2d_3', 'linear'));
    const attacks = layer(stacked, 'conv2d_4', 'relu', KEY_BINS);
    // The last layer takes the notes and the attacks together. Parting its filter is far quicker than joining them.
    const last = filterOf('conv2d_5');
    const byNotes = tf.conv2d(notes, tf.slice(last, [0, 0, 0, 0], [-1, -1, 1, -1]), 1, 'same');
    const byAttacks = layer(attacks, 'conv2d_5', 'linear', 1, tf.slice(last, [0, 0, 1, 0]));
    return [notes, tf.sigmoid(tf.add<tf.Tensor4D>(byNotes, byAttacks))];
  }

  return (samples) => {
    const [notes, onsets] = tf.tidy(() => outputs(samples));
    const [sounding, starting] = [notes.dataSync<'float32'>(), onsets.dataSync<'float32'>()];
    tf.dispose([notes, onsets]);
    return Array.from({ length: NETWORK_FRAMES }, (_, frame) => {
      const [from, to] = [frame * keys + range.low - low, frame * keys + range.high - low + 1];
      return { sounding: sounding.subarray(from, to), starting: starting.subarray(from, to) };
    });
  };
}
