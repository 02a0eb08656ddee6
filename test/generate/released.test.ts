import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { needsLinuxApps } from '../support/linux-apps.js';
import { releasedProject } from './released.js';

describe('a suite that a released axspec generated', () => {
  needsLinuxApps();

  it('stays green though a further control is found now, and still misses one that has gone', async () => {
    const project = releasedProject();
    const { output } = await project.axspec(['run', 'features/panel.feature', 'features/panel-host.feature']);
    expect(output).toContain('8 passed, 0 failed');
    expect(JSON.stringify(project.results())).toContain('1 not seen by the earlier axspec');

    const file = 'baselines/linux/panel/window.yaml';
    project.write({
      [file]: readFileSync(project.path(file), 'utf8').replace(
        'name: Rate, role: slider',
        'name: Speed, role: slider',
      ),
    });
    const again = await project.axspec([
      'run',
      'features/panel.feature',
      '--grep',
      'defaults',
      '--timeout',
      '0',
    ]);
    expect(again.output).toContain('Speed: the slider is missing');
  });
});
