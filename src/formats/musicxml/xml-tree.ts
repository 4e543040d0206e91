import { isUtf8 } from 'node:buffer';
import { SaxesParser } from 'saxes';
import { quote } from '../../model/notation/diagnostic';
import { normalise } from '../../model/notation/white-space';
import { plainText } from '../../model/plain-text';
import { Refusal } from '../../model/refusal';
import { decode } from '../../storage/decode';

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  children: XmlElement[];
  text: string;
}

const DEEPEST = 64;
/** More elements, attributes and references than 8 MB of a real score has. */
const MOST_NODES = 500_000;
const HEAD = 4096;
const NO_ATTRIBUTES = {};
const NO_CHILDREN: XmlElement[] = [];

/** UTF-8, UTF-16 and Windows-1252 are told by their bytes, since an editor that saves in one leaves the declaration as it was. */
function xmlText(bytes: Buffer): string {
  const [, label] =
    /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(bytes.toString('latin1', 0, 200)) ?? [];
  if (!label || isUtf8(bytes) || /^(utf|(us-)?ascii|(windows-|cp)1252$|(iso-8859-|latin-?)1$)/i.test(label))
    return decode(bytes);
  try {
    return new TextDecoder(label).decode(bytes);
  } catch {
    throw new Refusal(`its encoding ${quote(label)} is unknown; save the file as UTF-8`);
  }
}

function isEmpty(attributes: object): boolean {
  for (const name in attributes) if (name) return false;
  return true;
}

/** What can be told at a glance, before a large file has taken time and memory. */
function refuseUnread(text: string): void {
  if (text.includes('<!ENTITY')) throw new Refusal('it declares XML entities, which are not read');
  const root = /<(score-\w+wise)/.exec(text.slice(0, HEAD))?.[1];
  if (root && !text.includes(`</${root}`))
    throw new Refusal(`the file is cut short: <${root}> is never closed`);
  const node = /<[^/]|=|&/g;
  for (let nodes = 0; node.test(text); nodes++)
    if (nodes === MOST_NODES) throw new Refusal('XML may have 500,000 elements and attributes at most');
}

/** The root element. No DTD is read and no entity is expanded, so nothing is fetched and nothing grows. */
export function parseXml(bytes: Buffer): XmlElement {
  const text = normalise(xmlText(bytes));
  refuseUnread(text);
  const parser = new SaxesParser();
  const document: XmlElement = { name: '', attributes: NO_ATTRIBUTES, children: [], text: '' };
  const open = [document];
  const refuse = (cause: string): never => {
    throw new Refusal(`line ${parser.line}, column ${parser.column}: ${cause}`);
  };
  const addText = (piece: string): void => {
    const element = open.at(-1);
    if (element?.children === NO_CHILDREN) element.text += piece;
  };
  parser.on('error', ({ message }) => {
    const cause = plainText(message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 60));
    refuse(
      cause.startsWith('unclosed tag')
        ? `the file is cut short (${cause})`
        : `not well-formed XML (${cause})`,
    );
  });
  parser.on('opentag', ({ name, attributes }) => {
    const parent = open.at(-1) ?? document;
    const own = isEmpty(attributes) ? NO_ATTRIBUTES : { ...attributes };
    const element = { name, attributes: own, children: NO_CHILDREN, text: '' };

    if (parent.children === NO_CHILDREN) parent.children = [element];
    else parent.children.push(element);
    if (open.push(element) > DEEPEST) refuse(`elements are nested more than ${DEEPEST} deep`);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  // Blank lines before the declaration are a common slip, and the declaration has been read.
  parser.write(text.replace(/^(\s+)<\?xml[^>]*>/, '$1')).close();
  return document.children[0] ?? document;
}

export function childrenOf(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

/** The first element down a path of names. */
export function childOf(element: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((parent, name) => parent?.children.find((child) => child.name === name), element);
}

/** On one line; empty where there is no such element. */
export function textOf(element: XmlElement | undefined, ...path: string[]): string {
  return (childOf(element, ...path)?.text ?? '').replace(/\s+/g, ' ').trim();
}

export function numberOf(element: XmlElement | undefined, ...path: string[]): number | undefined {
  const number = parseFloat(childOf(element, ...path)?.text ?? '');
  return Number.isFinite(number) ? number : undefined;
}
