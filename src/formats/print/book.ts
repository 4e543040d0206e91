// Binds the pages of several tunes as one book, with page numbers, bookmarks and a contents page.
import { instrumentTitle } from '../../model/describe/describe';
import { tuneKeyOf } from '../../model/harmony/analysis';
import { CONCERT } from '../../model/theory/instruments';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { signedName } from '../../model/theory/tone';
import { GREY, MARGIN, PAPER_SIZES, type PrintOptions } from '../layout/paper';
import { aligned, letter, rule, type Run } from './lettering';
import { pagesOf, type Page } from './pages';
import { pdfOf, type PdfPage } from './pdf';

/** Fewer tunes are found by turning the pages. */
const LEAST_FOR_CONTENTS = 6;
const SIZES = { title: 25, row: 13, detail: 10.5 };
const ROW_HEIGHT = 22;
const FIRST_ROW = MARGIN + 74;
const RULE_COLOR = '#CCCCCC';

interface BoundTune {
  readonly title: string;
  readonly composer: string;
  /** As the player reads it: 'B♭', 'F♯m'. */
  readonly key: string;
  readonly tempo: string;
  readonly pages: readonly Page[];
}

function keyOf(sheet: Leadsheet): string {
  const { tonic, isMinor } = tuneKeyOf(sheet);
  return signedName(tonic) + (isMinor ? 'm' : '');
}

/** The columns are measured from the right margin, so that the titles get what a wider paper adds. */
function contentsRow(cells: readonly string[], y: number, right: number, isHead = false): Run[] {
  const [number = '', title = '', composer = '', key = '', tempo = '', page = ''] = cells;
  const detail = (text: string, x: number): Run => letter(text, x, y, SIZES.detail, GREY);
  const main = isHead ? detail : (text: string, x: number): Run => letter(text, x, y, SIZES.row);
  return [
    aligned(detail(number, MARGIN + 18), 1),
    aligned(main(title, MARGIN + 28), 0, right - 262 - (MARGIN + 28)),
    aligned(detail(composer, right - 252), 0, 130),
    main(key, right - 112),
    aligned(main(tempo, right - 44), 1),
    aligned(main(page, right), 1),
    { ...rule(MARGIN, y + 6, right - MARGIN), color: RULE_COLOR },
  ];
}

/** The tunes in their order, on as many pages as that takes. A click on a row goes to its tune. */
function contentsOf(title: string, tunes: readonly BoundTune[], options: PrintOptions): PdfPage[] {
  const { width, height } = PAPER_SIZES[options.paper];
  const right = width - MARGIN;
  const rowsOnPage = Math.floor((height - MARGIN - FIRST_ROW) / ROW_HEIGHT);
  const length = Math.ceil(tunes.length / rowsOnPage);
  let nextPage = length;
  const rows = tunes.map((tune, index) => {
    const [page, y] = [nextPage, FIRST_ROW + (index % rowsOnPage) * ROW_HEIGHT];
    nextPage += tune.pages.length;
    const cells = [`${index + 1}`, tune.title, tune.composer, tune.key, tune.tempo, `${page + 1}`];
    const link = { page, x: MARGIN, y: y + 6 - ROW_HEIGHT, width: right - MARGIN, height: ROW_HEIGHT };
    return { runs: contentsRow(cells, y, right), link };
  });
  const heading = [
    letter(instrumentTitle(options.instrument ?? CONCERT), MARGIN, MARGIN - 10, SIZES.detail + 1),
    aligned(letter(title, width / 2, MARGIN + 16, SIZES.title), 0.5, right - MARGIN),
    ...contentsRow(['', 'Tune', 'Composer', 'Key', 'Tempo', 'Page'], FIRST_ROW - ROW_HEIGHT, right, true),
  ];
  return Array.from({ length }, (_, page) => {
    const own = rows.slice(page * rowsOnPage, (page + 1) * rowsOnPage);
    return {
      systems: [],
      runs: [...heading, ...own.flatMap(({ runs }) => runs)],
      bookmark: page === 0 ? 'Contents' : undefined,
      links: own.map(({ link }) => link),
    };
  });
}

export class PdfBook {
  private readonly tunes: BoundTune[] = [];

  constructor(
    private readonly title: string,
    private readonly options: PrintOptions,
  ) {}

  async add(sheet: Leadsheet, options: PrintOptions, onProgress: (share: number) => void): Promise<void> {
    const { title, composer, tempo, isTempoGuessed } = sheet;
    const pages = await pagesOf(sheet, options, onProgress);
    this.tunes.push({
      title: [options.student, title].filter(Boolean).join(': '),
      composer,
      key: keyOf(sheet),
      tempo: isTempoGuessed ? '' : `${Math.round(tempo)}`,
      pages,
    });
  }

  /** The contents count as pages, so that a page has the same number on paper and on a tablet. */
  finish(onProgress: (share: number) => void): Promise<Uint8Array> {
    const { title, tunes, options } = this;
    const { width, height } = PAPER_SIZES[options.paper];
    const pages: PdfPage[] = [
      ...(tunes.length >= LEAST_FOR_CONTENTS ? contentsOf(title, tunes, options) : []),
      ...tunes.flatMap((tune) =>
        tune.pages.map((page, index) => ({ ...page, bookmark: index === 0 ? tune.title : undefined })),
      ),
    ];
    const numbered = pages.map((page, index) => {
      const number = letter(`${index + 1}`, width / 2, height - MARGIN + 20, SIZES.detail);
      return { ...page, runs: [...page.runs, aligned(number, 0.5)] };
    });
    return pdfOf(numbered, { title, composer: '' }, options.paper, onProgress);
  }
}
