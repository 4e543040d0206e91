// What `listen` does. It is loaded only when that is used, since it brings the network with it.
import { hearFile, type BackingTrack, type HeardFile } from '../audio/listening/hear-file';
import { soundOfFile } from '../audio/listening/sound-file';
import { FRAME_BYTES, SAMPLE_RATE } from '../audio/synthesizer';
import { protectSource, textToSave } from '../formats/leadsheet-file';
import { trackOptions } from '../formats/midi/backing-track';
import { performanceSound, recordedOptions } from '../formats/midi/wav';
import { withOnlyParts } from '../formats/render';
import type { TuneOptions } from '../formats/tune-file';
import { timedPasses } from '../midi/performance';
import type { PerformanceOptions } from '../model/band/perform';
import { styleFinder } from '../model/band/style/find-style';
import { count, instrumentTitle } from '../model/describe/describe';
import { clockTime, heardPhrases, heardSummary } from '../model/describe/heard-notes';
import type { Leadsheet } from '../model/leadsheet/leadsheet';
import { transposeSheet } from '../model/leadsheet/transpose';
import { resampler } from '../model/listening/samples';
import { Refusal } from '../model/refusal';
import { reviewSheet } from '../model/review/review';
import { writeTake, type WrittenTake } from '../model/take/write-take';
import { CONCERT, type Instrument } from '../model/theory/instruments';
import type { Vocabulary } from '../model/vocabulary/vocabulary';
import { printNotice, printReview } from '../tui/staff/print-review';
import { printStaff } from '../tui/staff/print-staff';
import { lookOf } from '../tui/terminal/style';
import { openSheet, openStyles, openVocabulary, styled } from './open';
import { terminalWidth, type BandFlags } from './options';
import { writeOutput } from './output';
import { practiceFrom, type PracticeFlags } from './practice-options';
import { aboutFile, BAD_INPUT, print, printMessage, showProgress, showShare } from './report';

export interface ListenFlags extends TuneOptions, PracticeFlags, BandFlags {
  readonly instrument?: Instrument;
  readonly json?: boolean;
  readonly width?: number;
  readonly ascii?: boolean;
  readonly over?: string;
  readonly output?: string;
  readonly start?: number;
  readonly vocab?: readonly string[];
  readonly transpose?: number;
  readonly parts?: readonly number[];
  readonly band: boolean;
}

/** More notes than this after the track has ended are not just the end of a phrase. */
const MOST_AFTER_END = 8;
const TIME_COLUMNS = 7;

function hear(path: string, instrument: Instrument, track?: BackingTrack): Promise<HeardFile> {
  const start = performance.now();
  let length = Infinity;
  const onHeard = (seconds: number): void => showShare(Math.min(1, seconds / length), start);
  const sound = soundOfFile(path, {
    onLength: (seconds) => (length = seconds),
    onLoss(message) {
      printMessage(message);
      process.exitCode = BAD_INPUT;
    },
  });
  return hearFile(sound, instrument, onHeard, track).finally(showProgress);
}

function whyNoNotes(path: string, { isSilent, bandStart }: HeardFile): string {
  if (isSilent) return `${path}: the recording is silent; check which microphone made it`;
  return `${path}: no notes were heard, only ${bandStart === undefined ? 'noise' : 'the band'}; play closer to the microphone, and check --instrument`;
}

export async function printHeard(path: string, flags: ListenFlags): Promise<void> {
  const { instrument = CONCERT, width = terminalWidth(), ascii = false } = flags;
  const heard = await hear(path, instrument);
  if (heard.notes.length === 0) printMessage(whyNoNotes(path, heard));
  if (flags.json) {
    const rounded = (seconds: number): number => Number(seconds.toFixed(3));
    const notes = heard.notes.map((note) => ({
      ...note,
      start: rounded(note.start),
      end: rounded(note.end),
    }));
    await print([`${JSON.stringify({ notes })}\n`]);
  } else if (heard.notes.length > 0) {
    const page = { width, look: lookOf(ascii) };
    const phrases = heardPhrases(heard.notes, instrument).map(({ time, names }) =>
      printNotice(names, { ...page, width: width - TIME_COLUMNS }).replace(/^(?=.)/gm, (_, at) =>
        (at === 0 ? time : '').padEnd(TIME_COLUMNS),
      ),
    );
    await print([printNotice(heardSummary(heard.notes, instrument), page), '\n', ...phrases]);
  }
}

