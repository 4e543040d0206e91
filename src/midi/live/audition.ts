import type { SonorityOf } from '../../model/band/band-chord';
import type { Musician } from '../../model/band/cue';
import { formBand } from '../../model/band/perform';
import { partOf } from '../../model/leadsheet/leadsheet';
import { CHANNELS, noteOff, noteOn, setUp } from '../messages';
import type { AuditionRequest } from '../requests';
import { noteActions } from './playback';
import { Sequencer, type Batch } from './sequencer';
import type { Stage } from './stage';

/** For use while the band has its own. Otherwise those are better, since some synths listen to no others. */
const SPARE_CHANNELS: Readonly<Record<Musician, number>> = { ...CHANNELS, melody: 3 };

/** Plays a few notes, over held chords if asked. Gives a function that cuts them short. */
export function audition(
  { sheet, part, from, to, withChords }: AuditionRequest,
  sonorityOf: SonorityOf,
  stage: Stage,
  besideBand: boolean,
  onSpareTime: () => void,
): () => void {
  const channels = besideBand ? SPARE_CHANNELS : CHANNELS;
  // The band is playing other chords.
  const musicians: readonly Musician[] = withChords && !besideBand ? ['melody', 'piano', 'bass'] : ['melody'];
  const chart = {
    sheet,
    melody: partOf(sheet, part).notes,
    from,
    to,
    shift: 0,
    onward: () => undefined,
    style: 'no-style' as const,
  };
  function* batches(): Generator<Batch, void> {
    let start: number | undefined;
    for (const measure of formBand(musicians.length > 1 ? sonorityOf : undefined)(chart)) {
      start ??= measure.from;
      const actions = noteActions(measure.notes, -start, ({ musician, midi, velocity }, starts, time) =>
        stage.send(
          starts ? noteOn(channels[musician], midi, velocity) : noteOff(channels[musician], midi),
          time,
        ),
      );
      yield { to: measure.to - start, actions };
    }
  }

  for (const musician of musicians)
    for (const message of setUp(sheet, part, musician, channels[musician])) stage.send(message);
  const sequencer = new Sequencer(batches(), sheet.tempo, () => undefined, onSpareTime);
  sequencer.start();
  return () => {
    sequencer.stop();
    stage.hush(musicians.map((musician) => channels[musician]));
  };
}
