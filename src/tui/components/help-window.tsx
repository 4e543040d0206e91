// The help, with its topics beside the page.
import { Box, Text } from 'ink';
import { useContext, type ReactElement } from 'react';
import type { Help } from '../editor/state';
import type { Size } from '../terminal/canvas';
import { truncate } from '../terminal/glyphs';
import { Button } from './button';
import { Accent, Faint, IsLight } from './styles';
import { SIDES, Window } from './window';

const WIDTH = 78;
const TOPICS_WIDTH = 17;

export function HelpWindow({ help, room }: { help: Help; room: Size }): ReactElement {
  const { pages, index } = help;
  const isLight = useContext(IsLight);
  const { name, rows } = pages[index] ?? { name: '', rows: [] };
  const hasTopics = room.width >= WIDTH;
  // Where the topics do not all fit, the list follows the one that is open.
  const shown = Math.min(pages.length, room.height - 2);
  const first = Math.max(0, Math.min(index - Math.floor(shown / 2), pages.length - shown));
  const nameAt = (at: number): string | undefined => {
    if (at === first && first > 0) return '↑ more';
    return at === first + shown - 1 && at < pages.length - 1 ? '↓ more' : pages[at]?.name;
  };
  const keyWidth = Math.max(...rows.map(([keys]) => keys.length)) + 2;
  const rest = (hasTopics ? WIDTH - TOPICS_WIDTH : Math.min(WIDTH, room.width)) - SIDES - keyWidth;
  return (
    <Window title={`Help: ${name}`} width={Math.min(WIDTH, room.width)}>
      <Box minHeight={Math.min(room.height - 2, Math.max(...pages.map((page) => page.rows.length)))}>
        {hasTopics && (
          <Box
            flexDirection="column"
            width={TOPICS_WIDTH - 1}
            marginRight={1}
            borderStyle="single"
            borderDimColor={!isLight}
            borderColor={isLight ? 'gray' : undefined}
            borderTop={false}
            borderBottom={false}
            borderLeft={false}
          >
            {pages.slice(first, first + shown).map((page, place) => (
              <Button
                key={page.name}
                action={(editor) => ({ ...editor, dialog: { ...help, index: first + place } })}
              >
                {first + place === index ? (
                  <Text inverse>{page.name}</Text>
                ) : (
                  <Faint>{nameAt(first + place)}</Faint>
                )}
              </Button>
            ))}
          </Box>
        )}
        <Box flexDirection="column">
          {rows.slice(0, room.height - 2).map(([keys, does], at) => (
            <Text key={at}>
              <Accent bold>{keys.padEnd(keyWidth)}</Accent>
              {truncate(does, rest)}
            </Text>
          ))}
        </Box>
      </Box>
    </Window>
  );
}
