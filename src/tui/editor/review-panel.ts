// The review in the editor: its remarks in order, the one that is chosen, and the passage that the staff shows for it.
import { barAt, barStart, barsTo } from '../../model/leadsheet/form';
import { partOf, type Leadsheet } from '../../model/leadsheet/leadsheet';
import type { Span } from '../../model/leadsheet/timeline';
import { capitalised } from '../../model/plain-text';
import { remembered } from '../../model/remembered';
import { barList, remarkOn, type HelpKind, type Remark, type Weakness } from '../../model/review/remark';
import { review } from '../../model/review/review';
import { rulesOfThumb } from '../../model/review/rules';
import { noticesOf, sectionsOf, type SectionName } from '../../model/review/sections';
import { asTyped } from '../../model/theory/accidentals';
import type { Instrument } from '../../model/theory/instruments';
import type { Vocabulary } from '../../model/vocabulary/vocabulary';
import { instrumentOf } from './instrument';
import { LONGEST_AUDITION_BARS } from './playback';
import { selecting, type Draft } from './selection';
import type { Editor, ReviewPanel } from './state';

export interface ListedRemark extends Remark {
  readonly section: SectionName | 'rules';
  readonly help?: HelpKind;
  readonly loop?: Weakness['loop'];
}

interface Listing {
  /** Sentences that stand above the remarks. */
  readonly notices: readonly string[];
  readonly remarks: readonly ListedRemark[];
}

/** Also while another dialog stands over it. */
export function reviewPanelOf({ dialog }: Editor): ReviewPanel | undefined {
  const panel = dialog?.kind === 'form' || dialog?.kind === 'picker' ? dialog.behind : dialog;
  return panel?.kind === 'review' ? panel : undefined;
}

const listedReview = remembered(
  (vocabulary: Vocabulary, sheet: Leadsheet, part: number, instrument: Instrument): Listing => {
    const reviewed = review(vocabulary, sheet, part, instrument);
    return {
      notices: noticesOf(reviewed),
      remarks: sectionsOf(reviewed, sheet, partOf(sheet, part).cues).flatMap(({ name, remarks }) =>
        remarks.map((remark) => ({ ...remark, section: name })),
      ),
    };
  },
);

const listedRules = remembered((vocabulary: Vocabulary, sheet: Leadsheet, part: number): Listing => {
  const { summary, remarks } = rulesOfThumb(vocabulary, sheet, part);
  return {
    notices: remarks.length > 0 ? summary : [...summary, 'Nothing to point out.'],
    remarks: remarks.map(({ kind, span, text }) => ({
      ...remarkOn(sheet, kind, [span], capitalised(text)),
      section: 'rules',
    })),
  };
});

/** Each word must start a word of the remark, and a number be one of its bars: 'leap', 'bar 7'. */
const matching = remembered((sought: string, first: Listing, second: Listing | undefined): Listing => {
  const words = asTyped(sought).toLowerCase().split(/\s+/);
  const isSought = ({ kind, bars, text }: Remark): boolean => {
    const own = `${kind} ${barList(bars, 1)} ${asTyped(text)}`.toLowerCase().split(/[\s"(]+/);
    return words.every((word) =>
      /^\d+$/.test(word) ? bars.includes(Number(word)) : own.some((each) => each.startsWith(word)),
    );
  };
  const remarks = [...first.remarks, ...(second?.remarks ?? [])].filter(isSought);
  return { notices: remarks.length > 0 ? [] : ['No remark has those words.'], remarks };
});

/** A filter looks through both the review and the rules of thumb. */
export function listingOf({ vocabulary, document, settings }: Editor, panel: ReviewPanel): Listing {
  const { sheet, part } = document.draft;
  const own = (): Listing => listedReview(vocabulary, sheet, part, instrumentOf(settings));
  const rules = (): Listing => listedRules(vocabulary, sheet, part);
  const sought = panel.filter.text.trim();
  if (sought !== '')
    return panel.showsRules ? matching(sought, rules(), undefined) : matching(sought, own(), rules());
  return panel.showsRules ? rules() : own();
}

/** A long passage is several places, each short enough to be seen and heard at once. */
function placesOf(sheet: Leadsheet, { spans }: Remark): Span[] {
  return spans.flatMap((span) => {
    const places: Span[] = [];
    for (let { from } = span; from < span.to; from = places.at(-1)?.to ?? span.to) {
      const limit = barStart(sheet, barAt(sheet, from).number + LONGEST_AUDITION_BARS);
      places.push({ from, to: Math.min(span.to, limit) });
    }
    return places;
  });
}

/** "For example, in bar 21" should be read with bar 21 in sight. */
function namedPlace(sheet: Leadsheet, { text }: Remark, places: readonly Span[]): number {
  const bar = Number(/\bbar (\d+)/.exec(text)?.[1]);
  const starting = places.findIndex(({ from }) => barAt(sheet, from).number + 1 === bar);
  const touching = places.findIndex(
    ({ from, to }) => barAt(sheet, from).number < bar && bar <= barsTo(sheet, to),
  );
  return starting < 0 ? Math.max(0, touching) : starting;
}

export interface ChosenRemark {
  readonly remark: ListedRemark;
  readonly index: number;
  /** The passage that is shown, which is one of so many places, counted from 0. */
  readonly span: Span;
  readonly place: number;
  readonly places: number;
}

/** The list may have grown shorter since the remark was chosen. */
export function chosenRemark(editor: Editor): ChosenRemark | undefined {
  const panel = reviewPanelOf(editor);
  if (!panel) return undefined;
  const { remarks } = listingOf(editor, panel);
  const index = Math.min(panel.index, remarks.length - 1);
  const remark = remarks[index];
  if (!remark) return undefined;
  const { sheet } = editor.document.draft;
  const spans = placesOf(sheet, remark);
  const place = Math.min(panel.place ?? namedPlace(sheet, remark, spans), spans.length - 1);
  const span = spans[place];
  return span && { remark, index, span, place, places: spans.length };
}

const draftSelecting = remembered((draft: Draft, from: number, to: number) => selecting(draft, { from, to }));

/** The draft with the chosen passage selected. The user's own selection stays as it is, until Return goes there. */
export function reviewedDraft(editor: Editor): Draft | undefined {
  const span = chosenRemark(editor)?.span;
  const from = reviewPanelOf(editor)?.shownFrom;
  return span && draftSelecting(editor.document.draft, from ?? span.from, span.to);
}
