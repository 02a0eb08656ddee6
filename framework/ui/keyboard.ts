import { bringToFront, post } from '../engine/act/input.js';
import { postKeys } from '../engine/act/keyboard.js';
import { currentScenario } from '../engine/context/scenario-context.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import type { AppSession } from '../engine/session/session.js';
import { quote } from '../base/wording.js';

/** Real keys, sent to the app's focused control once the app is in front. */
export class Keyboard {
  /** @internal */
  constructor(private readonly session: AppSession) {}

  /** A chord such as `Mod+S`, or several with spaces between. `Mod` is Command on a Mac, else Control. */
  press(keys: string, options?: TimeoutOption): Promise<void> {
    return this.session.step(`Press the keys ${quote(keys)}`, async () => {
      await this.prepare(options);
      await postKeys(this.session, keys);
    });
  }

  /** Any Unicode text, whatever the keyboard's layout. */
  type(text: string, options?: TimeoutOption): Promise<void> {
    return this.session.step(`Type ${quote(text)}`, async () => {
      await this.prepare(options);
      const { tree } = await this.session.cache.readTree({ hidden: false });
      // Where the focus is unknown, or a tab in the text moves it, any visible password field may get the text.
      const states = tree.nodes.map((node) => node.fields.state);
      const focused = text.includes('\t') ? [] : states.filter((state) => state.focused);
      if ((focused.length > 0 ? focused : states).some((state) => state.secret))
        for (const part of text.split(/[\t\n]/)) currentScenario().conceal(part);
      await post(this.session, [{ type: 'text', text }]);
    });
  }

  private async prepare(options?: TimeoutOption): Promise<void> {
    await this.session.handlers.handle();
    await bringToFront(this.session, new Deadline(options));
  }
}
