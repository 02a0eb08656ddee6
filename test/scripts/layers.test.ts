import { readdirSync } from 'node:fs';
import { Linter } from 'eslint';
import ts from 'typescript-eslint';
import { expect, it } from 'vitest';
import { oneWayImports } from '../../scripts/layers.mjs';

const config = {
  files: ['**/*.ts'],
  languageOptions: { parser: ts.parser },
  plugins: { axspec: { rules: { oneWayImports } } },
  rules: { 'axspec/oneWayImports': 'error' },
};
const lint = (file, code) =>
  new Linter().verify(code, config, `${process.cwd()}/framework/${file}`).map(({ message }) => message);

it.each([
  "import { App } from '../ui/app.js';",
  "import type { App } from '../ui/app.js';",
  "export * from '../ui/app.js';",
  "export { App } from '../ui/app.js';",
  "await import('../ui/app.js');",
  "type App = import('../ui/app.js').App;",
])('refuses %s in a lower layer, and takes it in a higher one', (code) => {
  expect(lint('vision/a.ts', code)).toEqual(['vision/ may not import from ui/, which is no lower layer.']);
  expect(lint('matchers/a.ts', code)).toEqual([]);
});

it('keeps every folder of the engine from every folder of plug-in/', () => {
  const foldersOf = (name) =>
    readdirSync(`framework/${name}`, { withFileTypes: true }).filter((one) => one.isDirectory());
  expect(foldersOf('engine')).toHaveLength(readdirSync('framework/engine').length);
  for (const { name: own } of foldersOf('engine'))
    for (const { name: other } of [{ name: '.' }, ...foldersOf('plug-in')])
      expect(lint(`engine/${own}/a.ts`, `import '../../plug-in/${other}/a.js';`)).toEqual([
        expect.stringContaining('may not import'),
      ]);
});

it('ranks sub-folders, and wants a row for a new folder', () => {
  expect(lint('engine/find/a.ts', "import '../session/session.js';")).toHaveLength(1);
  expect(lint('spec/a.ts', "import '../gherkin/world.js';")).toHaveLength(1);
  expect(lint('new/a.ts', "import '../base/errors.js';")).toEqual(['Give new/ a row in scripts/layers.mjs.']);
});
