// On a machine with few cores the worker takes time from the animation. This notices a dropped
// frame, and has the worker rest a moment from all but the picture that is due.

const REST_MS = 200;

/** After a rest the worker gets at least this long, or a slow screen would starve it. */
const WORK_MS = 30;

/** A frame this much later than the screen's own rhythm means that one was dropped. */
const LATE = 1.5;

/** Faster screens may fall back to this rhythm and still look smooth. */
const SMOOTH_MS = 1000 / 60;

export class Pace {
  private rhythm = Number.POSITIVE_INFINITY;
  private restEnds = 0;

  noteFrame(now: number, gap: number): void {
    this.rhythm = Math.max(SMOOTH_MS, Math.min(this.rhythm, gap));
    if (gap > LATE * this.rhythm && now > this.restEnds + WORK_MS) this.restEnds = now + REST_MS;
  }

  isResting(now: number): boolean {
    return now < this.restEnds;
  }
}
