// The list of advice under the staff.
import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import { entryTitle, isFolder, type Folder, type Suggestion } from '../../model/advice/suggestion';
import type { Note } from '../../model/leadsheet/leadsheet';
import { chordAt } from '../../model/leadsheet/timeline';
import { withAccidentals } from '../../model/theory/accidentals';
import { chordText, type ChordStyle } from '../../model/theory/chord-style';
import { QUARTER } from '../../model/theory/duration';
import { scientificName } from '../../model/theory/pitch';
import { signedName } from '../../model/theory/tone';
import { clickAdvice, closeAdvice, firstShown, suggestionOf } from '../editor/advice-panel';
import { adviceBox } from '../editor/layout';
import { spanOf } from '../editor/selection';
import type { AdvicePanel, AdviceRow, Editor } from '../editor/state';
import { Canvas } from '../terminal/canvas';
import { fit, textWidth, truncate, wrap } from '../terminal/glyphs';
import { DIM, INVERSE, PLAIN } from '../terminal/style';
import type { PaneContent } from './pane';
import { headingPanes } from './panel-heading';
import { Accent, Faint } from './styles';

const SHAPE_WIDTH = 8;
const NAME_WIDTH = 40;
/** A wide screen has room for a line's reason after its notes. */
const REASON_COLUMN = 112;
/** None fills its cell, so that the shapes in a list stay apart. */
const LEVELS = '▁▂▃▄▅▆';
/** So that a step does not look like a leap. */
const LEAST_RANGE = 7;

/** A melody's shape in a few cells: c e g c+ is '▁▃▄▆'. */
function contour(notes: readonly Note[], width: number): string {
  const pitches = notes.map(({ pitch }) => pitch.midi);
  const lowest = pitches.reduce((a, b) => Math.min(a, b));
  const range = Math.max(LEAST_RANGE, pitches.reduce((a, b) => Math.max(a, b)) - lowest);
  const cells = Math.min(width, pitches.length);
  return Array.from({ length: cells }, (_, cell) => {
    const midi = pitches[Math.round((cell * (pitches.length - 1)) / Math.max(1, cells - 1))] ?? lowest;
    return LEVELS.charAt(Math.round(((midi - lowest) * (LEVELS.length - 1)) / range));
  }).join('');
}

/** With their octaves. The staff shows their rhythm. */
function notesOf({ passage: { melody, changes } }: Suggestion, style: ChordStyle): string {
  const names =
    melody?.notes.map(({ pitch }) => scientificName(pitch)) ??
    changes?.chords.map(({ symbol }) => chordText(symbol, style));
  return names?.join(' ') ?? '';
}

function isLine({ item, kind }: Suggestion): boolean {
  return item !== undefined || kind === 'line';
}

function pitchesOf(suggestion: Suggestion): string {
  const { melody } = suggestion.passage;
  return melody ? melody.notes.map(({ pitch }) => signedName(pitch.tone)).join(' ') : entryTitle(suggestion);
}

/** The notes that a closed folder starts with: its best line, or its tones. A scale has its name after them. */
function sampleOf(folder: Folder): string {
  const [first] = folder.entries;
  if (!first) return '';
  if (isFolder(first)) return sampleOf(first) + (first.reason ? ` (${entryTitle(first)})` : '');
  if (isLine(first)) return pitchesOf(first);
  const length = first.passage.melody?.notes.length ?? 1;
  if (length > 2) return pitchesOf(first);
  return folder.entries
    .flatMap((entry) =>
      isFolder(entry) || (entry.passage.melody?.notes.length ?? 1) !== length ? [] : pitchesOf(entry),
    )
    .join(length > 1 ? ', ' : ' ');
}

/** A row's name; its size or length; its notes; and a reason, unless the row above or its folder has given the same. */
type Columns = readonly [name: string, facts: string, notes?: string, reason?: string];

function folderColumns(entry: Folder, { depth, isOpen }: AdviceRow): Columns {
  const name = `${' '.repeat(depth)}${isOpen ? '▾' : '▸'} ${entryTitle(entry)}${entry.detail ? ` (${withAccidentals(entry.detail)})` : ''}`;
  if (entry.reason) return [name, entry.reason];
  if (entry.isComposed && !isOpen) return [name, 'composed when you open them'];
  return [name, String(entry.entries.length).padStart(3), isOpen ? '' : sampleOf(entry)];
}

