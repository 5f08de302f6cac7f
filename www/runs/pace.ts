// On a machine with few cores the worker takes time from the animation. This notices a dropped
// frame, and has the worker rest a moment from all but the picture that is due.

const REST_MS = 200;

/** After a rest the worker gets at least this long. */
const WORK_MS = 30;

/** The same after a rest that did not help: the machine is slow, and the worker is not to blame. */
const BLAMELESS_WORK_MS = 1000;

/** A frame this much later than the screen's own rhythm means that one was dropped. */
const LATE = 1.5;

/** Faster screens may fall back to this rhythm and still look smooth. */
const SMOOTH_MS = 1000 / 60;

export class Pace {
  private rhythm = Number.POSITIVE_INFINITY;
  private restEnds = 0;
  private workEnds = 0;

  noteFrame(now: number, gap: number): void {
    this.rhythm = Math.max(SMOOTH_MS, Math.min(this.rhythm, gap));
    if (gap <= LATE * this.rhythm) return;
    if (now - gap < this.restEnds) {
      // Early in a rest the worker is still finishing its last request.
      if (now > this.restEnds - REST_MS / 2) this.workEnds = this.restEnds + BLAMELESS_WORK_MS;
    } else if (now > this.workEnds) {
      this.restEnds = now + REST_MS;
      this.workEnds = this.restEnds + WORK_MS;
    }
  }

  isResting(now: number): boolean {
    return now < this.restEnds;
  }
}
