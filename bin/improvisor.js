#!/usr/bin/env node
// Runs the built program from its compiled form. Another version of Node ignores that, and compiles the text.
const { readFileSync } = require('node:fs');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const filename = require.resolve('../dist/main.js');
const cachedData = readFileSync(filename.replace(/js$/, 'cache'));
const main = new Script(readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext();
main(require, pathToFileURL(filename).href, (path) => import(path));
