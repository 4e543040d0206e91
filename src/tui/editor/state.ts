// The types of the state. They refer to each other, since dialogs and effects hold actions.
import type { MicrophoneNames } from '../../audio/microphone/orders';
import type { ExportOptions } from '../../formats/formats';
import type { BookTune } from '../../formats/render';
import type { SetLine, SetList } from '../../formats/set/set-list';
import type { AuditionRequest, OutputChoice, OutputStatus, Playhead, Ports } from '../../midi/requests';
import type { Advice, Folder, Suggestion } from '../../model/advice/suggestion';
import type { Practice } from '../../model/band/passes';
import type { Styles } from '../../model/band/style/find-style';
import type { BandStyle } from '../../model/band/style/style';
import type { Stretch } from '../../model/leadsheet/chorus';
import type { Instrument } from '../../model/theory/instruments';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import type { Passage } from '../../model/leadsheet/passage';
import type { TunerReading } from '../../model/listening/tuner';
import type { Summary } from '../../model/search/summary';
import type { Take } from '../../model/take/take';
import type { NewChoruses } from '../../model/take/write-take';
import type { Item, Vocabulary } from '../../model/vocabulary/vocabulary';
import type { Settings } from '../../storage/settings';
import type { SheetFile } from '../../storage/sheet-file';
import type { Spot } from '../staff/view';
import type { Size } from '../terminal/canvas';
import type { Graphics } from '../terminal/graphics';
import type { MouseInput } from '../terminal/input';
import type { Completion } from './completion';
import type { Document } from './document';
import type { Draft, Selection } from './selection';
import type { TextLine } from './text-line';

/** Everything that the screen shows, as one immutable value. */
export interface Editor {
  readonly document: Document;
  /** The other open leadsheets. */
  readonly others: readonly Document[];
  readonly set?: OpenSet;
  readonly clipboard: Passage;
  readonly vocabulary: Vocabulary;
  /** None until the first frame has been shown. */
  readonly styles: Styles;
  /** From `--style`: played in place of every sheet's own. */
  readonly givenStyle?: BandStyle;
  readonly settings: Settings;
  readonly size: Size;
  /** How the terminal shows pictures, or why it shows none. */
  readonly graphics: Graphics | string;
  readonly field: TextField;
  readonly dialog?: Dialog;
  readonly advice?: AdvicePanel;
  readonly writing?: LetterWriting;
  /** Whether the piano's voicing is on a keyboard under the staff. */
  readonly showsPiano?: boolean;
  /** Kept while the book is closed. */
  readonly lickBook?: LickBook;
  /** The chord chart in place of the staff, alone or with its analysis. */
  readonly overview: false | 'chords' | 'roadmap';
  readonly gesture?: Gesture;
  readonly picked?: Picked;
  /** What the last click on the staff made, so that another in the same place can try the next pitch. */
  readonly clicked?: Draft;
  readonly playback?: Playback;
  readonly practice: Practice;
  /** The document that the latest recording belongs to. */
  readonly recordingIn?: number;
  /** From the start of a recording until it is written down, as new choruses or over the notes that are there. */
  readonly awaitedTake?: { readonly source: Take['source']; readonly isOver: boolean };
  readonly lastTake?: KeptTake;
  /** Where the sound goes, and why if that is nowhere. */
  readonly output?: OutputStatus;
  readonly input?: string;
  /** Only while it is open, for a take or as a tuner. */
  readonly microphone?: OpenMicrophone;
  readonly hasPrinter: boolean;
  /** Seeds the next improvisation. */
  readonly take: number;
  readonly message?: Message;
  /** The effects that commands have asked for, and the session has not yet carried out. */
  readonly effects: readonly Effect[];
}

/** Throws a Refusal if it cannot apply. */
export type Action = (editor: Editor) => Editor;

/** The set list that is being made or played. */
export interface OpenSet {
  readonly list: SetList;
  /** As last opened or saved. */
  readonly saved: SetList;
  readonly file?: SheetFile;
  /** What undo goes back to. */
  readonly before?: OpenSet;
}

