/** The pointer while its button is down. iPlug2 puts it back after every move, and counts each move from there. */
import type { Point } from '../driver/fields.js';

/** A display that is scaled rounds the pointer's place. */
const SAME_PLACE = 1;

const isAt = (a: Point, b: Point): boolean => Math.hypot(a.x - b.x, a.y - b.y) <= SAME_PLACE;

export class HeldPointer {
  /** Where the path has got to, and where the pointer was sent for that. */
  private last: { onPath: Point; sent: Point };
  private isLocked = false;
  private hasAsked = false;

  /** `where` tells where the pointer really is. `catchUp` waits until the app has dealt with the input so far. */
  constructor(
    private readonly press: Point,
    private readonly where: () => Promise<Point | null>,
    private readonly catchUp: () => Promise<unknown>,
  ) {
    this.last = { onPath: press, sent: press };
  }

  /** Where to send the pointer, so that it has gone as far as from the last point of its path to this one. */
  async placeFor(onPath: Point): Promise<Point> {
    const { press, last } = this;
    // Once it is known to be put back, that may only not have happened yet.
    if (!this.isLocked && !isAt(last.sent, press)) {
      if (!this.hasAsked) await this.catchUp();
      this.hasAsked = true;
      const now = await this.where();
      this.isLocked = !!now && isAt(now, press);
    }
    const sent = this.isLocked
      ? { x: press.x + onPath.x - last.onPath.x, y: press.y + onPath.y - last.onPath.y }
      : onPath;
    this.last = { onPath, sent };
    return sent;
  }
}
