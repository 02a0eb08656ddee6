/** Which controls a run saw, and what it did with them. */
import type { Capture } from '../driver/driver.js';
import type { Rect } from '../driver/fields.js';
import type { Use } from '../engine/session/control-use.js';

export interface SeenControl {
  /** The app, and the first title of the control's window. */
  place: string;
  phrase: string;
  /** The tab on which it was seen, if any. */
  page: string;
  use?: Use;
}

/** A window, with the frames of the controls that it showed, by their keys. */
export interface View {
  place: string;
  capture: Capture;
  frames: Map<string, Rect>;
}

/** Plain data, which a worker can send. */
export interface CoverageData {
  /** By a key that is the same in every launch. */
  controls: Map<string, SeenControl>;
  views: View[];
}

/** A window gets a picture for each of its pages, up to this many. */
const MAX_VIEWS = 12;

export class Coverage {
  readonly data: CoverageData = { controls: new Map(), views: [] };

  add(key: string, control: SeenControl): void {
    if (!this.data.controls.has(key)) this.data.controls.set(key, control);
    if (control.use) this.record(key, control.use);
  }

  record(key: string, use: Use): void {
    const control = this.data.controls.get(key);
    if (control && control.use !== 'operated') control.use = use;
  }

  /** Whether a picture would show a control that none shows yet. */
  lacks({ place, frames }: Omit<View, 'capture'>): boolean {
    const views = this.data.views.filter((view) => view.place === place);
    return (
      views.length < MAX_VIEWS &&
      [...frames.keys()].some((key) => !views.some((view) => view.frames.has(key)))
    );
  }

  addView(view: View): void {
    if (!this.lacks(view)) return;
    const addsMore = (old: View): boolean => [...old.frames.keys()].some((key) => !view.frames.has(key));
    this.data.views = [...this.data.views.filter(addsMore), view];
  }

  merge({ controls, views }: CoverageData): void {
    for (const [key, control] of controls) this.add(key, control);
    for (const view of views) this.addView(view);
  }
}