export interface Message {
  readonly text: string;
  readonly isProblem: boolean;
}

export interface TextField {
  readonly line: TextLine;
  readonly focused: boolean;
  /** The latest first. */
  readonly history: readonly string[];
  /** While going through the history: how far back, and what was being typed. */
  readonly recall?: { readonly index: number; readonly typed: string };
  readonly completion?: Completion;
  /** Whether the caret stands at a word that could not be read. */
  readonly isFaulty?: boolean;
}

/** Writing notes by letter. */
export interface LetterWriting {
  /** The slots of what follows, unless it is a triplet. */
  readonly length: number;
  readonly isTriplet: boolean;
  /** The value written last, which a dot adds half of while the cursor stands after it. */
  readonly last?: { readonly to: number; readonly slots: number };
}

/** A line of the advice tree. */
export interface AdviceRow {
  /** The names down to it, which stay the same as the cursor moves. */
  readonly path: string;
  readonly parent: string;
  readonly depth: number;
  readonly entry: Folder | Suggestion;
  readonly isOpen: boolean;
}

export interface AdvicePanel {
  /** What the advice was worked out for. */
  readonly asked?: { readonly draft: Draft; readonly vocabulary: Vocabulary };
  readonly advice?: Advice;
  /** The paths of the open folders. */
  readonly open: ReadonlySet<string>;
  readonly filter?: TextLine;
  readonly rows: readonly AdviceRow[];
  readonly index: number;
  /** The first row shown, unless the highlight is out of sight from there. */
  readonly top: number;
  /** The draft with the highlighted item in it. */
  readonly preview?: Draft;
}

export interface LickBook {
  readonly search: TextLine;
  /** Whether letters go to the search. */
  readonly isSearching: boolean;
  readonly index: number;
}

/** A button that is down. Nothing changes until it comes up, so a drag is one undo step. */
export interface Gesture {
  readonly press: MouseInput;
  readonly spot: Spot;
  readonly drag?: 'select' | 'move' | 'key' | 'division';
  readonly preview?: Draft;
}

/**
 * The guide tells "no selection" from a selection of one grid line, which shift-click extends. Here the cursor
 * counts as selected while it stays where the mouse put it.
 */
export interface Picked {
  readonly selection: Selection;
  /** Just after a shift-click, when the guide has the user click the same line again. */
  readonly awaitsClick: boolean;
}

export interface Playback {
  /** Every part in order, when missing. */
  readonly stretches?: readonly Stretch[];
  /** The keys that the repeats go round, in semitones from the written one. */
  readonly keys?: readonly number[];
  /** Whether the stretches are the whole of a part, so that a repeat leaves out the intro and the coda. */
  readonly isWhole?: boolean;
  readonly recording: boolean;
  /** Whether it was started to hear a style or a lick, and so ends with the dialog. */
  readonly isTrial?: boolean;
  /** A lick, which is played in place of the open tune. */
  readonly sheet?: Leadsheet;
  /** Whether the next tune of the set list follows. */
  readonly isOfSet?: boolean;
  /** Whether the metronome runs through the tune alone. */
  readonly isMetronome?: boolean;
  /** Whether the latest take is being heard again. */
  readonly isReplay?: boolean;
  readonly playhead?: Playhead;
  /** Silent, and ready to go on from the playhead. */
  readonly isPaused?: boolean;
  /** Whether the screen has left the band's key, because the user is editing. */
  readonly showsWrittenKey?: boolean;
  /** For how many more moves of the playhead the view does not follow it, because the user is working elsewhere. */
  readonly handsOn: number;
}

/** The latest take from a microphone, whose sound is kept in memory. */
export interface KeptTake extends Pick<Take, 'passes'>, Pick<NewChoruses, 'partOfPass'> {
  readonly document: number;
}

export interface OpenMicrophone {
  readonly name: string;
  readonly reading?: TunerReading;
}

export type Dialog = Picker | FormDialog | Help | LickBookDialog | ReviewPanel;

