// Starts exports and print jobs from the editor, and shows how far they are.
import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { formatNamed, PDF, type ExportOptions, type OnProgress } from '../../formats/formats';
import { stepOf } from '../../formats/render';
import { count } from '../../model/describe/describe';
import { Refusal } from '../../model/refusal';
import { fullPath, shortPath } from '../../storage/places';
import { documentsOf } from '../editor/documents';
import { ask, say, warn } from '../editor/editor';
import { concertOf } from '../editor/instrument';
import { confirm } from '../editor/picker';
import { playedSheet } from '../editor/playback';
import type { BooksEffect, Editor, ExportEffect } from '../editor/state';
import { exportInBackground, printInBackground } from './background';
import { failure, progress, type Host } from './host';
import { withCopy } from './saving';
import { bookTunes } from './sets';

/** Exports and print jobs, which run beside the editor. */
export class Exports {
  private readonly running = new Set<Promise<void>>();

  constructor(private readonly host: Host) {}

  export(editor: Editor, effect: ExportEffect): Editor {
    const { format, agreed, also } = effect;
    const files = [effect, ...(also ? [also] : [])].map((each) => ({
      format: each.format,
      path: fullPath(each.path),
    }));
    const names = (all: typeof files): string => all.map(({ path }) => basename(path)).join(' and ');
    const open = files.filter(({ path }) => documentsOf(editor).some(({ file }) => file?.path === path));
    if (open.length > 0) throw new Refusal(`${names(open)} is open; export under another name`);
    const there = files.filter(({ path }) => existsSync(path));
    if (!agreed && there.length > 0) {
      const question = there.length > 1 ? 'already exist. Overwrite them?' : 'already exists. Overwrite it?';
      return confirm(editor, 'Overwrite?', `${names(there)} ${question}`, [
        { key: 'y', label: 'Overwrite', action: (now) => ask(now, { ...effect, agreed: true }) },
      ]);
    }
    const isRestyled = editor.givenStyle && formatNamed(format)?.asks?.includes('band');
    const sheet = effect.sheet ?? (isRestyled ? playedSheet(editor) : concertOf(editor.document.draft));
    const warnings: string[] = [];
    const styles = isRestyled ? editor.styles : undefined;
    const options = {
      ...effect.options,
      styles,
      exact: editor.practice.exact,
      warn: (warning: string) => warnings.push(warning),
    };
    return this.start(
      editor,
      `writing ${names(files)}`,
      async (onProgress) => {
        const results: string[] = [];
        for (const [index, file] of files.entries()) {
          const job = { ...file, sheet, options, vocabulary: editor.vocabulary };
          const copy = await exportInBackground(job, stepOf(onProgress, index, files.length));
          results.push(withCopy(`wrote ${shortPath(file.path)}`, copy));
        }
        return results.join('; ');
      },
      warnings,
    );
  }

  /** One after another, since each keeps a processor busy. */
  books(editor: Editor, effect: BooksEffect): Editor {
    const books = effect.books.map((book) => ({ ...book, path: fullPath(book.path) }));
    const there = books.filter(({ path }) => existsSync(path)).map(({ path }) => basename(path));
    if (!effect.agreed && there.length > 0) {
      return confirm(editor, 'Overwrite?', `Overwrite ${there.join(', ')}?`, [
        { key: 'y', label: 'Overwrite', action: (now) => ask(now, { ...effect, agreed: true }) },
      ]);
    }
    const { tunes, leftOut: warnings } = effect.tunes
      ? { tunes: effect.tunes, leftOut: [] as string[] }
      : bookTunes(editor);
    const warn = (warning: string): unknown => warnings.includes(warning) || warnings.push(warning);
    const job = { title: effect.title, tunes, format: PDF.name, vocabulary: editor.vocabulary };
    const work = async (onProgress: OnProgress): Promise<string> => {
      let copy: string | undefined;
      for (const [index, { path, instrument }] of books.entries()) {
        const options = { ...effect.options, instrument, warn };
        copy =
          (await exportInBackground({ ...job, options, path }, stepOf(onProgress, index, books.length))) ??
          copy;
      }
      const kept = copy ? `; earlier books are kept in ${shortPath(dirname(copy))}` : '';
      return `wrote ${books.map(({ path }) => shortPath(path)).join(', ')}${kept}`;
    };
    return this.start(editor, `writing ${count(books.length, 'book')}`, work, warnings);
  }

  print(editor: Editor, options: ExportOptions, sheet = concertOf(editor.document.draft)): Editor {
    const warnings: string[] = [];
    const told = { ...options, warn: (warning: string) => warnings.push(warning) };
    const job = { sheet, options: told, vocabulary: editor.vocabulary };
    return this.start(editor, 'printing', (onProgress) => printInBackground(job, onProgress), warnings);
  }

  get isBusy(): boolean {
    return this.running.size > 0;
  }

  async finished(): Promise<void> {
    await Promise.all(this.running);
  }

  /** The work may add to `warnings`, which are then shown before its result. */
  private start(
    editor: Editor,
    doing: string,
    work: (onProgress: OnProgress) => Promise<string>,
    warnings: readonly string[] = [],
  ): Editor {
    const onProgress = (share: number): void => this.host.change(progress(doing, share));
    const job: Promise<void> = work(onProgress)
      .then(
        (result) =>
          this.host.change((now) =>
            (warnings.length > 0 ? warn : say)(now, [...warnings, result].join('; ')),
          ),
        (error: unknown) => this.host.change(failure(error)),
      )
      .finally(() => this.running.delete(job));
    this.running.add(job);
    return say(editor, `${doing}…`);
  }
}
