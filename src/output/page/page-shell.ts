import { Markup, markup, type Content } from './markup.js';
import { STYLE } from './style.js';

export interface Section {
  readonly title: string;
  readonly body: Content;
}

/** Small print beside a table or chart. */
export const note = (text: string | false | undefined): Content => text && markup`<p class="note">${text}</p>`;
/** What a reader must not miss. */
export const caveat = (text: string): Markup => markup`<p class="caveat">${text}</p>`;
/** What each color of a chart stands for. */
export const legend = (entries: readonly (readonly [color: string, label: string])[]): Markup =>
  markup`<p class="legend">${entries.map(([color, label]) => markup`<span><i style="background:${color}"></i>${label}</span>`)}</p>`;

/** A whole page, which loads nothing and runs nothing. `lead` stands under the title. */
export function pageShell(title: string, lead: Content, sections: readonly Section[]): string {
  const links = sections.map((section, n) => markup`<a href="#s${n + 1}">${section.title}</a>`);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<header><h1>${title}</h1>${lead}</header>
${links.length > 2 && markup`<nav aria-label="Contents">${links}</nav>`}
<main>
${sections.map((section, n) => markup`<section id="s${n + 1}"><h2>${section.title}</h2>${section.body}</section>\n`)}
</main>
<footer>Made with steeltime.</footer>
</body>
</html>
`.text;
}