function columnsOf(row: AdviceRow, above: AdviceRow | undefined): Columns {
  const { entry, depth } = row;
  if (isFolder(entry)) return folderColumns(entry, row);
  const name = `${' '.repeat(depth)}${entry.item?.marked ? '*' : ' '}${entryTitle(entry)}${entry.item?.own ? ' (yours)' : ''}`;
  const reason = entry.reason === above?.entry.reason ? '' : entry.reason;
  const { melody } = entry.passage;
  if (!melody || !isLine(entry)) return [name, reason];
  const beats = String(Number((melody.slots / QUARTER).toFixed(1))).padStart(3);
  return [
    name,
    `${beats}♩ ${contour(melody.notes, SHAPE_WIDTH).padEnd(SHAPE_WIDTH)}`,
    pitchesOf(entry),
    reason,
  ];
}

function drawList(rows: readonly AdviceRow[], chosen: number, width: number): Canvas {
  const canvas = new Canvas(width + 1, rows.length);
  rows.forEach((row, y) => {
    const [name, facts, notes = '', reason = ''] = columnsOf(row, rows[y - 1]);
    // A long name pushes the rest along, rather than being cut.
    const label = fit(name, Math.min(width, Math.max(NAME_WIDTH - 1, textWidth(name))));
    let x = canvas.write(1, y, label, y === chosen ? INVERSE : PLAIN);
    x = canvas.write(x + 1, y, truncate(facts, width - x), DIM);
    if (notes && x < width) x = canvas.write(x + 1, y, truncate(notes, width - x), PLAIN);
    const column = Math.max(x + 2, REASON_COLUMN);
    if (column + textWidth(reason) <= width) canvas.write(column, y, reason, DIM);
  });
  return canvas;
}

/** Why the highlighted item fits, and its notes. */
function Detail({ reason, notes }: { reason: string; notes: string }): ReactElement {
  return (
    <Box flexDirection="column" paddingX={1}>
      {reason && <Faint>{reason}</Faint>}
      <Accent>{notes}</Accent>
    </Box>
  );
}

function emptyReason({ document: { draft } }: Editor, { advice }: AdvicePanel): string {
  if (advice) return 'Nothing here has that in its name.';
  const chord = chordAt(draft.sheet.chords, spanOf(draft).from);
  return `${chord ? `There is no advice for ${chordText(chord.symbol, 'written')}` : 'Advice needs a chord'}. Press Tab and type one, such as Dm7.`;
}

/** The heading, the list and the highlighted item, which seldom all change at once. */
export function advicePanes(editor: Editor, panel: AdvicePanel): Record<string, PaneContent> {
  const { advice, filter, rows, index } = panel;
  const box = adviceBox(editor);
  const width = box.width - 2;
  const style = editor.settings.chordStyle ?? 'written';
  const suggestion = suggestionOf(rows[index]);
  // The highlighted item in full takes rows from the list if it must.
  const name = suggestion && textWidth(suggestion.name) > width - 12 ? `${entryTitle(suggestion)}: ` : '';
  const detail = suggestion ? wrap(name + notesOf(suggestion, style), width, box.height - 2) : [];
  // A line's row has no room for its reason, and another's may have too little.
  const isUntold = suggestion && (isLine(suggestion) || NAME_WIDTH + textWidth(suggestion.reason) > width);
  const reason = isUntold && box.height - detail.length > 2 ? truncate(suggestion.reason, width) : '';
  const height = box.height - 1 - detail.length - (reason ? 1 : 0);
  const first = firstShown(panel, height);
  const title = truncate(
    `${advice ? `Advice for ${chordText(advice.chord, style)}` : 'Advice'}${advice?.startingWith ? `, starting on ${scientificName(advice.startingWith)}` : ''}`,
    width - 24,
  );
  const shown = rows.slice(first, first + height);
  const counter = rows.length > height ? ` ${index + 1} of ${rows.length} ` : '';
  const list =
    rows.length > 0
      ? {
          cells: {
            canvas: drawList(shown, index - first, width),
            actions: Array.from(
              { length: height },
              (_, offset) => (now: Editor) => clickAdvice(now, first + offset),
            ),
          },
        }
      : {
          content: (
            <Box paddingX={1}>
              <Text>{wrap(emptyReason(editor, panel), width, height).join('\n')}</Text>
            </Box>
          ),
        };
  return {
    ...headingPanes('adviceHeading', box, { title, filter, inner: width, counter, close: closeAdvice }),
    adviceList: { ...list, top: () => box.y + 1 },
    adviceDetail: {
      content: suggestion && <Detail reason={reason} notes={detail.join('\n')} />,
      top: () => box.y + 1 + height,
    },
  };
}
