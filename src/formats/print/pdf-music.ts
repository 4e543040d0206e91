import type { Drawing } from './drawing';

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
export function musicPainter(pdf: Pdf): (drawing: Drawing) => void {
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
