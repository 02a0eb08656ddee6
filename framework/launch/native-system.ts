import { AxspecError } from '../base/errors.js';
import type { Handle, Rect } from '../driver/fields.js';
import type { RawElement } from '../driver/raw-element.js';
import { Link } from '../driver/native/link.js';
import { NativeElement } from '../driver/native/native-element.js';
import { thisMachine, type Native } from './open-native.js';
import type { Permission } from '../driver/native/platform.js';

export interface AppSummary {
  pid: number;
  name: string;
  /** On Linux, the name of its command. */
  bundleId: string;
}

/** A desktop as a whole, apart from any app. */
export class NativeSystem {
  private constructor(
    private readonly native: Native,
    private readonly link: Link,
  ) {}

  static async open(
    desktop: Readonly<Record<string, string>>,
    timeout: number,
    given?: Native,
  ): Promise<NativeSystem> {
    const native = given ?? (await thisMachine());
    return new NativeSystem(native, new Link(native.addon, desktop, timeout));
  }

  permissions(prompt: boolean): Promise<Permission[]> {
    return this.native.platform.permissions(this.link, prompt);
  }

  async apps(): Promise<AppSummary[]> {
    return (await this.native.platform.apps(this.link)).map(({ pid, name, bundleId }) => ({
      pid,
      name,
      bundleId,
    }));
  }

  displays(): Promise<Rect[]> {
    return this.link.call('displays');
  }

  focusedPid(): Promise<number | undefined> {
    return this.native.platform.focusedPid(this.link);
  }

  async root(): Promise<RawElement> {
    return new NativeElement(this.link, this.native.platform.dialect, await this.link.call<Handle>('system'));
  }

  close(): void {
    this.link.end(new AxspecError('setup', 'The desktop has been closed.'));
  }
}
