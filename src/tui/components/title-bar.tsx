import { Box, Spacer, Text } from 'ink';
import type { ReactElement } from 'react';
import { sheetFacts } from '../../model/describe/describe';
import { openPreferences } from '../commands/dialogs/preferences';
import { chooseDocument } from '../commands/files';
import { documentName, isModified } from '../editor/document';
import { documentsOf } from '../editor/documents';
import { shownDraft } from '../editor/layout';
import type { Editor } from '../editor/state';
import { textWidth, truncate } from '../terminal/glyphs';
import { Button } from './button';
import { Accent, Faint } from './styles';
import { Tabs, tabsIn, tabsWidth } from './tabs';

export function TitleBar({ editor }: { editor: Editor }): ReactElement {
  const { document, size } = editor;
  const draft = shownDraft(editor);
  const documents = documentsOf(editor);
  const counter = documents.length > 1 ? `${documents.indexOf(document) + 1} of ${documents.length}  ` : '';
  const instrument = draft.written ? `for ${draft.written.instrument.name}  ` : '';
  const room = size.width - 5 - counter.length - instrument.length - tabsWidth(tabsIn(draft, 0));
  const allFacts = sheetFacts(draft.sheet, draft.selection.cursor);
  const title = truncate(
    documentName(document),
    Math.max(room - textWidth(allFacts) - 1, Math.min(room, 20)),
  );
  const facts = truncate(allFacts, room - textWidth(title));
  return (
    <Box height={1} paddingLeft={1}>
      <Button action={chooseDocument}>
        <Accent>{counter}</Accent>
      </Button>
      <Button action={openPreferences}>
        <Text>
          <Text bold>{title}</Text> {isModified(document) ? <Accent>•</Accent> : ' '} <Accent>{instrument}</Accent><Faint>{facts}</Faint>
        </Text>
      </Button>
      <Spacer />
      <Tabs draft={draft} room={size.width - 5 - textWidth(counter + title + instrument + facts)} />
    </Box>
  );
}
