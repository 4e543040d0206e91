import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import { choose, type Choice, type Picker } from '../dialogs/picker';
import type { Size } from '../screen/canvas';
import { fit, textWidth, wrap } from '../screen/glyphs';
import { Clickable } from './clickable';
import { LineInput } from './line-input';
import { SIDES, TOP_AND_BOTTOM, Window } from './window';

const MOST_ROWS = 12;
const NARROWEST = 44;
const WIDEST = 76;

interface Columns {
  readonly key: number;
  readonly label: number;
  readonly detail: number;
  readonly aside: number;
}

/** Measured over all the choices, so that the columns keep still while filtering. */
function columnsOf({ choices, typed }: Picker, room: number): Columns {
  const widest = (text: (choice: Choice) => string | undefined, gap: number): number =>
    choices.reduce(
      (width, choice) => Math.max(width, text(choice) ? textWidth(text(choice) ?? '') + gap : 0),
      0,
    );
  const [key, aside, detail] = [
    widest((each) => each.key, 2),
    widest((each) => each.aside, 1),
    widest((each) => each.detail, 2),
  ];
  const label = widest((each) => each.label, 0);
  const shared =
    Math.min(room, typed ? room : Math.max(NARROWEST, 2 + key + label + detail + aside)) - 2 - key - aside;
  const forDetail = detail === 0 ? 0 : Math.max(shared - label, Math.min(detail, Math.floor(shared * 0.62)));
  return { key, aside, label: shared - forDetail, detail: forDetail };
}

function Row({
  choice,
  columns,
  isChosen,
}: {
  readonly choice: Choice;
  readonly columns: Columns;
  readonly isChosen: boolean;
}): ReactElement {
  const { key = '', label, detail = '', aside = '' } = choice;
  const accent = isChosen ? undefined : 'magenta';
  const shared = columns.label + columns.detail;
  // A label that is longer than its column pushes its own detail along.
  const labelWidth = Math.min(shared, Math.max(columns.label, textWidth(label)));
  return (
    <Clickable action={(editor) => choose(editor, choice)}>
      <Text inverse={isChosen}>
        {' '}
        <Text color={accent} bold>
          {fit(key, columns.key)}
        </Text>
        {fit(label, labelWidth)}
        <Text dimColor={!isChosen}>{fit(`  ${detail}`, shared - labelWidth)}</Text>
        <Text color={accent} bold>
          {aside.padStart(columns.aside)}
        </Text>{' '}
      </Text>
    </Clickable>
  );
}

export function PickerView({ picker, room }: { readonly picker: Picker; readonly room: Size }): ReactElement {
  const { title, text = [], filter, shown, index } = picker;
  const widest = Math.min(WIDEST, room.width) - SIDES;
  const columns = columnsOf(picker, widest);
  const listWidth = 2 + columns.key + columns.label + columns.detail + columns.aside;
  const width = Math.max(
    listWidth,
    Math.min(widest, 60, ...(text.length > 0 ? [Math.max(...text.map(textWidth))] : [0])),
  );
  const lines = text.flatMap((paragraph) => wrap(paragraph, width, 5)).slice(0, room.height - 8);
  const above = (lines.length > 0 ? lines.length + 1 : 0) + (filter ? 1 : 0);
  const rows = Math.min(MOST_ROWS, room.height - TOP_AND_BOTTOM - above - 1);
  const first = Math.max(0, Math.min(index - Math.floor(rows / 2), shown.length - rows));
  return (
    <Window title={title} width={width + SIDES}>
      {lines.length > 0 && (
        <Box marginBottom={shown.length > 0 ? 1 : 0}>
          <Text>{lines.join('\n')}</Text>
        </Box>
      )}
      {filter && (
        <Box>
          <Text color="magenta">› </Text>
          <LineInput line={filter} width={width - 2} />
        </Box>
      )}
      {shown.slice(first, first + rows).map((choice, offset) => (
        <Row
          key={offset}
          choice={choice}
          columns={{ ...columns, label: columns.label + width - listWidth }}
          isChosen={first + offset === index}
        />
      ))}
      {filter && shown.length === 0 && <Text dimColor> nothing matches</Text>}
      {shown.length > rows && <Text dimColor>{`${index + 1} of ${shown.length} `.padStart(width)}</Text>}
    </Window>
  );
}
