// Chooses the lab's script. Browsers refuse modules, workers and fetches to a page that has no
// origin (one from disk, or in a sandbox), so such a page takes the whole lab as one plain script.
// This file is not bundled, and keeps to syntax that old browsers read.

(() => {
  const files = document.currentScript.dataset;
  const loading = document.getElementById("loading");
  const say = (text) => {
    loading.textContent = text;
  };
  say("Loading the solver…");

  const script = document.createElement("script");
  if (location.protocol === "file:" || window.origin === "null") script.src = files.whole;
  else Object.assign(script, { type: "module", src: files.main });
  script.onerror = () =>
    say(
      "The lab's script could not be loaded. Reload the page: the lab may have been updated. A copy of it needs its assets folder beside it.",
    );
  addEventListener("error", (event) =>
    say(
      `The lab could not start (${event.message}). It needs Chrome 111, Firefox 121 or Safari 16.4, or later.`,
    ),
  );
  document.head.appendChild(script);
})();
