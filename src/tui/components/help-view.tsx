import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import type { Help } from '../dialogs/help';
import type { Size } from '../screen/canvas';
import { fit, truncate } from '../screen/glyphs';
import { Clickable } from './clickable';
import { SIDES, Window } from './window';

const WIDTH = 78;
const ROOM_FOR_TOPICS = 76;

export function HelpView({ help, room }: { readonly help: Help; readonly room: Size }): ReactElement {
  const { pages, index } = help;
  const { name, rows } = pages[index] ?? { name: '', rows: [] };
  const width = Math.min(WIDTH, room.width);
  const topicWidth = width >= ROOM_FOR_TOPICS ? Math.max(...pages.map((page) => page.name.length)) + 1 : 0;
  const keyWidth = Math.max(...rows.map(([keys]) => keys.length)) + 2;
  return (
    <Window title={`Help: ${name}`} width={width}>
      <Box minHeight={Math.max(...pages.map((page) => page.rows.length))}>
        {topicWidth > 0 && (
          <Box flexDirection="column" width={topicWidth} flexShrink={0}>
            {pages.map((page, at) => (
              <Clickable key={page.name} action={(editor) => ({ ...editor, dialog: { ...help, index: at } })}>
                <Text inverse={at === index} dimColor={at !== index}>
                  {fit(page.name, topicWidth - 1)}
                </Text>
              </Clickable>
            ))}
          </Box>
        )}
        <Box flexDirection="column" paddingLeft={1}>
          {rows.map(([keys, does], at) => (
            <Text key={at}>
              <Text color="magenta" bold>
                {fit(keys, keyWidth)}
              </Text>
              {truncate(does, width - SIDES - topicWidth - keyWidth - 1)}
            </Text>
          ))}
        </Box>
      </Box>
    </Window>
  );
}
