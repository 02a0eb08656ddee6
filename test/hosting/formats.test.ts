// The one test of the host that a Mac runs too. There `npm run setup` builds Tone in both formats.
import { describe, expect, it } from 'vitest';
import { Project, REPO, repoFile } from '../support/project.js';

describe.each(['Tone.vst3', 'Tone.component'])('%s', (bundle) => {
  it('passes the example for a Mac', async ({ skip }) => {
    skip(bundle.endsWith('.component') && process.platform !== 'darwin', 'an Audio Unit needs a Mac');
    const feature = repoFile('features/macos/plug-in.feature')
      .replace('@macos', '')
      .replace('"build/', `"${REPO}/build/`);
    const env = { PLUGIN_BUGS: 'no-logo' };
    const { output } = await new Project({ 'a.feature': feature }).axspec(['run', '--grep', bundle], env);
    expect(output).toContain('1 passed, 0 failed');
  });
});
