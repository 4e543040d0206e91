// The versions of Node that we name.
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import semver from 'semver';

const read = (name) => readFileSync(name, 'utf8');
const ours = JSON.parse(read('package.json')).engines.node;

test('every dependency supports every Node that we name', () => {
  const needs = Object.entries(JSON.parse(read('package-lock.json')).packages).flatMap(
    ([name, { engines }]) => (engines?.node ? [[name, engines.node]] : []),
  );
  expect(needs.length).toBeGreaterThan(100);
  expect(
    needs.filter(
      ([, range]) => !ours.split('||').every((series) => semver.satisfies(semver.minVersion(series), range)),
    ),
  ).toEqual([]);
});

test('the README names the oldest of them', () => {
  const { major, minor } = semver.minVersion(ours);
  expect(read('README.md')).toContain(`Node ${major}.${minor}`);
});
