import type { AuditionRequest, OutputChoice } from '../../midi/requests';
import type { Item } from '../../model/vocabulary/vocabulary';
import type { Settings } from '../../storage/settings';
import type { ExportOptions, FormatName } from '../exporting/formats';
import type { Action } from './editor';

export type SoundEffect =
  | { readonly type: 'play' | 'stop' | 'list-ports' }
  | { readonly type: 'audition'; readonly request: AuditionRequest }
  | { readonly type: 'choose-output'; readonly choice: OutputChoice }
  | { readonly type: 'choose-input'; readonly name?: string };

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
  readonly format: FormatName;
  readonly options: ExportOptions;
  readonly agreed?: boolean;
}

export type FileEffect =
  | SaveEffect
  | ExportEffect
  | { readonly type: 'print'; readonly options: ExportOptions }
  | { readonly type: 'browse'; readonly folder?: string }
  | { readonly type: 'open'; readonly path: string }
  | { readonly type: 'reload' };

export type VocabularyEffect =
  | { readonly type: 'save-item' | 'delete-item'; readonly item: Item }
  | { readonly type: 'mark-item'; readonly item: Item; readonly marked: boolean }
  | { readonly type: 'rename-item'; readonly item: Item; readonly name: string };

/** What a command asks of the world outside the editor's state. */
export type Effect =
  | SoundEffect
  | FileEffect
  | VocabularyEffect
  | { readonly type: 'remember'; readonly settings: Partial<Settings> }
  | { readonly type: 'recover' | 'discard-recovery' | 'repaint' | 'quit' };
