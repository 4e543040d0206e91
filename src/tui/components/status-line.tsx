// The line that says where the cursor is, what is there and what the band is doing.
import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import { ROLE_NAMES, roleOf } from '../../model/advice/roles';
import { beatLights } from '../../model/band/clicks';
import { tuneKeyName } from '../../model/band/played-key';
import { barName, beatName, contents, durationName } from '../../model/describe/describe';
import { harmonyOf, sonorityAt } from '../../model/harmony/harmony';
import { chordWords } from '../../model/harmony/roadmap';
import { harmonySlot } from '../../model/leadsheet/changes';
import { barAt, sheetSlots } from '../../model/leadsheet/form';
import { partOf } from '../../model/leadsheet/leadsheet';
import { isBreak } from '../../model/leadsheet/marks';
import { chordAt, noteAt, startingIn } from '../../model/leadsheet/timeline';
import { asSigns } from '../../model/theory/accidentals';
import { chordText } from '../../model/theory/chord-style';
import { isNoChord } from '../../model/theory/chord-symbol';
import { isOutOfRange } from '../../model/theory/instruments';
import { scientificName, staffStep } from '../../model/theory/pitch';
import { degreeOf, sonorityOf } from '../../model/vocabulary/sonority';
import { draftInKey, shownShift } from '../editor/band-key';
import { ask } from '../editor/editor';
import { pitchCursor, pitchOnStep } from '../editor/entry';
import { instrumentOf } from '../editor/instrument';
import { writingSlots } from '../editor/letters';
import { reviewedDraft } from '../editor/review-panel';
import { isRange, selectedChords, selectedNotes, spanOf, type Draft } from '../editor/selection';
import type { Editor, Playback } from '../editor/state';
import { cuesOf } from '../staff/bar';
import { Canvas } from '../terminal/canvas';
import { textWidth, truncate } from '../terminal/glyphs';
import { Button } from './button';
import { Faint } from './styles';

const LONGEST_OUTPUT = 22;
const SHORTEST_PLACE = 16;
const WIDE = 110;

/** The note under the cursor; or, once the pitch cursor has left it, the one that n would enter. */
function noteWords({ vocabulary, document, settings }: Editor, draft: Draft): string[] {
  const harmony = harmonyOf(vocabulary, draft.sheet);
  const { notes } = partOf(draft.sheet, draft.part);
  const { cursor } = draft.selection;
  const { step } = pitchCursor(document);
  const note = noteAt(notes, cursor);
  if (note && staffStep(note.pitch) === step) {
    const [under, role] = [
      sonorityAt(harmony, harmonySlot(draft.sheet.chords, note)),
      roleOf(harmony, notes, note),
    ];
    const length = note.slot < cursor ? 'held' : durationName(note.slots);
    return [
      `${scientificName(note.pitch)} ${length}`,
      ...(note.isUnsure ? ['unsure; n confirms it'] : []),
      ...(isOutOfRange(note.pitch, instrumentOf(settings)) ? ['outside your range'] : []),
      ...(under && role ? [`${asSigns(degreeOf(under, note.pitch.midi))}, ${ROLE_NAMES[role]}`] : []),
    ];
  }
  const pitch = pitchOnStep(draft, step);
  const sonority = sonorityAt(harmony, cursor);
  return [
    ...(note ? [] : ['rest']),
    `n enters ${scientificName(pitch)}${sonority ? `, the ${asSigns(degreeOf(sonority, pitch.midi))}` : ''}`,
  ];
}

/** The cues that start at the cursor, whole and in quotes. */
function cueAt(draft: Draft): string {
  const cues = isRange(draft)
    ? []
    : startingIn(cuesOf(draft.sheet, partOf(draft.sheet, draft.part)), spanOf(draft));
  return cues.map(({ text }) => `"${text}"`).join(' ');
}

/** The names of the marks at the cursor: 'accent, band hit'. */
function markNames(draft: Draft): string {
  const { sheet, part, selection } = draft;
  const { marks = [] } = noteAt(partOf(sheet, part).notes, selection.cursor) ?? {};
  const ofBand = [
    ...selectedChords(draft).flatMap((chord) => chord.marks ?? []),
    ...(isBreak(sheet, barAt(sheet, selection.cursor).number) ? ['break'] : []),
  ];
  return [...new Set([...marks, ...ofBand.map((mark) => (mark === 'fermata' ? mark : `band ${mark}`))])].join(
    ', ',
  );
}

