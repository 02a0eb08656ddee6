// What is decided for a Mac before the host runs. This machine is made to look like one.
import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { release } from 'node:os';
import { join } from 'node:path';
import { build, buildBinary } from 'plist';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { AxspecError } from '../../framework/base/errors.js';
import { displayCheck } from '../../framework/cli/host-checks.js';
import { cmakeOptions, hostPath } from '../../framework/plug-in/host/build-host.js';
import { findBundle } from '../../framework/plug-in/host/bundle.js';
import { choosePlugIn } from '../../framework/plug-in/host/choose-plug-in.js';
import { findJuce } from '../../framework/plug-in/host/find-juce.js';
import { parkingPlace } from '../../framework/pointer/parking.js';
import { Project, REPO } from '../support/project.js';

vi.mock('node:os', async (real) => ({ ...(await real()), release: vi.fn() }));

const MACH_O = { arm64: 'cffaedfe0c000001', x64: 'cffaedfe07000001' };
const binaryFor = (arch) => Buffer.from(MACH_O[arch], 'hex');

/** `tools` are shell scripts, and the only programs that it has. */
function macWith(files, { darwin = '24.1.0', tools = {} } = {}) {
  const project = new Project(files);
  for (const [name, script] of Object.entries(tools)) {
    project.write({ [`bin/${name}`]: `#!/bin/sh\n${script}\n` });
    chmodSync(project.path('bin', name), 0o755);
  }
  const real = Object.getOwnPropertyDescriptors(process);
  Object.defineProperties(process, { platform: { value: 'darwin' }, arch: { value: 'arm64' } });
  release.mockReturnValue(darwin);
  vi.stubEnv('PATH', project.path('bin')).stubEnv('JUCE_DIR', '');
  onTestFinished(() => {
    Object.defineProperties(process, { platform: real.platform, arch: real.arch });
    vi.unstubAllEnvs();
  });
  return project;
}

describe('the host for a Mac', () => {
  it.each([
    [
      '24.1.0',
      '8.0.1',
      /JUCE 8\.0\.1, and the plug-in host needs 8\.0\.2 or later on macOS 15[^]*8\.0\.12 is then fetched/,
    ],
    ['23.6.0', '7.0.5', /JUCE 7\.0\.5, and the plug-in host needs 7\.0\.6 or later on a Mac/],
  ])('on Darwin %s is not built with JUCE %s', (darwin, version, message) => {
    const { root } = macWith({ 'juce/CMakeLists.txt': `project(JUCE VERSION ${version})` }, { darwin });
    expect(() => findJuce('juce', root)).toThrow(message);
    expect(() => findJuce(`https://example.invalid/JUCE.git#${version}`, root)).toThrow(message);
    expect(findJuce('https://example.invalid/JUCE.git#8.0.10', root).version).toBe('8.0.10');
    // Debian's is passed over.
    expect(findJuce(undefined, root).version).toMatch(/^8\./);
  });

  it.each([
    ['15.2', '15.1', '14.4'],
    ['14.6.1', '14.2', '13.0'],
    ['13.7', '14.5', '13.0'],
  ])('on macOS %s with the SDK %s has the target %s', (macos, sdk, target) => {
    const cmake = execFileSync('sh', ['-c', 'command -v cmake'], { encoding: 'utf8' }).trim();
    const script = `set(CMAKE_HOST_APPLE 1)\ninclude("${join(REPO, 'native/host/macos_target.cmake')}")\nmessage(STATUS "\${CMAKE_OSX_DEPLOYMENT_TARGET}")`;
    const project = macWith({ script }, { tools: { sw_vers: `echo ${macos}`, xcrun: `echo ${sdk}` } });
    expect(execFileSync(cmake, ['-P', project.path('script')], { encoding: 'utf8' })).toBe(`-- ${target}\n`);
  });

  const INTEL = { 'Old.vst3/Contents/MacOS/Old': binaryFor('x64') };

  it('is built for Intel where the plug-in is, and Rosetta runs that', () => {
    const { root } = macWith(INTEL, { tools: { arch: 'test "$1" = -x86_64' } });
    const { arch } = findBundle('Old.vst3', [root]);
    const juce = findJuce(undefined, root);
    expect(cmakeOptions(juce, arch)).toContain('-DCMAKE_OSX_ARCHITECTURES=x86_64');
    expect(hostPath(juce, arch)).not.toBe(hostPath(juce));
  });

  it('is not built for Intel without Rosetta', () => {
    const { root } = macWith(INTEL, { tools: { arch: 'exit 1' } });
    expect(() => findBundle('Old.vst3', [root])).toThrow(
      /macOS on x64\. This is macOS on arm64[^]*install Rosetta/,
    );
  });
});

