// Writes a sheet as the text of a leadsheet.
import { barAt, barStart, barsTo, formIn, sheetSlots, type Form } from '../leadsheet/form';
import {
  EMPTY_SHEET,
  type Leadsheet,
  type Part,
  type Player,
  type Section,
  type Style,
} from '../leadsheet/leadsheet';
import { writeChords } from './chord-stream';
import { block, blockIfAny, decimal, directive, writeFreeText } from './directive-values';
import { forImproVisor, type NearestStyle } from './exact';
import { escapeComments, savedMeter } from './impro-visor';
import { melodyWords } from './melody-stream';
import { MIXER_DIRECTIVES } from './read-settings';
import { formFields, savedBar } from './saved-form';
import { markEntries } from './saved-marks';
import { takeLines } from './saved-takes';
import { octaveLines, spellingLines } from './saved-written';

const BARS_A_LINE = 4;

function writeStyle({ name, swing, compSwing, extras }: Style): string {
  return block(`style ${name}`, [
    ...(swing === undefined ? [] : [directive('swing', decimal(swing))]),
    ...(compSwing === undefined ? [] : [directive('comp-swing', decimal(compSwing))]),
    ...extras,
  ]);
}

function writeSettings(sheet: Leadsheet, { meter }: Form): string[] {
  const { bass, chords, melody } = sheet.playbackTransposition;
  return [
    ...(['title', 'composer', 'show', 'year', 'comments'] as const).map((name) =>
      directive(name, writeFreeText(sheet[name])),
    ),
    directive('meter', meter.beats, meter.unit),
    directive('key', sheet.key),
    directive('tempo', decimal(sheet.tempo)),
    ...(sheet.isTempoGuessed ? [directive('guessed-tempo', decimal(sheet.tempo))] : []),
    ...Array.from(MIXER_DIRECTIVES, ([name, channel]) => directive(name, sheet.mixer[channel])),
    directive('bass-instrument', sheet.bassInstrument),
    directive('playback-transpose', bass, chords, melody),
    directive('breakpoint', sheet.breakpoint),
    directive('layout', sheet.layout.join(' ')),
  ];
}

function writeHeading(sheet: Leadsheet, player: Player | Part): string {
  return block('part', [
    directive('type', 'stave' in player ? 'melody' : 'chords'),
    directive('title', writeFreeText(player.title)),
    directive('composer', writeFreeText(player.composer)),
    directive('instrument', player.instrument),
    directive('volume', player.volume),
    ...(player.extras.some(({ head }) => head === 'key') ? [] : [directive('key', sheet.key)]),
    ...('stave' in player ? [directive('stave', player.stave)] : []),
    ...player.extras.map(({ text }) => text),
  ]);
}

function writeSection({ kind, style, styleExtras, extras }: Section): string {
  return directive(kind, directive('style', style, styleExtras.join(' ')), extras.join(' '));
}

function* chordLines(sheet: Leadsheet, barring: Form, bars: number): Generator<string> {
  let bar = 0;
  function* upTo(end: number): Generator<string> {
    while (bar < end) {
      const from = barStart(barring, bar);
      bar = Math.min(bar + BARS_A_LINE, end);
      yield writeChords(sheet, barring, { from, to: barStart(barring, bar) });
    }
  }
  for (const section of sheet.sections) {
    yield* upTo(section.bar < sheet.bars ? savedBar(sheet, barring, section.bar) : bars);
    yield* ['', writeSection(section)];
  }
  yield* upTo(bars);
}

/** A line for each bar in which something starts. */
function* noteLines(sheet: Leadsheet, part: Part, slots: number): Generator<string> {
  let words: string[] = [];
  let barEnd = 0;
  for (const [slot, word] of melodyWords(part.notes, slots)) {
    if (slot >= barEnd) {
      if (words.length > 0) yield words.join(' ');
      [words, barEnd] = [[], barAt(sheet, slot).to];
    }
    words.push(word);
  }
  yield words.join(' ');
}

function* plainLines(sheet: Leadsheet, exact: readonly string[]): Generator<string> {
  const barring = formIn(savedMeter(sheet.meter));
  const bars = barsTo(barring, sheetSlots(sheet));
  yield* writeSettings(sheet, barring);
  yield* blockIfAny('form', [...formFields(sheet, barring)]);
  yield* blockIfAny('exact', exact);
  yield* blockIfAny('marks', markEntries(sheet));
  yield* spellingLines(sheet);
  yield* octaveLines(sheet);
  yield* takeLines(sheet);
  yield* [...sheet.extras, writeStyle(sheet.style), '', writeHeading(sheet, sheet.comping)];
  yield* chordLines(sheet, barring, bars);
  for (const part of sheet.parts) {
    yield* ['', writeHeading(sheet, part)];
    yield* noteLines(sheet, part, barStart(barring, bars));
  }
}

/** A leadsheet's text a line or a directive at a time, for a caller that must stay responsive. */
export function* leadsheetLines(sheet: Leadsheet, nearestStyle?: NearestStyle): Generator<string> {
  const { saved, entries } = forImproVisor(sheet, nearestStyle ?? (() => EMPTY_SHEET.style.name));
  for (const line of plainLines(saved, entries)) yield escapeComments(line);
}

/**
 * The text of a leadsheet, as both this program and Impro-Visor read it. Without `nearestStyle`, Impro-Visor gets
 * swing for any style that it lacks, so a user's file is written through `leadsheetText`, which knows the styles.
 */
export function writeLeadsheet(sheet: Leadsheet, nearestStyle?: NearestStyle): string {
  return `${[...leadsheetLines(sheet, nearestStyle)].join('\n')}\n`;
}
