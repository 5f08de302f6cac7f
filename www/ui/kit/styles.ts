// Styles that come with a part of the lab that is fetched later.

/** A sheet made by script needs no file of its own, so it works from disk and under any policy. */
export function adoptStyles(css: string): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}
