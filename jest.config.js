export default {
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts', '.tsx'],
  transform: { '\\.tsx?$': ['ts-jest', { useESM: true }] },
  // As in the build.
  moduleNameMapper: { '^@alcalzone/ansi-tokenize$': '<rootDir>/src/tui/components/ink-measures.ts' },
  modulePathIgnorePatterns: ['<rootDir>/dist'],
  testEnvironment: '<rootDir>/__tests__/support/environment.js',
  // By itself jest leaves a core free, which on two cores is half of them.
  maxWorkers: '100%',
  setupFiles: ['<rootDir>/__tests__/support/setup.ts'],
  collectCoverageFrom: ['src/**/*.{ts,tsx}', '!**/*.d.ts'],
  coverageReporters: ['text', 'html'],
  testTimeout: 60_000,
};
