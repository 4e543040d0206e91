import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { plainText } from '../../model/plain-text';
import { MARGIN, PAPER_SIZES, type PrintOptions } from '../layout/paper';
import { wordsOf, type Run } from './lettering';
import { pagesOf } from './pages';
import { musicPainter } from './pdf-music';

/** The engraver's share of the time. */
const ENGRAVING = 0.8;

function drawRun(pdf: PDFKit.PDFDocument, run: Run): void {
  pdf.fillColor(run.color ?? 'black');
  if (run.rule) pdf.rect(run.x, run.y, run.rule.width, run.rule.height).fill();
  for (const { text, font, x, y, size } of wordsOf(run)) {
    const name = String(font.postscriptName);
    // PDFKit takes a font that is open already, though its types do not say so.
    pdf.registerFont(name, font as unknown as Buffer).font(name, size);
    // With a list of features the text is shaped whole, which keeps right-to-left words in order.
    const features = text.includes(' ') ? [] : undefined;
    pdf.text(text, x, y, { lineBreak: false, baseline: 'alphabetic', features });
  }
}

/** The printed pages, with their fonts, and text that can be searched. */
export async function writePdf(
  sheet: Leadsheet,
  options: PrintOptions,
  onProgress: (share: number) => void,
): Promise<Uint8Array> {
  const pages = await pagesOf(sheet, options, (share) => onProgress(share * ENGRAVING));
  const { width, height } = PAPER_SIZES[options.paper];
  const info = { Title: plainText(sheet.title), Author: plainText(sheet.composer), Creator: 'improvisor' };
  // The same sheet gives the same bytes. PDFKit needs a date, but writes only the fields that it can list.
  const pdf = new PDFDocument({ autoFirstPage: false, info: { ...info, CreationDate: new Date(0) } });
  Object.defineProperty(pdf.info, 'CreationDate', { enumerable: false });
  const paint = musicPainter(pdf);
  pages.forEach((page, index) => {
    pdf.addPage({ size: [width, height], margin: 0 });
    for (const { drawing, scale, y } of page.systems) {
      pdf
        .save()
        .translate(MARGIN, y - drawing.staffTop * scale)
        .scale(scale);
      paint(drawing);
      pdf.restore();
    }
    for (const run of page.runs) drawRun(pdf, run);
    onProgress(ENGRAVING + ((1 - ENGRAVING) * (index + 1)) / pages.length);
  });
  pdf.end();
  return buffer(pdf);
}
