// Lecturers' lessons, for the tests below the browser and in it.

export const EXPERIMENT = {
  title: "Open ends",
  question: "Does the flow change?",
  choices: ["No", "Yes"],
  answer: 0,
  setup: "sides=open",
  look: "Watch the profile.",
  explanation: ["It is still parallel."],
};

export const fileOf = (experiments, title = "Week 3", version = 3) =>
  JSON.stringify({ version, lesson: { title, experiments } }, null, 2);

export const MARKUP = `</script><!--<img src=x onerror="document.title='run'"> &amp; $& $' </body>`;

/** Letters that do not compress, from a seeded generator. */
export function noise(count, seed = 1) {
  let state = seed;
  return Array.from({ length: count }, () => {
    state = (state * 48271) % 2147483647;
    return String.fromCharCode(97 + (state % 26));
  }).join("");
}

export class FakeStorage extends Map {
  isFull = false;
  get length() {
    return this.size;
  }
  key = (n) => [...this.keys()][n];
  getItem = (key) => this.get(key) ?? null;
  removeItem = (key) => this.delete(key);
  setItem(key, text) {
    if (this.isFull) throw new Error("QuotaExceededError");
    this.set(key, text);
  }
}
