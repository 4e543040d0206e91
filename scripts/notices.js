// Gathers the licence notices of the packages that the build puts into dist.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const read = (...path) => readFileSync(join(...path), 'utf8').trim();
const RULE = '='.repeat(80);

/** For a package that names one of these licences but is published without its text. */
const APACHE_TERMS = read('node_modules/typescript/LICENSE.txt');
const MIT_TERMS = read('LICENSE').replace(/^[^]*?(?=Permission)/, '');

/** A notice starts with its name and licence between two rules. */
export const notice = (name, licence, text) => `${RULE}\n${name}: ${licence}\n${RULE}\n\n${text}\n\n`;

/** The names and licences in a text of notices. */
export function namesInNotices(text) {
  return Array.from(text.matchAll(new RegExp(`^${RULE}\n(.+): (.+)\n${RULE}$`, 'gm')), (match) =>
    match.slice(1),
  );
}

/** A file may have a copyright of its own, or its package no licence file. */
function copyrightComment(file) {
  const [comment = ''] = /^\s*\/\*[^]*?\*\//.exec(read(file)) ?? [];
  return /copyright/i.test(comment) ? comment : [];
}

function packageNotice(folder, files) {
  const { name, license, author } = JSON.parse(read(folder, 'package.json'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => read(folder, file));
  if (texts.length === 0) {
    if (license === 'Apache-2.0') texts.push(APACHE_TERMS);
    else if (license === 'MIT' && author)
      texts.push(`Copyright (c) ${author.name ?? author} and contributors`, MIT_TERMS);
    else throw new Error(`${name} has no licence text to ship with it`);
  }
  return notice(name, license, [...texts, ...new Set(files.flatMap(copyrightComment))].join('\n\n'));
}

/** Takes esbuild's metafiles. */
export function bundledNotices(metafiles) {
  const files = new Map();
  for (const file of new Set(
    metafiles.flatMap(({ outputs }) => Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs))),
  )) {
    const [folder] = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file) ?? [];
    if (folder) files.set(folder, [...(files.get(folder) ?? []), file]);
  }
  return [...new Set([...files].map((each) => packageNotice(...each)))].sort().join('');
}
