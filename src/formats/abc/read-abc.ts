import { EVEN } from '../../model/band/style/style';
import { EMPTY_SHEET, type Style } from '../../model/leadsheet/leadsheet';
import { Refusal } from '../../model/refusal';
import { COMMON_TIME } from '../../model/theory/meter';
import { decode } from '../../storage/decode';
import { styleNamed } from '../../storage/styles';
import { buildSheet } from '../reading/build-sheet';
import { plainStyle } from '../reading/plain-style';
import { leftOut } from '../reading/remarks';
import type { SourceBar } from '../reading/source-bar';
import { chosenTrack, trackLabel } from '../reading/track';
import type { Reader, ReadOptions, TuneReading } from '../reading/reader';
import { parseAbc, type AbcTune, type AbcVoice } from './abc-items';
import { tunesIn, type AbcSource } from './book';
import { inPartOrder } from './part-order';
import { readVoice } from './read-voice';

/** A dance tune is played with even eighths, unless it is a hornpipe; one with a jazz player's chords swings. */
function styleOf({ rhythm }: AbcTune, bars: readonly SourceBar[]): Style {
  const isJazz = bars.some(({ chords }) => chords.some(({ symbol }) => /[mM-]7|maj|[69]|1[13]/.test(symbol)));
  const { name, swing } = styleNamed(rhythm);
  if (/^(latin|bossa|samba|mambo|afro|calypso|funk|ballad)$/.test(name)) return { name, extras: [] };
  const swings =
    /hornpipe|swing|jazz|blues|shuffle/i.test(rhythm) || (isJazz && swing > EVEN && !/reel/i.test(rhythm));
  return plainStyle(bars[0]?.meter ?? COMMON_TIME, !swings);
}

function hasChords({ items }: AbcVoice): boolean {
  return items.some(
    (item) => item.el_type === 'note' && item.chord?.some(({ position }) => position === 'default'),
  );
}

function readTune(source: AbcSource, { track }: ReadOptions): TuneReading {
  const tune = parseAbc(source.text());
  const { title, composer, voices } = tune;
  const chosen = track === undefined ? voices[0] : chosenTrack(voices, track);
  if (!chosen) throw new Refusal('there is no music in it');
  const melody = readVoice(chosen);
  const withChords = hasChords(chosen) ? undefined : voices.find(hasChords);
  const changes = withChords && readVoice(withChords).bars;
  const written = melody.bars.map((bar, index) => ({
    ...bar,
    chords: changes?.[index]?.chords ?? bar.chords,
  }));
  const played = inPartOrder(written, tune.partOrder);
  const blank = { ...EMPTY_SHEET, title, composer, style: styleOf(tune, written) };
  const { sheet, remarks } = buildSheet(blank, played.bars);
  return {
    sheet,
    remarks: [
      ...(voices.length > 1 ? [`the melody is voice ${trackLabel(voices, chosen)} of ${voices.length}`] : []),
      ...leftOut([...melody.leftOut, ...(source.hasOverlay ? ['other voices'] : [])]),
      ...played.remarks,
      ...remarks,
    ],
    diagnostics: tune.warnings.map((warning) => ({ ...warning, line: warning.line + source.line - 1 })),
  };
}

/** A title with escapes, such as Caf\'e, is left to the parser. */
function spelled(field: string): string {
  return /[\\&]|, (The|An?)$/.test(field) ? parseAbc(`X:1\nT:${field.slice(0, 200)}\nK:C\n`).title : field;
}

export const readAbc: Reader = (bytes, options) =>
  tunesIn(decode(bytes)).map((source) => ({
    title: spelled(source.title),
    composer: spelled(source.composer),
    read: () => readTune(source, options),
  }));