/** It stands beside the staff or under it, and takes the keys as any dialog does. */
export interface ReviewPanel {
  readonly kind: 'review';
  readonly title: string;
  /** Whether it lists the guide's rules of thumb in place of the review. */
  readonly showsRules: boolean;
  readonly filter: TextLine;
  /** The chosen remark, and which of its places is shown: at first, the one that its sentence names. */
  readonly index: number;
  readonly place?: number;
  /** Where the staff goes on with a place that it had no room to show whole. */
  readonly shownFrom?: number;
  readonly behind?: undefined;
}

/** It fills the window, and its state is the editor's `lickBook`. */
export interface LickBookDialog {
  readonly kind: 'licks';
  readonly behind?: undefined;
}

/** A list to pick one thing from. */
export interface Picker {
  readonly kind: 'picker';
  readonly title: string;
  /** Paragraphs above the list. */
  readonly text?: readonly string[];
  readonly choices: readonly Choice[];
  readonly filter?: TextLine;
  /** In place of a filter, for a list that can be changed. */
  readonly keys?: readonly ListKey[];
  /** Makes something of text that may match no choice, such as a path. */
  readonly typed?: (text: string) => Choice | undefined;
  /** Takes the place of the usual filter in a list of tunes, which may be long and has a preview. */
  readonly search?: (text: string) => readonly Choice[];
  readonly page?: PickerPage;
  /** The choices that the filter leaves, best first. */
  readonly shown: readonly Choice[];
  readonly index: number;
  /** The dialog that comes back when this one closes. */
  readonly behind?: Dialog;
}

/** Makes a list fill the window, under some music. It stays open until a choice closes it. */
export interface PickerPage {
  /** The names of a row of questions, and which of them this is. */
  readonly steps?: { readonly names: readonly string[]; readonly index: number };
  /** The hint for typing, where that does not filter. */
  readonly typing?: string;
  readonly escape: { readonly hint: string; readonly run: Action };
  /** Asked for each frame, since the sound and the terminal answer late. */
  readonly shows: (editor: Editor, highlighted?: Choice) => PageContents;
}

export interface PageContents {
  /** Paragraphs beside the list. */
  readonly text: readonly string[];
  readonly sheet?: Leadsheet;
  /** The sheet is drawn as if these were chosen. */
  readonly tried?: Partial<Pick<Settings, 'instrument' | 'staff'>>;
}

export interface ListKey {
  readonly keys: readonly string[];
  readonly hint?: string;
  readonly description: string;
  readonly run: (editor: Editor, key: string) => Editor;
}

export interface Choice {
  readonly label: string;
  readonly detail?: string;
  /** Stands at the right edge. */
  readonly aside?: string;
  /** Takes it at once, in a picker that has no filter. */
  readonly key?: string;
  /** The file that it opens, by which it is known again when its title has been read. */
  readonly path?: string;
  /** Made only for the choice under the cursor. */
  readonly preview?: () => Preview;
  /** The band plays in this while the choice is highlighted. */
  readonly style?: BandStyle;
  readonly action: Action;
}

export interface Preview extends Pick<Summary, 'about' | 'changes'> {
  /** In place of changes: the tunes of a playlist, or why a file cannot be read. */
  readonly text?: string;
}

export interface FormDialog {
  readonly kind: 'form';
  readonly title: string;
  readonly text?: string;
  readonly fields: readonly FormField[];
  /** What they held when it opened. */
  readonly firstTexts: readonly string[];
  /** Saving and quitting first enter any other form that the user has changed. */
  readonly writesFile?: boolean;
  /** The fields from this one on stand in two columns. */
  readonly columnsFrom?: number;
  /** The fields are shown a page at a time, and moving past the last of a page turns to the next. */
  readonly pages?: readonly { readonly name: string; readonly from: number }[];
  /** Where up from the first field leads, if not to the last. */
  readonly wrapsTo?: number;
  readonly index: number;
  /** What has been typed to find an option. */
  readonly sought: string;
  /** The dialog that comes back when this one closes. */
  readonly behind?: Dialog;
  readonly submit: (editor: Editor, value: (label: string) => string) => Editor;
}

