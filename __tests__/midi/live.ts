// Plays a sheet on the real transport in this process, and notes when each message and playhead was due.
import { Transport } from '../../src/midi/live/transport';
import { Sender, SILENCE } from '../../src/midi/output';
import { styleFinder } from '../../src/model/band/style/find-style';
import { harmonyOf } from '../../src/model/harmony/harmony';
import { stretchesOf } from '../../src/model/leadsheet/chorus';
import { builtInStyles } from '../../src/storage/styles';
import { builtInDefinitions } from '../../src/storage/vocabulary';

const PRACTICE = { loop: false, countIn: 0, muted: [], speedUp: 0, keyStep: 0, tradeFours: false };

/** Times are in milliseconds. A loop is let run out once it has come round. */
export function playLive(sheet, practice = {}, pausedAt) {
  const [notes, playheads] = [[], []];
  const sender = new Sender();
  const send = ({ type, channel, noteNumber: midi, velocity }, time) => {
    if (type === 'noteOn') notes.push({ channel, midi, velocity, from: time });
    if (type === 'noteOff')
      notes.findLast((note) => note.channel === channel && note.midi === midi).to = time;
  };
  sender.moveTo({ ...SILENCE, send });
  const request = {
    sheet,
    stretches: stretchesOf(sheet),
    isWhole: true,
    pausedAt,
    practice: { ...PRACTICE, ...practice },
  };
  return new Promise((resolve) => {
    const onPlayhead = (playhead) => {
      if (playhead.slot < playheads.at(-1)?.slot)
        transport.update({ practice: { ...request.practice, loop: false } });
      playheads.push(playhead);
    };
    const transport = new Transport(
      request,
      harmonyOf(builtInDefinitions(), sheet).sonorityOf,
      styleFinder(builtInStyles()),
      { forget() {} },
      sender,
      { onPlayhead, onEnd: () => resolve({ notes, playheads }), onReach() {}, onSpareTime() {} },
    );
    transport.start();
  });
}
