// What the page carries besides its content. Fonts are the reader's own.

export const STYLE = `
:root {
  --ink: #1d232b; --muted: #5d6773; --rule: #d9dee4; --wash: #f6f8fa; --accent: #0b63a5;
  --sans: system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif;
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
* { box-sizing: border-box; }
body {
  margin: 0; color: var(--ink); background: #fff;
  font: 17px/1.6 Charter, "Bitstream Charter", "Sitka Text", Cambria, Georgia, serif;
}
main { max-width: 62rem; margin: 0 auto; padding: 2.5rem 1.5rem; }
.prose > :not(.wide) { max-width: 46rem; }
.prose { overflow-wrap: break-word; }
h1, h2, h3, h4 { font-family: var(--sans); font-weight: 650; line-height: 1.25; margin: 1.8em 0 .5em; }
h1 { font-size: 2.1rem; margin-top: .4em; letter-spacing: -.015em; }
h2 { font-size: 1.4rem; }
h3, h4 { font-size: 1.1rem; }
a { color: var(--accent); }
img { max-width: 100%; }
blockquote { margin: 1em 0; padding-left: 1em; border-left: 3px solid var(--rule); color: var(--muted); }
code { font: .84em var(--mono); background: var(--wash); padding: .1em .25em; border-radius: 3px; }
pre { font: 13px/1.5 var(--mono); margin: .8rem 0; padding: .6rem .9rem; overflow-x: auto; }
pre code { font: inherit; background: none; padding: 0; }
.prose pre, .code pre { background: var(--wash); border-radius: 5px; }
.code { margin: .6rem 0; }
.code pre { margin: .15rem 0 0; white-space: pre-wrap; overflow-wrap: anywhere; }
.code summary { font: 12px/2 var(--sans); color: var(--muted); cursor: pointer; width: fit-content; }
.stdout, .stderr { border-left: 3px solid var(--rule); max-height: 36rem; }
.stderr { border-color: #e0a526; white-space: pre-wrap; }
.banner { overflow-wrap: anywhere; font: 14px/1.5 var(--sans); background: #fdf6e3; padding: .5rem .9rem; border-radius: 5px; }
.error { background: #fdeeee; color: #8f1d1d; white-space: pre-wrap; overflow-wrap: anywhere; }
figure { margin: 1.2rem 0; }
.wide { overflow-x: auto; margin: 1rem 0; font-family: var(--sans); font-size: 14px; }
table {
  border-collapse: collapse; font: 13.5px/1.4 var(--sans); font-variant-numeric: tabular-nums;
  border-top: 1.5px solid var(--ink); border-bottom: 1.5px solid var(--ink);
}
th, td { padding: .3em .7em; text-align: left; }
thead { border-bottom: 1px solid var(--ink); vertical-align: bottom; }
tbody tr:nth-child(even) { background: var(--wash); }
footer { margin-top: 3rem; padding-top: .8rem; border-top: 1px solid var(--rule); }
footer, aside { font: 13px/1.4 var(--sans); color: var(--muted); }
aside { position: absolute; top: .7rem; right: 1.5rem; }
aside button {
  font: inherit; color: var(--ink); background: #fff; cursor: pointer;
  border: 1px solid var(--rule); border-radius: 5px; padding: .25rem .7rem;
}
nav { display: none; margin-top: 1rem; }
nav a { display: block; padding: .3rem 0; color: inherit; text-decoration: none; }
nav a:hover { color: var(--accent); }
.hljs-keyword, .hljs-literal { color: #8a3ab0; }
.hljs-string, .hljs-regexp { color: #1a6b3a; }
.hljs-number { color: #a8500a; }
.hljs-title, .hljs-built_in { color: var(--accent); }
.hljs-comment { color: var(--muted); font-style: italic; }
.hljs-subst { color: var(--ink); }
@media screen and (min-width: 78rem) {
  body { padding-left: 15rem; }
  aside { position: fixed; inset: 0 auto 0 0; width: 15rem; padding: 3rem 1rem 1rem 1.5rem; overflow-y: auto; }
  nav { display: block; }
}
@media screen and (max-width: 36rem) {
  html { -webkit-text-size-adjust: 100%; }
  body { font-size: 16px; }
  main { padding: 3rem .9rem 2rem; }
  aside { right: .9rem; }
  h1 { font-size: 1.6rem; }
  h2 { font-size: 1.25rem; }
  ul, ol { padding-left: 1.4em; }
  pre { font-size: 12px; padding: .5rem .6rem; }
}
@media print {
  aside, .modebar, .code:not([open]) { display: none; }
  main { padding: 0; }
  .stdout, .stderr { max-height: none; white-space: pre-wrap; }
  figure, tr { break-inside: avoid; }
  h1, h2, h3 { break-after: avoid; }
}
`;

export const FOLD_SCRIPT = `
document.getElementById('fold-code').addEventListener('click', (event) => {
  const open = event.target.textContent === 'Show code';
  for (const cell of document.querySelectorAll('details.code')) cell.open = open;
  event.target.textContent = open ? 'Hide code' : 'Show code';
});
`;

export const CHART_SCRIPT = `
for (const holder of document.querySelectorAll('figure.chart')) {
  const figure = JSON.parse(holder.firstElementChild.textContent);
  routelabDraw(holder.appendChild(document.createElement('div')), figure);
}
`;