/** Without reverb, which is too faint to matter and takes most of the synthesizer's time. */
async function* trackSound(
  sheet: Leadsheet,
  options: PerformanceOptions,
): AsyncGenerator<Float32Array, void> {
  const resample = resampler(SAMPLE_RATE);
  for await (const pcm of performanceSound(sheet, options, false)) {
    const mono = new Float32Array(pcm.length / FRAME_BYTES);
    for (let frame = 0; frame < mono.length; frame++)
      mono[frame] =
        (pcm.readInt16LE(frame * FRAME_BYTES) + pcm.readInt16LE(frame * FRAME_BYTES + 2)) / 0x10000;
    yield resample(mono);
  }
}

function printTake({ sheet, parts }: WrittenTake, vocabulary: Vocabulary, flags: ListenFlags): Promise<void> {
  const { instrument = CONCERT, width = terminalWidth(), ascii = false } = flags;
  const page = { width, look: lookOf(ascii), player: instrumentTitle(instrument) };
  const { sheet: written, reviews } = reviewSheet(vocabulary, sheet, instrument);
  const staff = {
    ...page,
    staff: 'compact',
    labels: 'none',
    chordStyle: 'written',
    instrument,
    vocabulary,
  } as const;
  return print([
    ...printStaff({ ...withOnlyParts(written, parts), comments: '' }, staff),
    ...reviews.filter(({ part }) => parts.includes(part)).flatMap((review) => printReview(review, page)),
  ]);
}

/** The track is made again as `export` made it, to be found in the recording and taken out of it. */
export async function takeDown(path: string, tune: string, flags: ListenFlags): Promise<void> {
  const { instrument = CONCERT, output, start = 0, transpose = 0, parts } = flags;
  const { sheet, isWhole } = await openSheet(tune, flags);
  if (!isWhole)
    throw new Refusal(`${tune}: the take was not written down, since part of the file could not be read`);
  if (output !== undefined) protectSource(output);
  const [vocabulary, styles] = [openVocabulary(flags.vocab), openStyles(flags.style)];
  const inStyle = styled(tune, sheet, styles);
  const { track, options, passes } = await aboutFile(tune, async () => {
    const chosen = parts ? withOnlyParts(inStyle, parts) : inStyle;
    const track = transpose === 0 ? chosen : transposeSheet(chosen, transpose);
    const given = {
      ...flags,
      vocabulary,
      styles: styles.styles,
      practice: practiceFrom({ ...flags, countIn: true }),
    };
    const options = recordedOptions(await trackOptions(track, given));
    const passes = timedPasses(track, options).map((pass) => ({
      ...pass,
      part: parts?.[pass.part] ?? pass.part,
      shift: pass.shift + transpose,
    }));
    return { track, options, passes };
  });

  const heard = await hear(path, instrument, { sound: trackSound(track, options), start });
  const { notes, bandStart } = heard;
  if (notes.length === 0) throw new Refusal(whyNoNotes(path, heard));
  const take = { notes, passes, isDelayKnown: bandStart !== undefined, source: 'microphone' } as const;
  const written = await aboutFile(tune, () =>
    writeTake(inStyle, take, { instrument, styleOf: styleFinder(styles.styles) }),
  );
  if (written.parts.length === 0)
    throw new Refusal(`${path}: no note was played while the track was; check --start`);
  if (output !== undefined)
    writeOutput(
      output,
      textToSave(output, { ...written.sheet, style: sheet.style, sections: sheet.sections }),
    );
  await printTake(written, vocabulary, flags);

  if (bandStart === undefined && flags.start === undefined)
    printMessage(
      `${path}: the band could not be heard, so the count-in is taken to start with the recording; if not, give --start SECONDS`,
    );
  const end = passes.at(-1)?.times.at(-1)?.seconds ?? 0;
  const after = notes.filter((note) => note.start > end).length;
  if (after > MOST_AFTER_END)
    printMessage(
      `${path}: left out ${count(after, 'note')} after the track's end at ${clockTime(end)}; give --choruses and --tempo as for export`,
    );
  if (output === undefined) printMessage('nothing was saved; -o FILE.ls keeps the take');
}