describe('an Audio Unit', () => {
  const entry = (name, subtype, more) => ({
    ...{ type: 'aufx', subtype, manufacturer: 'Acme', name: `Acme Audio: ${name}` },
    ...{ version: 0x010203, factoryFunction: `${name}Factory`, ...more },
  });
  const TWO = {
    AudioComponents: [
      entry('Mono', 'Mon1'),
      entry('Wide', 0x57696465),
      entry('Codec', 'Cdec', { type: 'adec' }),
    ],
  };

  function choose(plist, wanted, answer = () => [{}]) {
    const { root } = macWith({
      'X.component/Contents/MacOS/X': binaryFor('arm64'),
      'X.component/Contents/Info.plist': plist,
    });
    const calls = [];
    const call = async (name, args) => (calls.push({ name, ...args }), answer(name));
    return {
      calls,
      root,
      chosen: choosePlugIn({ name: 'X.component', bundle: findBundle('X.component', [root]), wanted }, call),
    };
  }

  it.each([
    ['XML', build(TWO)],
    ['binary', Buffer.from(buildBinary(TWO))],
  ])('is registered from its own bundle, by the entry that `plugin` picks in %s', async (_, plist) => {
    const { calls, root, chosen } = choose(plist, 'Wide');
    expect((await chosen).described).toEqual({
      name: 'Wide',
      maker: 'Acme Audio',
      version: '1.2.3',
      id: 'aufx,Wide,Acme',
      format: 'AudioUnit',
    });
    expect(calls).toMatchObject([
      {
        name: 'register',
        path: join(root, 'X.component'),
        entry: { factory: 'WideFactory', codes: [0x61756678, 0x57696465, 0x41636d65] },
      },
      { name: 'scan', path: 'AudioUnit:aufx,Wide,Acme' },
    ]);
  });

  it.each([
    [build(TWO), /several plug-ins[^]*"Mono" \(aufx,Mon1,Acme\)\n *"Wide" \(aufx,Wide,Acme\)$/],
    [build({ NSExtension: { NSExtensionPointIdentifier: 'com.apple.AudioUnit-UI' } }), /it is an AUv3/],
    [build({ CFBundleName: 'X' }), /lists no effect or instrument/],
    ['<plist><dict><key>', /Info\.plist/],
  ])('is refused, with nothing loaded, unless one entry is meant: %#', async (plist, message) => {
    const { calls, chosen } = choose(plist);
    await expect(chosen).rejects.toThrow(message);
    expect(calls).toEqual([]);
  });

  it('is not looked up once the host has said that another answers', async () => {
    const { calls, chosen } = choose(build(TWO), 'Mono', (name) => {
      if (name === 'register') throw new AxspecError('platform', 'An installed Audio Unit answers');
    });
    await expect(chosen).rejects.toThrow('An installed Audio Unit answers');
    expect(calls.map(({ name }) => name)).not.toContain('scan');
  });

  it('of version 3 is refused by its name', () => {
    expect(() => findBundle('X.app/Contents/PlugIns/X.appex', ['.'])).toThrow(/it is an AUv3/);
  });
});

describe('the screen of a Mac', () => {
  const mac = { platform: 'macos', displays: async () => [{ x: 0, y: 0, width: 1440, height: 900 }] };

  it.each([
    ['to the left', [260, 260, 600, 300], [240, 410]],
    ['to the right, since a Dock may be on the left', [70, 100, 600, 300], [690, 250]],
    ['above, since one may be on either side', [70, 200, 1300, 500], [720, 180]],
    ['below, since the menu bar is above', [70, 38, 1300, 500], [720, 558]],
    ['on the first line of a window that fills it', [0, 38, 1440, 862], [720, 39]],
  ])('has the pointer parked %s', async (_, [x, y, width, height], place) => {
    expect(Object.values(await parkingPlace(mac, { x, y, width, height }))).toEqual(place);
  });

  it('is too small for doctor on a runner that has 1024 by 768', async () => {
    await expect(displayCheck([{ width: 1024, height: 768 }]).run()).rejects.toThrow(
      'This one is 1024 by 768',
    );
    expect(displayCheck([{ width: 1440, height: 900 }]).run()).toBeUndefined();
  });
});
