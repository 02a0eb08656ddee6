import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders of `framework/`, lowest first. One may import from earlier rows only. */
const LAYERS = [
  ['text', 'process'],
  ['driver'],
  ['ui'],
  ['evidence', 'flow'],
  ['matchers'],
  ['results'],
  ['run'],
  ['spec', 'gherkin'],
  ['cli'],
];

const oneWayImports = LAYERS.flatMap((row, level) =>
  row.map((folder) => {
    const above = LAYERS.slice(level)
      .flat()
      .filter((other) => other !== folder);
    const forbidden = [...above, folder === 'cli' ? 'bin' : 'step-definitions'].join('|');
    const message = `${folder}/ may import only from the layers below it.`;
    return {
      files: [`framework/${folder}/**`],
      rules: {
        'no-restricted-imports': ['error', { patterns: [{ regex: `^(\\.\\./)+(${forbidden})/`, message }] }],
      },
    };
  }),
);

export default defineConfig(
  { ignores: ['dist', 'build', 'reports'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.{ts,mts,cts}'], extends: [ts.configs.recommended] },
  {
    files: ['framework/**/*.{ts,mts}', 'step-definitions/**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowBoolean: true },
      ],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  { files: ['**/*.{js,cjs}'], languageOptions: { sourceType: 'commonjs' } },
  oneWayImports,
);
