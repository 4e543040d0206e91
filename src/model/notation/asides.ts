import { isUnderstood } from '../theory/chord-symbol';
import { quote } from './diagnostic';
import { headOf, sourceOf, type List } from './expression';

const UNREAD = 'unread';
const KEPT = 'it is not played, but is kept when you save';

/** Wrapped in a directive of ours, which Impro-Visor passes over, whatever the text is. */
export function unreadAside(text: string): string {
  return `(${UNREAD} ${text})`;
}

/**
 * A bracket that is a chart's and no directive, with its warning: an alternate chord, or a remark such as
 * (2x) among the chords. Directives start in lower case and stand apart.
 */
export function readAside(
  text: string,
  list: List,
  place: { readonly isAmongChords: boolean; readonly touchesChord: boolean },
): { readonly text: string; readonly warning: string } | undefined {
  const head = headOf(list) ?? '';
  const source = sourceOf(text, list);
  if (head === UNREAD) return { text: source, warning: `${quote(source)} was not understood; ${KEPT}` };
  if (isUnderstood(head)) return { text: source, warning: `${quote(source)} is an alternate chord; ${KEPT}` };
  const isRemark = /^\d/.test(head) || (place.isAmongChords && /^[^a-z]|^[a-h][b#]?m?\d*$/.test(head));
  if (!isRemark && !place.touchesChord) return undefined;
  return {
    text: unreadAside(source),
    warning: `${quote(source)} is neither a chord nor a directive; ${KEPT}`,
  };
}
