import type { Driver } from '../../driver/driver.js';
import type { AppSession } from '../session/session.js';
import { holding, post } from './input.js';
import { parseChords } from './keys.js';

export function shortcutKey({ platform }: Driver): string {
  return platform === 'macos' || (platform === 'web' && process.platform === 'darwin') ? 'Meta' : 'Control';
}

/** The app must be in front. */
export function postKeys(session: AppSession, keys: string): Promise<void> {
  const chords = parseChords(keys, shortcutKey(session.driver));
  return post(
    session,
    chords.flatMap((chord) => holding(chord, [])),
  );
}
