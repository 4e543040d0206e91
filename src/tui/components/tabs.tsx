import { Text, type TextProps } from 'ink';
import { useMemo, type ReactNode } from 'react';
import { partName } from '../../model/leadsheet/leadsheet';
import { addPart, choosePart, renamePart } from '../commands/parts';
import { move } from '../editor/editor';
import type { Draft } from '../editor/selection';
import type { Action } from '../editor/state';
import { textWidth, truncate } from '../terminal/glyphs';
import { Button } from './button';
import { Accent, Faint } from './styles';

interface Tab {
  readonly text: string;
  readonly Style: (props: TextProps) => ReactNode;
  readonly action: Action;
}

const LONGEST_TAB = 20;

export const tabsWidth = (tabs: readonly Tab[]): number => textWidth(tabs.map(({ text }) => text).join(''));

/** The current part, as many neighbours as there is room for, and a count where that is not all. */
export function tabsIn({ sheet, part }: Draft, room: number): Tab[] {
  const tab = (index: number): Tab => {
    const name = truncate(partName(sheet, index), LONGEST_TAB);
    return index === part
      ? { text: `[${name}]`, Style: Accent, action: renamePart }
      : { text: ` ${name} `, Style: Text, action: (now) => move(now, { part: index }) };
  };
  const total = sheet.parts.length;
  const row = (first: number, last: number): Tab[] => [
    ...(first > 0 ? [{ ...tab(first - 1), text: '‹' }] : []),
    ...Array.from({ length: last - first + 1 }, (_, offset) => tab(first + offset)),
    ...(last < total - 1 ? [{ ...tab(last + 1), text: '›' }] : []),
    ...(last - first + 1 < total
      ? [{ text: ` ${part + 1}/${total}`, Style: Faint, action: choosePart }]
      : []),
    { text: ' + ', Style: Faint, action: addPart },
  ];
  let [first, last] = [part, part];
  for (let hasGrown = true; hasGrown;) {
    const shown = last - first;
    if (last < total - 1 && tabsWidth(row(first, last + 1)) <= room) last++;
    if (first > 0 && tabsWidth(row(first - 1, last)) <= room) first--;
    hasGrown = last - first > shown;
  }
  return row(first, last);
}

export function Tabs({ draft, room }: { draft: Draft; room: number }): ReactNode {
  const tabs = useMemo(() => tabsIn(draft, room), [draft.sheet, draft.part, room]);
  return tabs.map(({ text, Style, action }, index) => (
    <Button key={index} action={action}>
      <Style bold={Style === Accent}>{text}</Style>
    </Button>
  ));
}
