import { Box, Spacer, Text } from 'ink';
import { useMemo, type ReactElement } from 'react';
import { instrumentTitle, sheetFacts } from '../../model/describe/describe';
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

/** Drawn again only when something in it may have changed, which most keys do not. */
export function TitleBar({ editor }: { editor: Editor }): ReactElement {
  const { document, others, size } = editor;
  const { sheet, part, selection, written } = shownDraft(editor);
  const facts = sheetFacts(sheet, selection.cursor);
  const tabs = sheet.parts.map(({ title }) => title).join();
  const shows = [
    documentName(document),
    isModified(document),
    others,
    size,
    part,
    tabs,
    written?.instrument,
    facts,
  ];
  return useMemo(() => <Title editor={editor} allFacts={facts} />, shows);
}

function Title({ editor, allFacts }: { editor: Editor; allFacts: string }): ReactElement {
  const { document, size } = editor;
  const draft = shownDraft(editor);
  const documents = documentsOf(editor);
  const counter = documents.length > 1 ? `${documents.indexOf(document) + 1} of ${documents.length}  ` : '';
  const instrument = draft.written ? `${instrumentTitle(draft.written.instrument)}  ` : '';
  const room = size.width - 5 - counter.length - instrument.length - tabsWidth(tabsIn(draft, 0));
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
          <Text bold>{title}</Text> {isModified(document) ? <Accent>•</Accent> : ' '}{' '}
          <Accent>{instrument}</Accent>
          <Faint>{facts}</Faint>
        </Text>
      </Button>
      <Spacer />
      <Tabs draft={draft} room={size.width - 5 - textWidth(counter + title + instrument + facts)} />
    </Box>
  );
}
