import { Box } from 'ink';
import type { ReactElement } from 'react';
import { choose, type Choice, type Picker } from '../dialogs/picker';
import type { Canvas, Box as Place, Size } from '../screen/canvas';
import { fit, textWidth } from '../screen/glyphs';
import { ACCENT, BOLD, DIM, INVERSE, PLAIN, type Style } from '../screen/style';
import { Area, LineInput, Words } from './area';
import { linesOf, Paragraphs, SIDES, Window } from './window';

const MOST_ROWS = 12;
const NARROWEST = 44;
const WIDEST = 76;
const WIDEST_TEXT = 60;
/** Labels beyond this push their own detail along, rather than everyone's. */
const LABEL_COLUMN = 24;

function widest(texts: readonly (string | undefined)[]): number {
  return texts.reduce((width, text) => Math.max(width, textWidth(text ?? '')), 0);
}

function Row({
  choice,
  labelWidth,
  hasKeys,
  isChosen,
}: {
  readonly choice: Choice;
  readonly labelWidth: number;
  readonly hasKeys: boolean;
  readonly isChosen: boolean;
}): ReactElement {
  const { key = ' ', label, detail = '', aside } = choice;
  const style = (usual: Style): Style => (isChosen ? INVERSE : usual);
  const paint = (canvas: Canvas, { x, y, width }: Place): void => {
    const right = aside ? ` ${aside} ` : ' ';
    const end = x + width - textWidth(right);
    let at = canvas.write(x, y, hasKeys ? ` ${key}  ` : ' ', style(ACCENT | BOLD));
    at = canvas.write(
      at,
      y,
      fit(label, Math.min(Math.max(labelWidth, textWidth(label)), end - at)),
      style(PLAIN),
    );
    canvas.write(at, y, fit(detail && `  ${detail}`, end - at), style(DIM));
    canvas.write(end, y, right, style(ACCENT | BOLD));
  };
  return <Area height={1} paint={paint} action={(editor) => choose(editor, choice)} />;
}

export function PickerView({ picker, room }: { readonly picker: Picker; readonly room: Size }): ReactElement {
  const { title, text = [], choices, filter, shown, index } = picker;
  // Measured over all the choices, so that nothing moves while filtering.
  const [key = 0, label = 0, detail = 0, aside = 0] = (['key', 'label', 'detail', 'aside'] as const).map(
    (column) => widest(choices.map((choice) => choice[column])),
  );
  const wanted = Math.max(NARROWEST, key + label + detail + aside + 7, Math.min(WIDEST_TEXT, widest(text)));
  const width = Math.min(wanted, Math.min(WIDEST, room.width) - SIDES);
  const lines = linesOf(text, width).slice(0, room.height - 8);
  const rows = Math.min(MOST_ROWS, room.height - lines.length - 5);
  const first = Math.max(0, Math.min(index - Math.floor(rows / 2), shown.length - rows));
  return (
    <Window title={title} width={width + SIDES}>
      <Paragraphs lines={lines} />
      {filter && (
        <Box>
          <Words text="› " style={ACCENT} />
          <LineInput line={filter} />
        </Box>
      )}
      {shown.slice(first, first + rows).map((choice, offset) => (
        <Row
          key={offset}
          choice={choice}
          labelWidth={wanted > width ? Math.min(label, LABEL_COLUMN) : label}
          hasKeys={key > 0}
          isChosen={first + offset === index}
        />
      ))}
      {filter && shown.length === 0 && <Words text=" nothing matches" style={DIM} />}
      {shown.length > rows && (
        <Words text={`${index + 1} of ${shown.length} `} style={DIM} alignSelf="flex-end" />
      )}
    </Window>
  );
}
