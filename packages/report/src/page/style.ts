export const STYLE = `
:root { color-scheme: light; --ink: #1f2933; --muted: #52606d; --line: #dde2e7; --accent: #0072b2; }
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 948px; padding: 36px 24px 64px; background: white; color: var(--ink);
  font: 15px/1.5 Helvetica, Arial, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 27px; line-height: 1.2; }
h2 { margin: 34px 0 10px; padding-bottom: 5px; border-bottom: 1px solid var(--line); font-size: 19px; }
a { color: var(--accent); text-decoration: none; }
a:hover, a:focus { text-decoration: underline; }
p, ul { margin: 10px 0; }
ul { padding-left: 22px; }
li { margin: 5px 0; }
header p { margin: 6px 0; color: var(--muted); }
nav { display: flex; flex-wrap: wrap; gap: 2px 18px; font-size: 13px; }
.warning { margin: 14px 0; padding: 10px 14px; border-left: 4px solid #d55e00; background: #fdf0e7; }
figure { margin: 18px 0 24px; break-inside: avoid; }
.panels { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 10px 0; }
.panels > svg { max-width: 100%; height: auto; }
figcaption { margin-top: 8px; color: var(--muted); font-size: 13px; }
.row { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 0 32px; }
.row > figure { flex: 1 1 300px; min-width: 0; margin-top: 10px; }
code { font-size: 0.92em; white-space: nowrap; }
.scroll { overflow-x: auto; }
table { margin: 8px 0; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 22px 5px 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th { color: var(--muted); font-size: 13px; }
th:last-child, td:last-child { padding-right: 0; }
.number { text-align: right; }
td.number { white-space: nowrap; }
#trust table { width: 100%; }
#trust td:nth-child(-n + 3) { white-space: nowrap; }
.status { display: inline-block; width: 66px; border-radius: 10px; font-size: 12px; font-weight: 600; line-height: 20px; text-align: center; }
.good { background: #dcf3ea; color: #00583f; }
.caution { background: #fcefcd; color: #6e4a00; }
.bad { background: #fbdfce; color: #8f2f00; }
.info { background: #e6ebf0; color: #3e4c59; }
summary { margin: 8px 0; color: var(--accent); cursor: pointer; }
@media (max-width: 640px) { #trust td:nth-child(-n + 3) { white-space: normal; } #trust td { padding-right: 8px; } }
@media print { body { padding: 0; } nav { display: none; } h2 { break-after: avoid; } }
`;
