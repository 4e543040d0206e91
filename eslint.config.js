import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports run one way: cli → tui → midi, print, storage → model. */
function layer(folder, forbidden, packages = []) {
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: `${folder} must not depend on that layer.` },
    ...packages.map((regex) => ({ regex, message: `${folder} must not depend on that package.` })),
  ];
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const screen = '^(ink|react|chalk)$';

export default typescript.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  layer('model', ['cli', 'tui', 'midi', 'print', 'storage'], [screen, '^node:']),
  layer('storage', ['cli', 'tui', 'midi', 'print'], [screen]),
  layer('midi', ['cli', 'tui', 'print', 'storage'], [screen]),
  layer('print', ['cli', 'tui', 'midi', 'storage'], [screen]),
  layer('tui', ['cli']),
);
