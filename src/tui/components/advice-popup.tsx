import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import { isFolder, type Suggestion } from '../../model/advice/suggestion';
import { chordAt } from '../../model/leadsheet/timeline';
import { writeMelody } from '../../model/notation/melody-stream';
import { QUARTER } from '../../model/theory/duration';
import { pitchName } from '../../model/theory/pitch';
import { clickAdvice, closeAdvice, DETAIL_ROWS, firstShown, listHeight } from '../editor/advice-keys';
import { suggestionOf, type AdviceRow } from '../editor/advice-rows';
import { adviceBox } from '../editor/layout';
import { spanOf } from '../editor/selection';
import type { AdvicePanel, Editor } from '../editor/state';
import { fit, textWidth, wrap } from '../terminal/glyphs';
import { Button } from './button';
import { contour } from './contour';
import { LineInput } from './line-input';
import { Accent, Faint } from './styles';
import { SIDES, Window } from './window';

/** A row's name, and what stands at its right: a folder's size, or a line's length and shape. */
function columnsOf({ entry, depth, isOpen }: AdviceRow, width: number): readonly [string, string, string?] {
  const indent = ' '.repeat(depth);
  if (isFolder(entry)) {
    const name = `${indent}${isOpen ? '▾' : '▸'} ${entry.name}${entry.detail ? ` (${entry.detail})` : ''}`;
    return [name, !entry.isLazy && textWidth(name) + 4 <= width ? ` ${entry.entries.length}` : ''];
  }
  const name = `${indent}${entry.item?.marked ? '*' : ' '}${entry.name}`;
  const { melody } = entry.passage;
  if (!melody || (!entry.item && entry.kind !== 'line')) return [name, ''];
  const cells = width >= 44 ? 12 : 6;
  return [
    name,
    ` ${Number((melody.slots / QUARTER).toFixed(1))}♩ `,
    contour(melody.events, cells).padEnd(cells),
  ];
}

function Row({ row, width, isChosen }: { row: AdviceRow; width: number; isChosen: boolean }): ReactElement {
  const [name, size, shape = ''] = columnsOf(row, width);
  const label = fit(name, width - size.length - shape.length);
  return (
    <Text>
      {isChosen ? <Text inverse>{label + size}</Text> : label}
      {isChosen ? <Accent bold>{shape}</Accent> : <Faint>{size + shape}</Faint>}
    </Text>
  );
}

function Detail({
  suggestion: { name, passage, item },
  width,
}: {
  suggestion: Suggestion;
  width: number;
}): ReactElement {
  const title = wrap(name + (item?.own ? ' (yours)' : ''), width, 2);
  const notes = passage.melody
    ? writeMelody(passage.melody.events)
    : (passage.changes?.events.map(({ symbol }) => symbol).join(' ') ?? '');
  return (
    <>
      <Text>{title.join('\n')}</Text>
      <Faint>{wrap(notes, width, DETAIL_ROWS - 2 - title.length).join('\n')}</Faint>
    </>
  );
}

function emptyReason({ document: { draft } }: Editor, { advice }: AdvicePanel): string {
  if (advice) return 'Nothing here has that in its name.';
  const chord = chordAt(draft.sheet.chords, spanOf(draft).from);
  return `${chord ? `There is no advice for ${chord.symbol}` : 'Advice needs a chord'}. Press Tab and type one, such as Dm7.`;
}

export function AdvicePopup({ editor, panel }: { editor: Editor; panel: AdvicePanel }): ReactElement {
  const { advice, filter, rows, index } = panel;
  const box = adviceBox(editor);
  const [width, height] = [box.width - SIDES, listHeight(editor)];
  const first = firstShown(panel, height);
  const narrowed = advice?.startingWith ? `starting with ${pitchName(advice.startingWith)}` : '';
  const more = `${first > 0 ? '↑' : ''}${first + height < rows.length ? '↓' : ''}`;
  const suggestion = suggestionOf(rows[index]);
  return (
    <Window
      title={advice ? `Advice for ${advice.chord}` : 'Advice'}
      close={closeAdvice}
      width={box.width}
      borderColor="gray"
    >
      <Box height={1} justifyContent="space-between">
        {filter && (
          <Text>
            <Accent>/</Accent>
            <LineInput line={filter} width={width - 2 - narrowed.length} />
          </Text>
        )}
        <Accent>{narrowed}</Accent>
      </Box>
      <Box flexDirection="column" height={height}>
        {rows.length === 0 && <Text>{wrap(emptyReason(editor, panel), width, height).join('\n')}</Text>}
        {rows.slice(first, first + height).map((row, offset) => (
          <Button key={offset} action={(now) => clickAdvice(now, first + offset)}>
            <Row row={row} width={width} isChosen={first + offset === index} />
          </Button>
        ))}
      </Box>
      <Faint>{more.padStart(width, '─')}</Faint>
      {suggestion && <Detail suggestion={suggestion} width={width} />}
    </Window>
  );
}
