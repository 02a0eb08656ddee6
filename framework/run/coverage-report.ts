/** Turns a run's coverage into text and pictures. */
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { textAttachment, type Attachment } from '../base/attachment.js';
import { causedBy } from '../base/errors.js';
import { encodePng } from '../base/png.js';
import { plural, quote } from '../base/wording.js';
import type { Config } from '../config/load.js';
import { outline, toPixels, type Colour } from '../evidence/bitmap.js';
import type { CoverageData, SeenControl, View } from '../evidence/coverage.js';
import { attachToRun } from '../results/allure/run-attachments.js';
import { redact } from '../results/secrets.js';

const GRADES = [
  { use: 'operated', words: 'operated', colour: [0, 170, 70] },
  { use: 'checked', words: 'only checked', colour: [0, 120, 255] },
  { use: undefined, words: 'never touched', colour: [255, 0, 80] },
] as const satisfies { use: SeenControl['use']; words: string; colour: Colour }[];

const UNSEEN = 'Pages and dialogs that no test opened are not counted.';
const OUTLINE_POINTS = 2;
const PICTURE_FILE = /^window-\d+\.png$/;

function totals(controls: readonly SeenControl[]): string {
  const counts = GRADES.map(
    ({ use, words }) => `${controls.filter((some) => some.use === use).length} ${words}`,
  );
  return `${plural(controls.length, 'control')}: ${counts.join(', ')}`;
}

function pictureOf({ capture, frames }: View, { controls }: CoverageData): Promise<Buffer> {
  const thickness = Math.max(1, Math.round((OUTLINE_POINTS * capture.width) / capture.area.width));
  for (const { use, colour } of GRADES)
    for (const [key, frame] of frames)
      if (controls.get(key)?.use === use) outline(capture, toPixels(capture, frame), thickness, colour);
  return encodePng(capture);
}

async function savePictures(data: CoverageData, folder: string): Promise<(Attachment & { place: string })[]> {
  try {
    await mkdir(folder, { recursive: true });
    for (const name of await readdir(folder)) if (PICTURE_FILE.test(name)) await rm(join(folder, name));
    const saving = data.views.map(async (view, i) => {
      const [path, body] = [join(folder, `window-${i + 1}.png`), await pictureOf(view, data)];
      await writeFile(path, body);
      const { place } = view;
      return { place, name: redact(`Coverage ${i + 1}: ${place}`), mediaType: 'image/png', body, path };
    });
    return await Promise.all(saving);
  } catch (error) {
    throw causedBy('setup', `The coverage pictures can't be written to ${folder}`, error);
  }
}

/** Saves the pictures, adds all to the report, and gives the text. */
export async function reportCoverage(data: CoverageData, { root, folders }: Config): Promise<string> {
  const pictures = await savePictures(data, join(dirname(folders.results), 'coverage'));
  const controls = [...data.controls.values()];
  const sections = [...new Set(controls.map(({ place }) => place))].sort().map((place) => {
    const own = controls.filter((control) => control.place === place);
    const wordsFor = ({ phrase, page }: SeenControl): string =>
      own.some((other) => other.phrase === phrase && other.page !== page)
        ? `${phrase}, on ${quote(page)}`
        : phrase;
    const lines = GRADES.flatMap(({ use, words }) =>
      own.filter((control) => control.use === use).map((control) => words.padEnd(15) + wordsFor(control)),
    );
    const files = pictures.flatMap((some) => (some.place === place ? relative(root, some.path ?? '') : []));
    return [`${place} (${totals(own)})`, ...lines, ...files.map((file) => `Picture: ${file}`)].join('\n  ');
  });
  const legend = 'In the pictures, green is operated, blue only checked, and red never touched.';
  const text = redact(
    [
      ...sections,
      `Coverage of ${totals(controls)}.\n${UNSEEN}${pictures.length > 0 ? `\n${legend}` : ''}`,
    ].join('\n\n'),
  );
  attachToRun(folders.results, [textAttachment('Coverage', text), ...pictures]);
  return text;
}
