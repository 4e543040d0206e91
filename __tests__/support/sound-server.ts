// A stand-in for PulseAudio with one microphone and no sound card.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { MICROPHONE_RATE } from '../../src/audio/microphone/device';
import { CODES, joined, NONE, number, packet, text } from '../../src/audio/pulse';

const HEADER_BYTES = 20;
/** The 19 values that tell of a source: its number, its two names, and the sink that it monitors, which is none. */
const SOURCE = joined(
  number(0),
  text('usb'),
  text('USB Microphone'),
  text().repeat(5),
  number(NONE),
  text().repeat(10),
);

/** Sends the samples round and round, as fast as they would be played, and catches up when it has been held up. */
function stream(socket, samples) {
  const began = performance.now();
  let sent = 0;
  const timer = setInterval(() => {
    const due = Math.floor(((performance.now() - began) / 1000) * MICROPHONE_RATE);
    const pcm = Int16Array.from({ length: due - sent }, () => 32_767 * samples[sent++ % samples.length]);
    socket.write(packet(0, Buffer.from(pcm.buffer)));
  }, 20);
  socket.on('close', () => clearInterval(timer));
}

function serve(socket, samples) {
  function answer(code) {
    const reply = (kind, ...values) =>
      socket.write(packet(NONE, joined(number(kind), number(code), ...values)));
    if (code === CODES.sourceList || code === CODES.sourceInfo) reply(CODES.reply, SOURCE);
    else if (code === CODES.sinkInfo || code === CODES.createPlaybackStream) reply(CODES.error);
    else reply(CODES.reply);
    if (code === CODES.createRecordStream) stream(socket, samples);
  }
  let unread = Buffer.alloc(0);
  socket.on('error', () => undefined);
  socket.on('data', (piece) => {
    unread = Buffer.concat([unread, piece]);
    while (unread.length >= HEADER_BYTES && unread.length >= HEADER_BYTES + unread.readUInt32BE(0)) {
      answer(unread.readUInt32BE(HEADER_BYTES + 1));
      unread = unread.subarray(HEADER_BYTES + unread.readUInt32BE(0));
    }
  });
}

/** Listens at a path, with a microphone that hears these samples. `env` leads the program to it. */
export async function soundServer(path, samples) {
  const server = createServer((socket) => serve(socket, samples));
  await once(server.listen(path), 'listening');
  return {
    env: { PULSE_SERVER: `unix:${path}`, PULSE_COOKIE: `${path}.cookie` },
    close: () => server.close(),
  };
}
