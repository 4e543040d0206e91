// Runs the tests from TypeScript source, as ES modules.
import { availableParallelism } from 'node:os';

export default {
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts', '.tsx'],
  transform: { '\\.tsx?$': ['ts-jest', { useESM: true }] },
  // Ink takes one function from this index of 600 files, which each test file would load afresh. The build drops them too.
  moduleNameMapper: {
    '^es-toolkit/compat$': '<rootDir>/node_modules/es-toolkit/dist/compat/function/throttle.mjs',
  },
  modulePathIgnorePatterns: ['<rootDir>/dist'],
  testEnvironment: '<rootDir>/__tests__/support/environment.js',
  // Many tests wait for a terminal or for music to be played, which leaves their core free.
  maxWorkers: Math.ceil(1.5 * availableParallelism()),
  setupFiles: ['<rootDir>/__tests__/support/setup.ts'],
  collectCoverageFrom: ['src/**/*.{ts,tsx}', '!**/*.d.ts'],
  coverageReporters: ['text', 'html'],
  testTimeout: 60_000,
};