/** Where the cursor is and what is there. */
function placeStatus(editor: Editor, cue: string): string {
  const draft = editor.gesture?.preview ?? reviewedDraft(editor) ?? editor.document.draft;
  const { sheet, selection } = draft;
  const { cursor, anchor } = selection;
  const place = (slot: number): string[] => [barName(sheet, slot), beatName(sheet, slot)];
  if (isRange(draft)) {
    const span = spanOf(draft);
    const held = contents(selectedNotes(draft).length, selectedChords(draft).length);
    return `${place(span.from).join(' ')} to ${place(Math.max(anchor, cursor)).join(' ')} · ${held}`;
  }
  const writing = editor.writing && `writing ${durationName(writingSlots(editor.writing))}s`;
  if (cursor >= sheetSlots(sheet))
    return [...place(cursor), writing ?? 'past the end; a note here adds a bar'].join(' · ');
  const symbol = chordAt(sheet.chords, cursor)?.symbol;
  const chord =
    symbol && !isNoChord(symbol) && !sonorityOf(editor.vocabulary, symbol)
      ? `${chordText(symbol, 'written')} (unknown)`
      : symbol && chordText(symbol, editor.settings.chordStyle ?? 'written');
  return [
    ...place(cursor),
    chord ?? 'no chord',
    ...[markNames(draft), cue].filter(Boolean),
    ...(writing
      ? [writing]
      : editor.overview
        ? chordWords(harmonyOf(editor.vocabulary, sheet), cursor)
        : noteWords(editor, draft)),
  ].join(' · ');
}

function doingWords({ recording, isPaused, isMetronome, isReplay }: Playback): string {
  if (recording) return '● recording';
  if (isReplay && !isPaused) return '► your take';
  return isPaused ? 'paused' : isMetronome ? '► metronome' : '► playing';
}

/** What the band is doing. */
function playingStatus({ playback, practice, document }: Editor): string {
  const { sheet } = document.draft;
  const modes = [
    practice.loop && 'loop',
    practice.metronome && (practice.metronome === 'every beat' ? 'click' : 'click 2 & 4'),
    practice.muted.length > 0 && `no ${practice.muted.join('/')}`,
  ];
  if (!playback)
    return [practice.tempo && `practice ♩=${practice.tempo}`, ...modes].filter(Boolean).join(' · ');
  const { countIn, slot, turn } = playback.playhead ?? {};
  const written = barAt(sheet, slot ?? 0).tempo;
  const tempo = playback.playhead?.tempo ?? written;
  const where = slot === undefined ? '' : ` ${barName(sheet, slot)} ${beatLights(sheet, slot)}`;
  return [
    countIn === undefined || playback.isPaused ? doingWords(playback) + where : `count ${countIn}`,
    (playback.isMetronome || Math.round(tempo) !== Math.round(written)) && `♩=${Math.round(tempo)}`,
    turn && (turn === 'you' ? 'your four' : 'listen'),
    ...(playback.isMetronome ? [] : modes),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** The key that the band has moved to and the one that comes next, as the player reads them. */
function keyStatus(editor: Editor): string {
  const { semitones = 0, nextSemitones } = editor.playback?.playhead ?? {};
  const nameOf = (shift: number): string => tuneKeyName(draftInKey(editor.document.draft, shift).sheet);
  return [
    semitones !== 0 && `${shownShift(editor) === 0 ? 'band ' : ''}in ${nameOf(semitones)}`,
    nextSemitones !== undefined && `next ${nameOf(nextSemitones)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

interface Props {
  readonly keys: string;
  readonly band: string;
  readonly isRecording: boolean;
  readonly output: string;
}

function BandStatus({ keys, band, isRecording, output }: Props): ReactElement {
  return (
    <Box paddingX={1} justifyContent="flex-end">
      <Text color="yellow" bold>
        {keys}
      </Text>
      <Text color={isRecording ? 'red' : 'cyan'} bold={isRecording}>
        {band}
      </Text>
      <Button action={(now) => ask(now, { type: 'list-ports' })}>
        <Faint>{output}</Faint>
      </Button>
    </Box>
  );
}

function statusOf(editor: Editor, cue: string): Props & { readonly place: string } {
  const { size, playback } = editor;
  const keyWords = keyStatus(editor);
  const keys = keyWords && `${keyWords}  `;
  // A player who is changing key needs the room for that.
  const hasOutput = editor.output && (!keys || size.width >= WIDE);
  const output = hasOutput ? `♪ ${truncate(editor.output.name, LONGEST_OUTPUT)}` : '';
  const room = size.width - 3 - textWidth(keys + output);
  const playing = truncate(playingStatus(editor), Math.min(room - 2, Math.floor(size.width / 2) + 8));
  const band = playing && `${playing}  `;
  // What is at the cursor would be named in the written key.
  const hasPlace = shownShift(editor) === 0 && (!keys || room - textWidth(band) >= SHORTEST_PLACE);
  const place = hasPlace ? truncate(placeStatus(editor, cue), room - textWidth(band)) : '';
  return { place, keys, band, output, isRecording: Boolean(playback?.recording) };
}

/** The cue at the cursor, if the status line has no room for the whole of it. */
export function longCue(editor: Editor): string | undefined {
  const cue = cueAt(editor.document.draft);
  return cue && !statusOf(editor, cue).place.includes(truncate(cue, Infinity)) ? cue : undefined;
}

/** What is at the cursor changes with every key, so it is cells. Ink draws the rest, which seldom changes. */
export function statusLine(editor: Editor): { readonly place: Canvas; readonly rest: ReactElement } {
  const { place, ...rest } = statusOf(editor, longCue(editor) ? '' : cueAt(editor.document.draft));
  const canvas = new Canvas(editor.size.width, 1);
  canvas.write(1, 0, place);
  return { place: canvas, rest: <BandStatus {...rest} /> };
}