export interface FormField {
  readonly label: string;
  readonly line: TextLine;
  /** Where there are some, the text is always one of them. */
  readonly options?: readonly string[];
  /** Faint words after the text, such as its unit. */
  readonly note?: (text: string) => string;
  /** What is wrong with a text, if anything. */
  readonly check?: (text: string) => string | undefined;
}

export interface Help {
  readonly kind: 'help';
  readonly pages: readonly HelpPage[];
  readonly index: number;
}

export interface HelpPage {
  readonly name: string;
  /** What to press, and what that does. */
  readonly rows: readonly (readonly [string, string])[];
}

/** What a command asks of the world outside the editor's state. */
export type Effect =
  | SoundEffect
  | FileEffect
  | VocabularyEffect
  | { readonly type: 'remember'; readonly settings: Partial<Settings> }
  | { readonly type: 'recover' | 'discard-recovery' | 'first-start' | 'repaint' | 'quit' };

export type SoundEffect =
  | { readonly type: 'play' | 'stop' | 'open-tuner' | 'close-tuner' }
  | SaveTakeEffect
  | {
      readonly type: 'list-ports';
      readonly show?: (editor: Editor, ports: Ports, microphones: MicrophoneNames) => Editor;
    }
  | { readonly type: 'audition'; readonly request: AuditionRequest }
  | { readonly type: 'choose-output'; readonly choice: OutputChoice }
  | { readonly type: 'choose-input'; readonly name?: string };

export type FileEffect =
  | SaveEffect
  | ExportEffect
  | ImportEffect
  | ShowSetTuneEffect
  | SaveSetEffect
  | BooksEffect
  | { readonly type: 'print'; readonly options: ExportOptions; readonly sheet?: Leadsheet }
  | { readonly type: 'browse'; readonly folder?: string }
  | { readonly type: 'open'; readonly path: string; readonly tune?: string }
  | { readonly type: 'reload' };

export interface SaveEffect {
  readonly type: 'save';
  readonly path: string;
  /** The user has agreed to lose what the file holds. */
  readonly agreed?: boolean;
  readonly afterwards?: Action;
}

export interface ExportEffect {
  readonly type: 'export';
  readonly path: string;
  readonly format: string;
  /** A second file of the same music, as homework has. */
  readonly also?: { readonly path: string; readonly format: string };
  /** In place of the open one. */
  readonly sheet?: Leadsheet;
  readonly options: ExportOptions;
  readonly agreed?: boolean;
}

/** Adds the tunes of a file or a link to the library. */
export interface ImportEffect {
  readonly type: 'import';
  readonly path: string;
  /** Not done if no tune could be read. */
  readonly afterwards: Action;
}

export interface ShowSetTuneEffect {
  readonly type: 'show-set-tune';
  readonly line: SetLine;
  /** Whether the set is played from there. */
  readonly playsOn?: boolean;
}

export interface SaveSetEffect extends Omit<SaveEffect, 'type'> {
  readonly type: 'save-set';
}

export interface SaveTakeEffect extends Pick<SaveEffect, 'path' | 'agreed'> {
  readonly type: 'save-take';
}

export interface BooksEffect {
  readonly type: 'books';
  readonly title: string;
  /** Those of the set list, when missing. */
  readonly tunes?: readonly BookTune[];
  readonly books: readonly { readonly path: string; readonly instrument: Instrument }[];
  readonly options: ExportOptions;
  readonly agreed?: boolean;
}

export type VocabularyEffect =
  | { readonly type: 'save-item' | 'delete-item'; readonly item: Item }
  | { readonly type: 'mark-item'; readonly item: Item; readonly marked: boolean }
  | { readonly type: 'tag-item'; readonly item: Item; readonly tags: readonly string[] }
  | {
      readonly type: 'replace-item';
      readonly item: Item;
      readonly edited: Item;
      readonly afterwards?: Action;
    }
  | { readonly type: 'rename-item'; readonly item: Item; readonly name: string };
