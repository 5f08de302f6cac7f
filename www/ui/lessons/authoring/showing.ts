// A draft as the lab shows, presents and shares it, which must never be an older one.

import type { Lab } from "../../../lab.ts";
import { dismiss, latestGuest, type Page, pageOf } from "../../../lessons/index.ts";
import type { Lesson } from "../../../lessons/lesson.ts";
import { attempt } from "../../../lessons/own/attempt.ts";
import { type Draft, finished } from "../../../lessons/own/drafts.ts";
import { readLesson, writeLesson } from "../../../lessons/own/file.ts";
import { bytesOf, receiveFile } from "../../../lessons/own/sources.ts";
import { type Phase, pagesOf } from "../../../lessons/pages.ts";
import { messageOf } from "../../../state/notices.ts";
import { openPage } from "../turning.ts";
import type { Desk } from "./desk.ts";

const fileOf = (draft: Draft): Uint8Array => bytesOf(writeLesson(finished(draft)));

export class Showing {
  /** The draft that each lesson was made from, and the keys of its experiments then. */
  private readonly origins = new WeakMap<Lesson, { id: string; keys: string[] }>();

  constructor(
    private readonly lab: Lab,
    private readonly desk: Desk,
  ) {}

  /** The draft goes through the file's reader, so what is previewed is what a student gets. */
  async lesson(draft = this.desk.draft, id = this.desk.id): Promise<Lesson> {
    const lesson = await receiveFile(fileOf(draft));
    if (id) this.noteOrigin(lesson, id, draft);
    return lesson;
  }

  async preview(): Promise<void> {
    const key = this.desk.experiment?.key;
    openPage(this.lab, this.pageIn(await this.lesson(), key));
  }

  /** After a reload, the lesson in the address is known for a draft's by its text. */
  recognise(): void {
    const guest = latestGuest();
    if (!guest || this.origins.has(guest)) return;
    const text = writeLesson(guest);
    const isSame = (draft: Draft): boolean =>
      attempt(() => writeLesson(readLesson(fileOf(draft)))) === text;
    const found = this.desk.drafts.list().find(([, draft]) => isSame(draft));
    if (found) this.noteOrigin(guest, ...found);
  }

  /** Puts the draft as it now is in the place of what was made from it. */
  async follow(): Promise<void> {
    const { lab } = this;
    const page = pageOf(lab.state);
    const old = page && this.origins.has(page.lesson) ? page.lesson : latestGuest();
    const origin = old && this.origins.get(old);
    const draft = origin && this.desk.drafts.read(origin.id);
    if (!old || !draft) return;
    const isOnShow = (): boolean => page?.lesson === old && pageOf(lab.state) === page;
    try {
      const lesson = await this.lesson(draft, origin.id);
      if (page && lesson !== old && isOnShow()) {
        const key = origin.keys[old.experiments.indexOf(page.experiment)];
        openPage(lab, this.pageIn(lesson, key, page.phase));
      } else {
        lab.store.update({}, "playback");
      }
    } catch (error) {
      const closed = isOnShow() ? { lesson: "", page: 1 } : {};
      dismiss(old);
      lab.store.update(closed, "playback");
      const text = `Your draft is kept, but cannot be shown as it now is. ${messageOf(error)}`;
      lab.notices.set("action", { text });
    }
  }

  private noteOrigin(lesson: Lesson, id: string, { experiments }: Draft): void {
    this.origins.set(lesson, { id, keys: experiments.map(({ key }) => key) });
  }

  private pageIn(lesson: Lesson, key = "", phase?: Phase): Page {
    const experiment = lesson.experiments[this.origins.get(lesson)?.keys.indexOf(key) ?? 0];
    const pages = pagesOf(lesson).filter((page) => page.experiment === experiment);
    return pages.find((page) => page.phase === phase) ?? pages[0] ?? pagesOf(lesson)[0];
  }
}
