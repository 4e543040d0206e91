import { barAt, barStart, barsTo, formIn, sheetSlots, type Form } from '../leadsheet/form';
import type { Leadsheet, Part, Player, Section, Style } from '../leadsheet/leadsheet';
import { writeChords } from './chord-stream';
import { writeFreeText } from './free-text';
import { melodyWords } from './melody-stream';
import { MIXER_DIRECTIVES } from './read-settings';
import { savedBar } from './saved-bars';
import { block, decimal, directive } from './write-directive';
import { writeForm } from './write-form';

const BARS_A_LINE = 4;

function writeStyle({ name, swing, compSwing, extras }: Style): string {
  return block(`style ${name}`, [
    ...(swing === undefined ? [] : [directive('swing', decimal(swing))]),
    ...(compSwing === undefined ? [] : [directive('comp-swing', decimal(compSwing))]),
    ...extras,
  ]);
}

function writeSettings(sheet: Leadsheet): string[] {
  const { bass, chords, melody } = sheet.playbackTransposition;
  return [
    ...(['title', 'composer', 'show', 'year', 'comments'] as const).map((name) =>
      directive(name, writeFreeText(sheet[name])),
    ),
    directive('meter', sheet.meter.beats, sheet.meter.unit),
    directive('key', sheet.key),
    directive('tempo', decimal(sheet.tempo)),
    ...Array.from(MIXER_DIRECTIVES, ([name, channel]) => directive(name, sheet.mixer[channel])),
    directive('bass-instrument', sheet.bassInstrument),
    directive('playback-transpose', bass, chords, melody),
    directive('breakpoint', sheet.breakpoint),
    directive('layout', sheet.layout.join(' ')),
    ...writeForm(sheet),
    ...sheet.extras,
    writeStyle(sheet.style),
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

function writeChanges(sheet: Leadsheet, barring: Form, bars: number): string[] {
  const lines: string[] = [];
  let bar = 0;
  const writeUpTo = (end: number): void => {
    while (bar < end) {
      const from = barStart(barring, bar);
      bar = Math.min(bar + BARS_A_LINE, end);
      lines.push(writeChords(sheet.chords, barring, { from, to: barStart(barring, bar) }, sheet.asides));
    }
  };
  for (const section of sheet.sections) {
    writeUpTo(section.bar < sheet.bars ? savedBar(sheet, barring, section.bar) : bars);
    lines.push('', writeSection(section));
  }
  writeUpTo(bars);
  return lines;
}

/** A line for each bar in which something starts. */
function writeNotes(sheet: Leadsheet, part: Part, slots: number): string[] {
  const lines = new Map<number, string>();
  for (const [slot, word] of melodyWords(part.notes, slots)) {
    const bar = barAt(sheet, slot).number;
    const line = lines.get(bar);
    lines.set(bar, line === undefined ? word : `${line} ${word}`);
  }
  return [...lines.values()];
}

/** The text of a leadsheet, as both this program and Impro-Visor read it. */
export function writeLeadsheet(sheet: Leadsheet): string {
  const barring = formIn(sheet.meter);
  const bars = barsTo(barring, sheetSlots(sheet));
  return [
    ...writeSettings(sheet),
    '',
    writeHeading(sheet, sheet.comping),
    ...writeChanges(sheet, barring, bars),
    ...sheet.parts.flatMap((part) => [
      '',
      writeHeading(sheet, part),
      ...writeNotes(sheet, part, barStart(barring, bars)),
    ]),
    '',
  ].join('\n');
}
