import { Markup } from './html.ts';

export const STYLE = new Markup(`
:root {
  --ink: #171c22; --soft: #59636e; --rule: #d9dde2; --wash: #f3f5f7; --accent: #16638f;
  --pass: #17713f; --pass-wash: #e5f3ea; --fail: #b3261e; --fail-wash: #fbeae8; --warn-wash: #fdf1d3;
}
@page { margin: 15mm; }
* { box-sizing: border-box; margin: 0; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
html { background: #e7eaee; }
body {
  max-width: 900px; margin: 32px auto; padding: 48px 56px; background: #fff; color: var(--ink);
  font: 14px/1.45 Inter, system-ui, "Segoe UI", "Helvetica Neue", Arial, sans-serif;
  font-variant-numeric: tabular-nums; box-shadow: 0 1px 4px #0002;
}
h1 { font-size: 1.9em; line-height: 1.2; margin: .2em 0; overflow-wrap: anywhere; }
h2, .kicker { font-size: .8em; font-weight: 700; letter-spacing: .09em; text-transform: uppercase; }
h2 { margin: 2.6em 0 .7em; break-after: avoid; }
h3 { margin: 1.4em 0 .3em; font-size: 1.1em; overflow-wrap: anywhere; break-after: avoid; }
.day :is(th, td) + * { padding-left: 1em; }
.day th { font-size: .85em; vertical-align: bottom; }
.day td:first-child { overflow-wrap: anywhere; }
.day td + td { white-space: nowrap; }
.kicker { color: var(--accent); }
.soft, dt, th, footer, figcaption, .headline small { color: var(--soft); font-weight: 400; }
.verdict {
  display: flex; gap: 1.4em; align-items: center; margin-top: 1.6em; padding: .9em 1.2em;
  border-left: 5px solid var(--soft); background: var(--wash);
}
.verdict strong { font-size: 1.7em; white-space: nowrap; }
.verdict.pass { border-color: var(--pass); background: var(--pass-wash); }
.verdict.fail { border-color: var(--fail); background: var(--fail-wash); }
.pass strong, td.pass { color: var(--pass); }
.fail strong, td.fail { color: var(--fail); font-weight: 700; }
.caution { margin-top: .5em; padding: .5em 1.2em; border-left: 5px solid #c98a00; background: var(--warn-wash); overflow-wrap: anywhere; }
.headline { display: grid; grid-template-columns: repeat(4, 1fr); gap: 1em; margin: 1.6em 0 1.2em; }
.headline dd { font-size: 2.1em; font-weight: 700; line-height: 1.15; white-space: nowrap; }
.headline small { font-size: .45em; }
.columns { display: grid; grid-template-columns: 1fr 1fr; gap: 0 3em; break-inside: avoid; }
.list div { display: flex; justify-content: space-between; gap: 1em; }
.list dd { text-align: right; }
.list div, th, td { padding: .28em 0; border-bottom: 1px solid var(--rule); }
table { width: 100%; border-collapse: collapse; }
th, td { text-align: right; }
th:first-child, td:first-child { text-align: left; }
tr, figure { break-inside: avoid; }
table + p { margin-top: .6em; }
footer { margin-top: 2.6em; font-size: .82em; }
figcaption { display: flex; flex-wrap: wrap; gap: .2em 1.5em; font-size: .85em; margin-top: .4em; }
figcaption svg { width: 22px; height: 10px; margin-right: .4em; }
figure > svg { display: block; width: 100%; overflow: visible; }
svg text { font-size: 11px; fill: var(--soft); }
.grid { stroke: #0000001a; }
.momentary { fill: #16638f24; }
.short-term { fill: none; stroke: var(--accent); stroke-width: 1.3; stroke-linejoin: round; stroke-linecap: round; }
.integrated { fill: none; stroke: var(--ink); stroke-width: 1.8; stroke-dasharray: 6 3; }
.target { fill: #2f9e5b59; }
.ceiling { stroke: var(--fail); stroke-dasharray: 2 3; }
.over { fill: var(--fail); }
.silence { fill: #c98a0033; }
.gap { fill: var(--rule); }
@media print {
  html { background: none; }
  body { max-width: none; margin: 0; padding: 0; box-shadow: none; font-size: 9pt; }
  h2, footer { margin-top: 1.9em; }
}
@media screen and (max-width: 680px) {
  body { margin: 0; padding: 24px 18px; }
  .headline { grid-template-columns: 1fr 1fr; }
  .columns { display: block; }
}
`);
