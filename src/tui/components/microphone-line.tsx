// The line that says that the microphone is open, with its level and a tuner. It takes the place of the hints.
import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import { barAt } from '../../model/leadsheet/form';
import { scientificName } from '../../model/theory/pitch';
import { spell } from '../../model/theory/spelling';
import { instrumentOf } from '../editor/instrument';
import type { Editor, OpenMicrophone } from '../editor/state';
import { fit, truncate } from '../terminal/glyphs';
import { Accent, Faint } from './styles';

const LEVEL = { cells: 10, quietest: -60 };
/** On each side of the middle, ten cents to a cell. */
const TUNING_CELLS = 5;
/** Cents that nobody hears as out of tune. */
const IN_TUNE = 5;
/** The columns that all but the microphone's name take. */
const FIXED_COLUMNS = 60;

interface Props {
  readonly name: string;
  readonly cells: number;
  readonly isClipping: boolean;
  readonly note?: { readonly name: string; readonly cents: number };
  readonly hint: readonly [key: string, does: string];
}

function Level({ cells, isClipping }: Pick<Props, 'cells' | 'isClipping'>): ReactElement {
  return isClipping ? (
    <Text color="red" bold inverse>
      {fit(' too loud', LEVEL.cells)}
    </Text>
  ) : (
    <Text>
      <Text color="green">{'━'.repeat(cells)}</Text>
      <Faint>{'─'.repeat(LEVEL.cells - cells)}</Faint>
    </Text>
  );
}

function Tuning({ note }: Pick<Props, 'note'>): ReactElement {
  const scale = `${'·'.repeat(TUNING_CELLS)}│${'·'.repeat(TUNING_CELLS)}`;
  if (!note) return <Faint>{`${fit('', 5)}${scale}${fit('', 10)}`}</Faint>;
  const { name, cents } = note;
  const isInTune = Math.abs(cents) <= IN_TUNE;
  const at = TUNING_CELLS + (isInTune ? 0 : Math.round(cents / 10));
  return (
    <Text>
      <Text bold>{fit(name, 5)}</Text>
      <Faint>{scale.slice(0, at)}</Faint>
      <Text color={isInTune ? 'green' : 'red'}>●</Text>
      <Faint>{scale.slice(at + 1)}</Faint>
      {fit(` ${cents > 0 ? '+' : ''}${cents} cents`, 10)}
    </Text>
  );
}

function MicrophoneLine({ name, cells, isClipping, note, hint: [key, does] }: Props): ReactElement {
  return (
    <Box paddingLeft={1} gap={1}>
      <Text color="red" bold>
        ● mic on
      </Text>
      <Level cells={cells} isClipping={isClipping} />
      <Tuning note={note} />
      <Text>
        <Accent bold>{key}</Accent> <Faint>{does}</Faint>
      </Text>
      {name !== '' && <Faint>{`  ${name}`}</Faint>}
    </Box>
  );
}

/** The note as the player reads it: a concert B♭2 is a tenor's C4. */
function noteOf({ document, settings }: Editor, pitch: number): Props['note'] {
  const { sheet, selection } = document.draft;
  const midi = Math.round(pitch);
  const written = spell(midi + instrumentOf(settings).soundsBelow, barAt(sheet, selection.cursor).key);
  return { name: scientificName(written), cents: Math.round(100 * (pitch - midi)) };
}

export function microphoneLine(editor: Editor, { name, reading }: OpenMicrophone): ReactElement {
  const { level = -Infinity, isClipping = false, pitch } = reading ?? {};
  const room = editor.size.width - FIXED_COLUMNS;
  return (
    <MicrophoneLine
      name={room > 8 ? truncate(name, room) : ''}
      cells={Math.max(0, Math.round(LEVEL.cells * (1 - level / LEVEL.quietest)))}
      isClipping={isClipping}
      note={pitch === undefined ? undefined : noteOf(editor, pitch)}
      hint={editor.playback?.recording ? ['R', 'stops'] : ['k', 'closes']}
    />
  );
}
