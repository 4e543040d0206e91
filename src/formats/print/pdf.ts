// Writes the printed pages as a PDF.
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { plainText } from '../../model/plain-text';
import { MARGIN, PAPER_SIZES, type PrintOptions } from '../layout/paper';
import type { Drawing } from './drawing';
import { shapedWords, type Run } from './lettering';
import { pagesOf, type Page } from './pages';

type Pdf = PDFKit.PDFDocument;

const TAG = /<(\/?)(\w+)([^>]*?)(\/?)>/g;
/** A sign reaches no further than this from its origin, in its font's units. */
const SIGN_BOUNDS = [-4000, -4000, 4000, 4000];

function attribute(attributes: string, name: string): string | undefined {
  const start = attributes.indexOf(` ${name}="`) + name.length + 3;
  return start < name.length + 3 ? undefined : attributes.slice(start, attributes.indexOf('"', start));
}

/** A music sign as a form, which the file holds once however often it is printed. */
function signForm(pdf: Pdf, definition: string): PDFKit.PDFKitReference {
  const operators: string[] = [];
  const recorder: Pdf = Object.create(pdf);
  recorder.addContent = (operator: string) => {
    operators.push(operator);
    return recorder;
  };
  recorder.path(attribute(definition, 'd') ?? '').fill();
  const form = pdf.ref({ Type: 'XObject', Subtype: 'Form', BBox: SIGN_BOUNDS, Resources: {} });
  form.end(Buffer.from(operators.join('\n')));
  return form;
}

function drawShape(pdf: Pdf, name: string, attributes: string): void {
  const number = (key: string): number => Number(attribute(attributes, key) ?? 0);
  const points = attribute(attributes, 'points')?.trim();
  if (name === 'ellipse') pdf.ellipse(number('cx'), number('cy'), number('rx'), number('ry'));
  else if (name === 'rect') pdf.rect(number('x'), number('y'), number('width'), number('height'));
  else pdf.path(attribute(attributes, 'd') ?? `M${points}`);
  if (number('stroke-width') === 0) pdf.fill();
  else if (attribute(attributes, 'fill') === 'none') pdf.lineWidth(number('stroke-width')).stroke();
  else pdf.lineWidth(number('stroke-width')).fillAndStroke();
}

/**
 * Paints the engraver's drawings in a PDF. They are made of a few plain shapes and many repeated signs;
 * a general SVG converter writes out each sign every time, which is several times slower and larger.
 */
function musicPainter(pdf: Pdf): (drawing: Drawing) => void {
  const forms = new Map<string, PDFKit.PDFKitReference>();

  function drawSign(attributes: string, { glyphs }: Drawing): void {
    const id = attribute(attributes, 'href')?.slice(1) ?? '';
    const form = forms.get(id) ?? signForm(pdf, glyphs.get(id) ?? '');
    forms.set(id, form);
    pdf.page.xobjects[id] = form;
    const [x, y, width, height] = attribute(attributes, 'transform')?.match(/-?[\d.]+/g) ?? [];
    pdf.addContent(`q ${width} 0 0 -${height} ${x} ${y} cm /${id} Do Q`);
  }

  return (drawing) => {
    const isColoured: boolean[] = [];
    for (const [, closes, name = '', attributes = '', isEmpty] of drawing.shapes.matchAll(TAG)) {
      if (name === 'use') drawSign(attributes, drawing);
      else if (name !== 'g') drawShape(pdf, name, attributes);
      else if (closes) {
        if (isColoured.pop()) pdf.restore();
      } else if (!isEmpty) {
        const color = attribute(attributes, 'color');
        isColoured.push(color !== undefined);
        if (color) pdf.save().fillColor(color).strokeColor(color);
      }
    }
  };
}

/** The engraver's share of the time. */
const ENGRAVING = 0.8;

function drawRun(pdf: PDFKit.PDFDocument, run: Run): void {
  pdf.fillColor(run.color ?? 'black');
  if (run.rule) pdf.rect(run.x, run.y, run.rule.width, run.rule.height).fill();
  for (const { text, font, shape, x, y, size } of shapedWords(run)) {
    const name = String(font.postscriptName);
    // PDFKit takes a font that is open already, though its types do not say so.
    pdf.registerFont(name, font as unknown as Buffer).font(name, size);
    // With a list of features the text is shaped whole, which keeps right-to-left words in order.
    // Other text is shaped word by word, which PDFKit remembers.
    const features = shape.direction === 'rtl' && text.includes(' ') ? [] : undefined;
    pdf.text(text, x, y, { lineBreak: false, baseline: 'alphabetic', features });
  }
}

export interface PdfPage extends Page {
  readonly bookmark?: string;
  /** Rectangles in which a click goes to another page, counted from 0. */
  readonly links?: readonly Readonly<Record<'page' | 'x' | 'y' | 'width' | 'height', number>>[];
}

/** The printed pages, with their fonts, and text that can be searched. */
export async function pdfOf(
  pages: readonly PdfPage[],
  { title, composer }: Pick<Leadsheet, 'title' | 'composer'>,
  paper: PrintOptions['paper'],
  onProgress: (share: number) => void,
): Promise<Uint8Array> {
  const { width, height } = PAPER_SIZES[paper];
  const info = { Title: plainText(title), Author: plainText(composer), Creator: 'improvisor' };
  const linked = new Set(pages.flatMap(({ links = [] }) => links.map(({ page }) => page)));
  // The same sheet gives the same bytes. PDFKit needs a date, but writes only the fields that it can list.
  const pdf = new PDFDocument({ autoFirstPage: false, info: { ...info, CreationDate: new Date(0) } });
  Object.defineProperty(pdf.info, 'CreationDate', { enumerable: false });
  const paint = musicPainter(pdf);
  pages.forEach((page, index) => {
    pdf.addPage({ size: [width, height], margin: 0 });
    if (page.bookmark !== undefined) pdf.outline.addItem(plainText(page.bookmark));
    if (linked.has(index)) pdf.addNamedDestination(`page-${index + 1}`);
    for (const link of page.links ?? [])
      pdf.goTo(link.x, link.y, link.width, link.height, `page-${link.page + 1}`);
    for (const { drawing, scale, y } of page.systems) {
      pdf
        .save()
        .translate(MARGIN, y - drawing.staffTop * scale)
        .scale(scale);
      paint(drawing);
      pdf.restore();
    }
    for (const run of page.runs) drawRun(pdf, run);
    onProgress((index + 1) / pages.length);
  });
  pdf.end();
  return buffer(pdf);
}

export async function writePdf(
  sheet: Leadsheet,
  options: PrintOptions,
  onProgress: (share: number) => void,
): Promise<Uint8Array> {
  const pages = await pagesOf(sheet, options, (share) => onProgress(share * ENGRAVING));
  return pdfOf(pages, sheet, options.paper, (share) => onProgress(ENGRAVING + (1 - ENGRAVING) * share));
}
