import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { resolve } from '../../framework/engine/find/resolve.js';
import { inventoryOf, waitUntilStable } from '../../framework/engine/query/inventory.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';
import { Project, REPO } from '../support/project.js';

needsLinuxApps();

/** Each phrase is parsed as a step's would be, and sought in a tree that was read anew. */
async function checkedInventory(app) {
  const { items, search: first } = await inventoryOf(app.session);
  const search = await app.session.cache.readTree({ hidden: false });
  // Qt makes a tree's column headers anew at each reading, so those are compared by their place in the tree.
  const place = ({ tree }, handle) => tree.nodes.findIndex((node) => node.handle === handle);
  const same = (found, listed) =>
    found === listed || (!search.tree.nodeOf(listed) && place(search, found) === place(first, listed));
  const wrong = [];
  for (const { phrase, handle } of items) {
    const matches = await resolve(search, app.locate(phrase).stages);
    if (matches.length !== 1 || !same(matches[0].node.handle, handle) || matches[0].rivals?.length)
      wrong.push(phrase);
  }
  expect(wrong).toEqual([]);
  expect(items.length).toBeGreaterThan(20);
  return items;
}

describe("inspect's phrases resolve to their very controls", () => {
  it.each(['qtractor', 'audacity', 'gtk3-widget-factory', 'gtk4-widget-factory'])('on %s', async (name) => {
    const app = await launchForTest(name);
    // It scans the machine's plug-ins first.
    if (name === 'audacity')
      await app.locate('the "Welcome to Audacity!" dialog').waitFor({ timeout: 90_000 });
    await waitUntilStable(app.session);
    const sliders = (await checkedInventory(app)).filter(({ role }) => role === 'slider');
    // A phrase that holds the value would stop working once the slider has moved.
    expect(sliders.filter(({ phrase, value }) => phrase.includes(`"${value.toFixed?.(1)}"`))).toEqual([]);
  });

  it('on each page of synthv1, where every knob goes by its label', async () => {
    const app = await launchForTest('synthv1_jack');
    const knobs = [];
    for (const name of ['Synth 1', 'Synth 2', 'Effects']) {
      await app.getByRole('tab', { name }).select();
      knobs.push(...(await checkedInventory(app)).filter(({ role }) => role === 'slider'));
    }
    expect(new Set(knobs.map(({ handle }) => handle)).size).toBe(115);
    expect(knobs.map(({ phrase }) => phrase).filter((phrase) => !/^the "[^"]+" knob/.test(phrase))).toEqual(
      [],
    );
  });
});

describe('the command line', () => {
  it('prints a list and JSON, and draws numbered boxes', async () => {
    const project = new Project();
    const { stdout } = await project.axspec(['inspect', 'synthv1_jack', '--png', 'out/a.png']);
    expect(stdout).toMatch(
      /the "Cutoff" knob in "DCF1" +50 \(0 to 100\)[^]*no name of their own[^]*the "Cutoff" knob in "DCF1"/,
    );
    expect([...PNG.sync.read(readFileSync(project.path('out/a.png'))).data.subarray(0, 3)]).toEqual([
      255, 0, 80,
    ]);
    const items = JSON.parse((await project.axspec(['inspect', 'synthv1_jack', '--json'])).stdout);
    expect(items).toContainEqual(
      expect.objectContaining({
        phrase: 'the "Cutoff" knob in "DCF1"',
        value: 50,
        range: { min: 0, max: 100 },
        unnamed: true,
      }),
    );
  });

  it('watches notifications until Ctrl-C', async () => {
    const project = new Project({
      'a.html':
        '<button>Go</button><p id=p></p><script>setInterval(() => (p.title = Date.now()), 100)</script>',
    });
    const { child, seen, done } = project.startAxspec(['inspect', 'a.html', '--watch']);
    await expect.poll(() => seen.stdout, { timeout: 60_000 }).toContain('mutation');
    child.kill('SIGINT');
    expect((await done).status).toBe(0);
  });

  it('passes the example features on the DAWs and the widget factories', async () => {
    const project = new Project();
    cpSync(join(REPO, 'features/linux'), project.root, {
      recursive: true,
      // Other tests run these two.
      filter: (path) => !/(synth|plug-in)[^/]*$/.test(path),
    });
    expect((await project.axspec(['run'])).output).toContain('8 passed, 0 failed in');
  });
});
