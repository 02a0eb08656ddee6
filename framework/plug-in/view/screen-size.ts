/** An editor that is larger than the screen has controls that no picture shows. */
import { AxspecError } from '../../base/errors.js';
import { indented } from '../../base/wording.js';
import type { Platform } from '../../driver/driver.js';
import type { Size } from '../../driver/fields.js';
import { intersection } from '../../driver/geometry.js';
import type { EditorView } from './editor-view.js';

export const sizeText = ({ width, height }: Size): string => `${Math.ceil(width)} by ${Math.ceil(height)}`;

export function howToEnlarge(platform: Platform): string {
  return platform === 'macos'
    ? 'Choose a higher resolution under System Settings > Displays. On a runner, a tool such as displayplacer can.'
    : 'Give the size in AXSPEC_SCREEN, as in AXSPEC_SCREEN=2560x1600.';
}

/** Undefined if all of the editor is on the screen, and clear of the Dock. */
export async function tooLargeError({ frame, screen, host }: EditorView): Promise<AxspecError | undefined> {
  const beyond = await host.overhang();
  if (beyond.width + beyond.height === 0) return undefined;
  const display = (await screen.driver.displays()).find((one) => intersection(one, frame)) ?? frame;
  const needed = { width: display.width + beyond.width, height: display.height + beyond.height };
  return new AxspecError(
    'platform',
    `The editor is ${sizeText(frame)} points and the screen only ${sizeText(display)}, so some controls may be out of sight.` +
      indented([
        `The screen needs to be at least ${sizeText(needed)}.`,
        howToEnlarge(screen.driver.platform),
      ]),
  );
}
