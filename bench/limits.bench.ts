// Whole processes: how fast a leadsheet past a limit is refused, and how time and memory grow below the limits.
import { readFileSync, statSync } from 'node:fs';
import { readLeadsheet } from '../src/model/notation/read-leadsheet';
import { writeLeadsheet } from '../src/model/notation/write-leadsheet';
import { leadsheetFiles, report } from './measure';
import { measure, reportRefusals } from './whole-process';

const filled = (piece) => piece.repeat(8_380_000 / piece.length);
const chorus = `(part) ${'c8 '.repeat(2780)}`;
const leadsheets = [
  'c8 '.repeat(3_000_000),
  filled('c8 '),
  filled('C | '),
  filled('C '),
  filled('('),
  filled('(part)'),
  `c${filled('1+')}1`,
  chorus.repeat(1001),
  `${chorus.repeat(1000)} c0`,
  `(title ${filled('a ')}`,
  `(layout ${filled('4 ')})`,
  `(part ${filled('a ')})`,
  `(comments ${filled('a\t')}) c0`,
  `(x ${filled('(a)')}) c0`,
  filled(`(x ${'a '.repeat(90_000)})`),
  filled('(a)'),
  filled('()'),
  filled('(key 1)'),
  filled('(key x)'),
  filled('(section)'),
  filled('(style a b)'),
  filled('(D7)'),
  filled('C(b9)'),
  filled('x '),
  filled(')'),
  `${filled('\r')}c0`,
  `${filled('\r\n')}c0`,
  Buffer.from(`(title ${filled('\x93')}`, 'latin1'),
];
const vocabularies = [
  `(lick (notes ${filled('c ')}))`,
  `(lick ${filled('(a)')})`,
  `(x ${filled('a ')}`,
  `${filled('(a)')})`,
  filled('(lick)'),
  filled('()x'),
  `${filled('\r')})`,
];
const repeats = [
  '|: C :| x999999999',
  `${'|: '.repeat(20_000)}C${' :|'.repeat(20_000)}`,
  `|: ${'C | '.repeat(9000)}C |1-98. G :|99. C |`,
  `|: ${'C '.repeat(480)}:| x10000`,
  `${'C '.repeat(480)}${'| % '.repeat(9999)}`,
  `|: ${'(section)'.repeat(40_000)} C :| x10000`,
  filled('|: C :| '),
  filled('|: '),
  filled('[A]'),
  `C ${filled('| % ')}`,
  `(form (bar 2 (meter 3))) ${filled('C | ')}`,
];
const named = (texts, extension) => texts.map((text, index) => [`${index + 1}.${extension}`, text]);
reportRefusals('runaway forms', named(repeats, 'ls'));
reportRefusals('files of about 8 MB', [...named(leadsheets, 'ls'), ...named(vocabularies, 'voc')]);

const [longest] = leadsheetFiles().sort((a, b) => statSync(b).size - statSync(a).size);
const { sheet } = readLeadsheet(readFileSync(longest, 'utf8'));
const end = sheet.bars * ((480 * sheet.meter.beats) / sheet.meter.unit);
const repeated = (events) =>
  Array.from({ length: 10 }, (_, time) =>
    events.map((event) => ({ ...event, slot: event.slot + time * end })),
  ).flat();
const tenfold = {
  ...sheet,
  bars: sheet.bars * 10,
  chords: repeated(sheet.chords),
  parts: sheet.parts.map((part) => ({ ...part, notes: repeated(part.notes) })),
};
for (const args of [
  ['check'],
  ['show'],
  ['export', '--to', 'ls'],
  ['export', '-o', 'out.mid'],
  ['export', '--to', 'musicxml'],
]) {
  const [once, ten] = [sheet, tenfold].map((each) => measure(writeLeadsheet(each), args));
  report(`${args.join(' ')}: time, 10 × the longest sheet ÷ once`, ten.seconds / once.seconds, '×', {
    most: 12,
  });
  report(`${args.join(' ')}: memory`, ten.megabytes / once.megabytes, '×', { most: 12 });
}
