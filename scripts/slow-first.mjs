import { BaseSequencer } from 'vitest/node';

/** The files under test/ that take more than half a minute, the slowest first. */
const SLOW = [
  'package/package',
  'drawn/wiring',
  'daw/inspect',
  'generate/web',
  'sanitized/macos',
  'generate/plug-in',
  'sound/editor',
  'web/web',
  'acting/obstacles',
  'sanitized/juce-widgets',
  'values/absence',
  'docs/tutorial',
  'baselines/baselines',
  'sanitized/conformance',
  'faults/apps',
  'faults/runs',
  'sanitized/juce-features',
  'sanitized/mac-system',
  'sanitized/plug-in',
  'drawn/cases',
  'speed/native',
  'generate/attached',
];

function rank({ moduleId }) {
  const place = SLOW.findIndex((name) => moduleId.endsWith(`/test/${name}.test.ts`));
  return place < 0 ? SLOW.length : place;
}

/** A new clone has no times to sort by, and a slow file that starts last leaves the other workers idle. */
export default class SlowFirst extends BaseSequencer {
  async sort(files) {
    const usual = await super.sort(files);
    // Under the sanitizer no file is quick, so the plain ones make the better end.
    const isPlain = ({ project }) => Number(project.name === 'plain');
    return usual.sort((a, b) => rank(a) - rank(b) || isPlain(a) - isPlain(b));
  }
}
