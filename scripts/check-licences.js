// Checks that docs/licences.md lists all that is installed with the program, and that none of it is marked as GPL.
// Usage, after a build: node scripts/check-licences.js [--write]. With --write the page's lists of packages are made anew.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { namesInNotices } from './notices.js';

const PAGE = 'docs/licences.md';
const LISTS = '## Packages built into `dist`';
/** For packages whose own field only points to a file. */
const STATED = { 'dejavu-fonts-ttf': 'Bitstream-Vera' };
const GPL = /GNU (Affero )?General\s+Public\s+License|(?<!L)GPL-[123]/i;
/** These name the GPL as a licence that they can be combined with, or that they add to. */
const NAMES_GPL = [
  /^Mozilla Public License[^]*/,
  /^\s*GNU LESSER GENERAL PUBLIC LICENSE[^]*/,
  // The MPL's definition of it, in a file of many notices.
  /"Secondary License"\s+means either the GNU General Public License[^]*?later versions of those\s+licenses/g,
];
/** Fonts, data and native code, which often have other authors than their package. */
const FOREIGN = /\.(node|wasm|so|dll|dylib|[ot]tf|woff2?|afm|icc|sf[23])$/;

/** The packages of a native library for each system count as one. */
const anySystem = (name) => name.replace(/-(android|darwin|freebsd|linux|win32)-.*/, '-*');

const installed = Object.entries(JSON.parse(readFileSync('package-lock.json', 'utf8')).packages)
  .filter(([folder, { dev }]) => folder !== '' && !dev)
  .map(([folder, { license }]) => {
    const name = anySystem(folder.split('node_modules/').at(-1));
    return { folder, name, licence: STATED[name] ?? license };
  });
const bundled = namesInNotices(readFileSync('dist/NOTICES.txt', 'utf8')).map(([name, licence]) => ({
  name,
  licence,
}));

function list(packages) {
  const licences = [...new Set(packages.map(({ licence }) => licence))].sort();
  const namesUnder = (wanted) =>
    [
      ...new Set(packages.filter(({ licence }) => licence === wanted).map(({ name }) => `\`${name}\``)),
    ].sort();
  return licences.map((licence) => `- **${licence}:** ${namesUnder(licence).join(', ')}\n`).join('');
}

function filesIn(folder) {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
  return names.map((name) => join(folder, name)).filter((file) => statSync(file).isFile());
}

const page = readFileSync(PAGE, 'utf8');
const prose = page.slice(0, page.indexOf(LISTS));
const wanted = `${prose}${LISTS}\n\n${list(bundled)}\n## Packages installed beside it\n\n${list(installed)}`;
const faults = [];
if (process.argv.includes('--write')) writeFileSync(PAGE, wanted);
else if (page !== wanted) faults.push(`${PAGE} has other packages than the program; run npm run licences`);

for (const { name, licence } of [...bundled, ...installed])
  if (!licence || /(?<!L)GPL|^SEE |UNLICENSED|undefined/.test(licence))
    faults.push(`${name} has the licence "${licence}"`);
for (const { folder, name } of [{ folder: 'dist', name: 'dist' }, ...installed])
  for (const file of filesIn(folder)) {
    const text = readFileSync(file, 'latin1');
    if (GPL.test(NAMES_GPL.reduce((rest, harmless) => rest.replace(harmless, ''), text)))
      faults.push(`${file} names the GPL`);
    const [mention, shown] = name === 'dist' ? [file, file] : [name, `${name}, which holds ${file}`];
    if (FOREIGN.test(file) && !prose.includes(`\`${mention}\``))
      faults.push(`${PAGE} does not describe ${shown}`);
  }
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
