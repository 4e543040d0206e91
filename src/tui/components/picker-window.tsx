// A dialog with a list to pick from, and a preview where the list is of tunes.
import { Box, Text } from 'ink';
import { useMemo, type ReactElement } from 'react';
import { chordText } from '../../model/theory/chord-style';
import { choose } from '../editor/picker';
import type { Choice, Picker, Preview } from '../editor/state';
import { Canvas, type Size } from '../terminal/canvas';
import { fit, textWidth, truncate, wrap } from '../terminal/glyphs';
import { ACCENT, BOLD, DIM, INVERSE, PLAIN, type CellStyle } from '../terminal/style';
import { CellBox } from './cells';
import { Accent, Faint, LineInput } from './styles';
import { AROUND_TITLE, SIDES, Window } from './window';

const MOST_ROWS = 12;
const NARROWEST = 44;
const WIDEST = 76;
const WIDEST_TEXT = 60;
/** Labels beyond this push their own detail along, rather than everyone's. */
const LABEL_COLUMN = 24;
const TUNE_COLUMNS = { key: 0, label: 36, detail: WIDEST, aside: 0 };
const MOST_PREVIEW_ROWS = 8;

function widest(texts: readonly (string | undefined)[]): number {
  return texts.reduce((width, text) => Math.max(width, textWidth(text ?? '')), 0);
}

interface ListProps {
  /** Those in sight. */
  readonly choices: readonly Choice[];
  /** The row that is highlighted. */
  readonly chosen: number;
  readonly width: number;
  readonly labelWidth: number;
  readonly hasKeys: boolean;
}

export function ChoiceList({ choices, chosen, width, labelWidth, hasKeys }: ListProps): ReactElement {
  const canvas = new Canvas(width, choices.length);
  choices.forEach((choice, y) => {
    const left = hasKeys ? ` ${choice.key ?? ' '}  ` : ' ';
    const right = choice.aside ? ` ${choice.aside} ` : ' ';
    const room = width - textWidth(left + right);
    const label = fit(choice.label, Math.min(Math.max(labelWidth, textWidth(choice.label)), room));
    const detail = choice.detail ? `  ${choice.detail}` : '';
    const write = (x: number, text: string, style: CellStyle): number =>
      canvas.write(x, y, text, y === chosen ? INVERSE : style);
    let x = write(0, left, hasKeys ? ACCENT | BOLD : PLAIN);
    x = write(x, label, PLAIN);
    x = write(x, fit(detail, room - textWidth(label)), detail ? DIM : PLAIN);
    write(x, right, choice.aside ? ACCENT | BOLD : PLAIN);
  });
  return <CellBox canvas={canvas} actions={choices.map((choice) => (editor) => choose(editor, choice))} />;
}

const BARS_A_ROW = 4;

interface PreviewProps {
  readonly preview?: Preview;
  readonly width: number;
  readonly rows: number;
}

function chordsText(symbols: string): string {
  return symbols.replace(/\S+/g, (symbol) => chordText(symbol, 'written'));
}

/** A rule with what is known of a tune, over its first bars. It keeps its height, so that the list does not jump. */
function TunePreview({ preview, width, rows }: PreviewProps): ReactElement {
  const { about = '', changes = '', text } = preview ?? {};
  const heading = about && truncate(` ${about} `, width - 2);
  const bars = changes === '' ? [] : changes.split('|', rows * BARS_A_ROW);
  const barWidth = Math.floor((width - 1) / BARS_A_ROW) - 2;
  const lines = Array.from({ length: Math.ceil(bars.length / BARS_A_ROW) }, (_, row) => {
    const cells = bars.slice(row * BARS_A_ROW, (row + 1) * BARS_A_ROW);
    return `${cells.map((bar) => `│ ${fit(chordsText(bar) || '%', barWidth)}`).join('')}│`;
  });
  return (
    <Box flexDirection="column" height={rows + 1}>
      <Faint>{`─${heading}${'─'.repeat(width - 1 - textWidth(heading))}`}</Faint>
      <Text>{(text ? wrap(text, width, rows) : lines).join('\n')}</Text>
    </Box>
  );
}

export function PickerWindow({ picker, room }: { picker: Picker; room: Size }): ReactElement {
  const { title, text = [], choices, filter, shown, index, search } = picker;
  // Measured over all the choices, so that nothing moves while filtering. Tunes are too many, and take all the width.
  const [key = 0, label = 0, detail = 0, aside = 0] = useMemo(
    () =>
      (['key', 'label', 'detail', 'aside'] as const).map((column) =>
        search ? TUNE_COLUMNS[column] : widest(choices.map((choice) => choice[column])),
      ),
    [choices, search],
  );
  const wanted = Math.max(
    NARROWEST,
    textWidth(title) + AROUND_TITLE,
    key + label + detail + aside + 7,
    Math.min(WIDEST_TEXT, widest(text)),
  );
  const width = Math.min(wanted, Math.min(WIDEST, room.width) - SIDES);
  const lines = text.flatMap((paragraph) => wrap(paragraph, width, 5)).slice(0, room.height - 8);
  const previewRows = search ? Math.min(MOST_PREVIEW_ROWS, Math.floor((room.height - 8) / 3)) : 0;
  const preview = useMemo(() => shown[index]?.preview?.(), [shown, index]);
  const rows = Math.min(MOST_ROWS, room.height - lines.length - 5 - (previewRows > 0 ? previewRows + 3 : 0));
  const first = Math.max(0, Math.min(index - Math.floor(rows / 2), shown.length - rows));
  return (
    <Window title={title} width={width + SIDES}>
      {lines.length > 0 && <Text>{lines.join('\n') + (choices.length > 0 ? '\n' : '')}</Text>}
      {filter && (
        <Text>
          <Accent>› </Accent>
          <LineInput line={filter} width={width - 2} />
        </Text>
      )}
      <ChoiceList
        choices={shown.slice(first, first + rows)}
        chosen={index - first}
        width={width}
        labelWidth={wanted > width && !search ? Math.min(label, LABEL_COLUMN) : label}
        hasKeys={key > 0}
      />
      {filter && shown.length === 0 && <Faint> nothing matches</Faint>}
      {previewRows > 0 && <Box height={shown.length > rows ? 0 : rows + 1 - Math.max(1, shown.length)} />}
      {shown.length > rows && <Faint>{`${index + 1} of ${shown.length} `.padStart(width)}</Faint>}
      {previewRows > 0 && <TunePreview preview={preview} width={width} rows={previewRows} />}
    </Window>
  );
}
