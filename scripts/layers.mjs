// The ESLint rule that keeps imports between folders going one way, so that they can form no cycle.
import { dirname, join, relative, resolve } from 'node:path';

const FRAMEWORK = join(import.meta.dirname, '../framework');

/** The folders of `framework/`, lowest first. One may import from earlier rows only. */
const LAYERS = [
  ['base'],
  ['text', 'process'],
  ['driver', 'desktop'],
  ['driver/native', 'driver/web'],
  ['driver/linux', 'driver/macos/juce'],
  ['driver/macos'],
  ['vision', 'pointer', 'sound'],
  ['engine/context', 'engine/values'],
  ['engine/find', 'engine/wait'],
  ['engine/session'],
  ['engine/query'],
  ['engine/absence', 'engine/readout'],
  ['engine/act'],
  ['plug-in/host'],
  ['plug-in/view'],
  ['plug-in/operate'],
  ['plug-in/discover'],
  ['plug-in/discover/detectors', 'plug-in/probe'],
  ['plug-in'],
  ['plug-in/checks'],
  ['ui'],
  ['evidence', 'flow'],
  ['evidence/baselines'],
  ['matchers'],
  ['results'],
  ['results/allure'],
  ['config'],
  ['launch', 'scenario'],
  ['run'],
  ['spec', 'gherkin'],
  ['generate', '.'],
  ['../step-definitions'],
  ['cli'],
];

const folderOf = (file) => relative(FRAMEWORK, dirname(file)) || '.';
const rowOf = (folder) => LAYERS.findIndex((row) => row.includes(folder));

export const oneWayImports = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const own = folderOf(context.filename);
    const check = ({ source }) => {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const other = folderOf(resolve(dirname(context.filename), source.value));
      const unlisted = [own, other].find((folder) => rowOf(folder) < 0);
      if (unlisted)
        context.report({ node: source, message: `Give ${unlisted}/ a row in scripts/layers.mjs.` });
      else if (other !== own && rowOf(other) >= rowOf(own))
        context.report({
          node: source,
          message: `${own}/ may not import from ${other}/, which is no lower layer.`,
        });
    };
    return {
      'ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration':
        check,
    };
  },
};
