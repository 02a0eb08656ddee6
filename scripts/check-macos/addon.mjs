// Checks the addon's macOS sources against Apple's headers and export lists.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { nodeHeaders } from '../stages.mjs';
import { ARCHITECTURES, fail, run, symbols } from './tools.mjs';

/** binding.gyp is a Python literal. */
function macTarget() {
  const toJson = 'import ast, json; print(json.dumps(ast.literal_eval(open("native/binding.gyp").read())))';
  const [target] = JSON.parse(run('python3', ['-c', toJson])).targets;
  const [, mac] = target.conditions.find(([condition]) => condition === "OS=='mac'");
  const settings = mac.xcode_settings;
  const inNative = (sources) => sources.map((source) => `native/${source}`);
  const flags = [
    // These come from Node's common.gypi.
    ...['-std=gnu++17', '-fno-rtti', '-fno-strict-aliasing', '-DNODE_GYP_MODULE_NAME=axspec'],
    settings.GCC_ENABLE_CPP_EXCEPTIONS === 'YES' ? '-fexceptions' : '-fno-exceptions',
    ...(settings.GCC_SYMBOLS_PRIVATE_EXTERN === 'YES' ? ['-fvisibility=hidden'] : []),
    ...settings.WARNING_CFLAGS,
    ...target.defines.map((name) => `-D${name}`),
    ...['-Inative', '-isystem', 'node_modules/node-addon-api', '-isystem', nodeHeaders()],
  ];
  const frameworks = mac.libraries.map((library) => library.replace('-framework ', ''));
  return {
    sources: inNative([...target.sources, ...mac.sources]),
    own: inNative(mac.sources),
    flags,
    frameworks,
    version: settings.MACOSX_DEPLOYMENT_TARGET,
  };
}

/** A framework's export list holds those of the frameworks that it re-exports. */
function exportedSymbols(sdk, frameworks) {
  const lists = frameworks.map((name) =>
    readFileSync(join(sdk, `System/Library/Frameworks/${name}.framework/${name}.tbd`), 'utf8'),
  );
  return new Set(lists.flatMap((list) => list.match(/(?<=[\s[,'])_\w+/g)));
}

/** Node, libc++ and libSystem supply these. */
const NOT_OF_FRAMEWORKS =
  /^_(napi_|node_api_|_|proc_|(mem|str)[a-z]+$|(atoi|bzero|getpgid|pthread_[a-z_]+)$)/;
const isApple = (symbol) => symbol === '___CFConstantStringClassReference' || !NOT_OF_FRAMEWORKS.test(symbol);

export function checkAddon({ sdk, clang, nm }) {
  const { sources, own, flags, frameworks, version } = macTarget();
  const exported = exportedSymbols(sdk, frameworks);
  const work = mkdtempSync(join(tmpdir(), 'axspec-check-'));
  process.on('exit', () => rmSync(work, { recursive: true, force: true }));
  const compilerFlags = (architecture) => [
    '-target',
    `${architecture}-apple-macos${version}`,
    '-isysroot',
    sdk,
    ...flags,
    '-Werror',
  ];

  for (const architecture of ARCHITECTURES) {
    const objects = sources.map((source, index) => {
      const object = join(work, `${architecture}-${index}.o`);
      run(clang, [...compilerFlags(architecture), '-c', source, '-o', object]);
      return object;
    });
    console.log(`${architecture}: ${sources.length} sources compile for macOS ${version} without a warning`);

    const defined = symbols(nm, '--defined-only', objects);
    const imported = [...symbols(nm, '--undefined-only', objects)].filter((symbol) => !defined.has(symbol));
    const ours = imported.filter((symbol) => symbol.includes('6axspec'));
    const missing = [...ours, ...imported.filter((symbol) => isApple(symbol) && !exported.has(symbol))];
    if (missing.length > 0) fail(`${architecture}: nothing that is linked exports ${missing.join(', ')}`);
    console.log(
      `${architecture}: all ${imported.filter(isApple).length} Apple symbols are exported by ${frameworks.join(', ')}`,
    );
  }

  const analyzer = [
    '--analyze',
    '-Xanalyzer',
    '-analyzer-werror',
    '-Xanalyzer',
    '-analyzer-checker=osx',
    '--analyzer-output',
    'text',
  ];
  for (const source of own)
    run(clang, [...compilerFlags(ARCHITECTURES[0]), ...analyzer, source, '-o', join(work, 'analysis')]);
  console.log(`analyzer: no finding in the ${own.length} macOS sources, retain counts included`);
}
