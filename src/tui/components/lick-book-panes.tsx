// The lick book around its staff: the title, the search, the list, and where the lick fits.
import { Box, Spacer, Text } from 'ink';
import type { ReactElement } from 'react';
import { count } from '../../model/describe/describe';
import { barAt } from '../../model/leadsheet/form';
import { itemName } from '../../model/practice/lick-sheet';
import { chordText, type ChordStyle } from '../../model/theory/chord-style';
import { isCell, type Item } from '../../model/vocabulary/vocabulary';
import { goToLick, startSearching } from '../commands/lick-book';
import { documentName } from '../editor/document';
import { closeDialog } from '../editor/editor';
import { bookRows, lickBookOf, placesInTune } from '../editor/lick-book';
import type { Editor } from '../editor/state';
import type { TextLine } from '../editor/text-line';
import { chordInLook } from '../staff/words';
import { Canvas } from '../terminal/canvas';
import { fit, truncate } from '../terminal/glyphs';
import { CYAN, DIM, INVERSE, PLAIN, type Look } from '../terminal/style';
import { Button } from './button';
import type { PaneContent } from './pane';
import { Accent, Faint, LineInput } from './styles';

/** A longer tune is searched only when the user asks, since it would hold up each key. */
const MOST_BARS_SEARCHED = 256;
const WIDEST = { name: 56, chords: 36 };

function Title({ name, kind }: { name: string; kind: string }): ReactElement {
  return (
    <Box height={1} paddingLeft={1} gap={2}>
      <Accent>Lick book</Accent>
      <Text bold>{name}</Text>
      <Faint>{kind}</Faint>
      <Spacer />
      <Button action={closeDialog}>
        <Text>Esc × </Text>
      </Button>
    </Box>
  );
}

interface SearchProps {
  readonly search: TextLine;
  readonly isSearching: boolean;
  readonly width: number;
  readonly counter: string;
}

function Search({ search, isSearching, width, counter }: SearchProps): ReactElement {
  const typed = search.text ? (
    <Text>{truncate(search.text, width)}</Text>
  ) : (
    <Faint>search by name, tag or progression</Faint>
  );
  return (
    <Box height={1} paddingX={1}>
      <Button action={startSearching} gap={1}>
        <Accent bold>/</Accent>
        {isSearching ? <LineInput line={search} width={width} /> : typed}
      </Button>
      <Spacer />
      <Faint>{counter}</Faint>
    </Box>
  );
}

/** The list turns a page at a time. */
function firstOnPage(editor: Editor): number {
  const { index } = lickBookOf(editor);
  return index - (index % bookRows(editor).list);
}

function chordsOf({ kind, sequences }: Item, style: ChordStyle): string {
  return sequences
    .flat()
    .map(({ symbol }) => chordText(symbol, style))
    .join(isCell(kind) ? ', ' : ' ');
}

function drawList(
  { size, settings, dialog }: Editor,
  licks: readonly Item[],
  chosen: number,
  look: Look,
): Canvas {
  const canvas = new Canvas(size.width, licks.length);
  const nameWidth = Math.min(WIDEST.name, Math.floor(size.width * 0.56));
  const chordsWidth = Math.min(WIDEST.chords, Math.floor(size.width * 0.24));
  licks.forEach((item, y) => {
    const name = fit(`${item.marked ? '*' : ' '}${itemName(item)}`, nameWidth);
    const chords = chordInLook(chordsOf(item, settings.chordStyle ?? 'written'), look);
    let x = canvas.write(1, y, name, y === chosen ? INVERSE : PLAIN) + 1;
    x = canvas.write(x, y, fit(chords, chordsWidth)) + 1;
    x = canvas.write(x, y, item.own ? 'yours' : item.kind.padEnd(5), DIM) + 1;
    canvas.write(x, y, truncate(item.tags.join(' '), size.width - x), CYAN);
  });
  if (dialog?.kind !== 'licks') canvas.dim();
  return canvas;
}

function placesStatus(editor: Editor, item: Item | undefined): string {
  if (!item) return 'No lick has that in its name, tags or chords.';
  const { sheet } = editor.document.draft;
  const tune = `"${truncate(documentName(editor.document), 24)}"`;
  if (sheet.chords.length === 0) return 'Open a tune to see where it fits.';
  if (sheet.bars > MOST_BARS_SEARCHED) return `Return lists where it fits in ${tune}.`;
  const bars = [...new Set(placesInTune(editor, item).map(({ from }) => barAt(sheet, from).number + 1))];
  if (bars.length === 0) return `It fits nowhere in ${tune}.`;
  return `It fits ${tune} in ${bars.length > 1 ? 'bars' : 'bar'} ${bars.join(', ')}.`;
}

/** They take the place of the title bar and the status line. */
export function lickBookPanes(editor: Editor, look: Look): Record<string, PaneContent> {
  const { licks, index, search, isSearching } = lickBookOf(editor);
  const [{ width, height }, rows, first] = [editor.size, bookRows(editor), firstOnPage(editor)];
  const [item, shown] = [licks[index], licks.slice(first, first + rows.list)];
  const kind = item ? `${item.own ? 'your ' : ''}${item.kind}` : '';
  const counter = item ? `${index + 1} of ${licks.length}` : count(0, 'lick');
  const band = editor.playback ? '► playing; i stops · ' : '';
  return {
    title: {
      content: <Title name={item ? truncate(itemName(item), width - 34) : ''} kind={kind} />,
      top: () => 0,
    },
    search: {
      content: <Search {...{ search, isSearching, counter }} width={width - 20} />,
      top: () => 1 + rows.staff,
    },
    licks: {
      cells: {
        canvas: drawList(editor, shown, index - first, look),
        actions: Array.from(
          { length: rows.list },
          (_, row) => (now) => goToLick(now, firstOnPage(now) + row),
        ),
      },
      top: () => 2 + rows.staff,
    },
    status: {
      content: <Text> {truncate(band + placesStatus(editor, item), width - 2)}</Text>,
      top: () => height - 2,
    },
  };
}
