import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { findBundle } from '../../framework/plug-in/host/bundle.js';
import { withoutFloatNoise } from '../../framework/plug-in/host/float-noise.js';
import { plugInsOf } from '../../framework/plug-in/host/lv2-manifest.js';
import { launch } from '../../framework/index.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';
import { Project } from '../support/project.js';
import { TONE } from './tone.js';

const MVERB = 'http://distrho.sf.net/plugins/MVerb';
const namesOf = async (app) => (await app.plugIn.parameters()).map(({ name }) => name);

it('reads the plug-ins of a manifest, whatever its prefixes', () => {
  const project = new Project({
    'manifest.ttl': `
      @prefix core: <http://lv2plug.in/ns/lv2core#> .
      PREFIX my: <urn:my#>
      # <urn:comment> a core:Plugin .
      my:one core:binary <one.so> ; core:port [ a core:Plugin ] ; a core:DelayPlugin, core:Plugin.
      <urn:two> a <http://lv2plug.in/ns/lv2core#Plugin> ; my:note "a. b; <c> #" .
      <urn:preset> a my:Preset ; core:appliesTo <urn:three> .`,
  });
  expect(plugInsOf(project.root)).toEqual([
    { uri: 'urn:my#one', binary: project.path('one.so') },
    { uri: 'urn:two' },
  ]);
});

it("drops a float's noise from a text, and nothing that a plug-in means", () => {
  const texts = ['-18.000002 dB', '0.299999', '-5.96046e-07', '0.123450', '0.00050 s', '1.50 kHz', 'Saw'];
  expect(texts.map(withoutFloatNoise)).toEqual([
    '-18 dB',
    '0.3',
    '0',
    '0.12345',
    '0.0005 s',
    '1.50 kHz',
    'Saw',
  ]);
});

describe('a bundle', () => {
  needsLinuxApps();

  const elfFor = (machine) => Buffer.from([0x7f, 0x45, 0x4c, 0x46, ...Array(14).fill(0), machine, 0]);
  const project = new Project({
    'Other.vst3/Contents/riscv64-linux/Other.so': elfFor(243),
    'Mac.vst3/Contents/MacOS/Mac': Buffer.from('cffaedfe0c000001', 'hex'),
    'Windows.vst3': 'MZ',
    'Empty.vst3/readme': '',
    'Empty.lv2/readme': '',
    'Unit.component/readme': '',
    [`Text.vst3/Contents/${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}-linux/Text.so`]: 'no library',
  });

  it.each([
    ['Othr.vst3', /there is no bundle .*Othr\.vst3[^]*Did you mean: "Other\.vst3"/],
    ['Other.vst3/', /another architecture: Linux on riscv64\. This is Linux on/],
    ['Mac.vst3', /another architecture: macOS on arm64/],
    ['Windows.vst3', /another architecture: Windows/],
    ['Empty.vst3', /has no binary/],
    ['Empty.lv2', /no manifest\.ttl/],
    ['Unit.component', /an Audio Unit needs a Mac/],
    ['/usr/lib/clap/ZamComp.clap', /is a CLAP plug-in[^]*hosts \.vst3/],
    ['/usr/lib/vst/ZamComp-vst.so', /VST2/],
    ['urn:no:such', /no installed LV2 plug-in has that URI/],
  ])('%s is refused before anything starts', (name, message) => {
    expect(() => findBundle(name, [project.root])).toThrow(message);
  });

  it('is not what a command or a web page is taken for', () => {
    for (const name of [
      'synthv1_jack',
      'a.html',
      'http://localhost:1/a.vst3',
      'http://lv2plug.in/ns/lv2core',
    ])
      expect(findBundle(name, [project.root])).toBeUndefined();
  });

  it("that can't be loaded gives the loader's reason", async () => {
    await expect(launch(project.path('Text.vst3'))).rejects.toThrow(
      /can't be launched: .*Text\.so: file too short/,
    );
  });

  it('that was renamed after it was built says so', async () => {
    cpSync(TONE, project.path('Renamed.vst3'), { recursive: true });
    await expect(launch(project.path('Renamed.vst3'))).rejects.toThrow(/Tone\.so.*name of the bundle/);
  });

  it('is found by an LV2 URI, whose editor gets all of it, and still has its libraries after a reload', async () => {
    const app = await launchForTest('http://gareus.org/oss/lv2/darc#mono');
    expect(await namesOf(app)).toContain('Threshold');
    expect(await app.getByRole('window').count()).toBe(1);
    await app.plugIn.reload();
    expect(await app.getByRole('window').count()).toBe(1);
    expect(app.output()).not.toMatch(/Duplicate plugin|cannot register existing type/);
  });

  it('with several plug-ins needs `plugin`, and is used in place of an installed copy', async () => {
    const bundle = project.path('Two: ü.lv2');
    const manifests = ['MVerb', '3BandEQ'].map((name) => {
      cpSync(`/usr/lib/lv2/${name}.lv2`, bundle, { recursive: true });
      return readFileSync(`${bundle}/manifest.ttl`, 'utf8');
    });
    writeFileSync(`${bundle}/manifest.ttl`, manifests.join('\n'));
    const edit = (from, to) => {
      const file = `${bundle}/MVerb_dsp.ttl`;
      writeFileSync(file, readFileSync(file, 'utf8').replace(from, to));
    };
    edit('"Size"', '"Room"');

    await expect(launch(bundle)).rejects.toThrow(/several plug-ins[^]*"MVerb" \(http[^]*"3 Band EQ"/);
    await expect(launch(bundle, { plugin: 'Verb' })).rejects.toThrow('holds no plug-in "Verb"');
    expect(await namesOf(await launchForTest(bundle, { plugin: 'MVerb' }))).toContain('Room');

    edit(/lv2:minorVersion \d+/, 'lv2:minorVersion 0');
    await expect(launch(bundle, { plugin: MVERB })).rejects.toThrow('an installed copy');
  });
});
