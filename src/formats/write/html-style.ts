import { FAINT_INK, INK, MOVED, OUTLINE } from './picture/colours.js';

export const SHEET_STYLE = `
@page {
  margin: 12mm 12mm 14mm;
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 9pt sans-serif; }
}
* { box-sizing: border-box; margin: 0; padding: 0; }
body {
  font: 10.5pt/1.35 Inter, "Segoe UI", "Helvetica Neue", Arial, sans-serif;
  font-variant-numeric: tabular-nums;
  color: ${INK};
  overflow-wrap: anywhere;
  -webkit-print-color-adjust: exact;
  print-color-adjust: exact;
}
h1 { font-size: 17pt; }
h2 { font-size: 13pt; margin-top: 7mm; }
h2, h2 + p { break-after: avoid; }
h3 { font-size: 12pt; white-space: nowrap; }
h3::before {
  content: "";
  display: inline-block;
  width: 4mm;
  height: 4mm;
  margin-right: 2mm;
  vertical-align: -0.5mm;
  border: 1.5px solid;
}
.faint { color: ${FAINT_INK}; font-size: 9.5pt; }
figure { margin-top: 3mm; }
svg { display: block; width: 100%; height: auto; break-inside: avoid; }
article { break-inside: avoid; margin-top: 3mm; padding-top: 1.5mm; border-top: 1.5px solid; }
header { display: flex; gap: 4mm; align-items: baseline; }
header span { margin-left: auto; font-weight: 600; }
ol { display: grid; grid-template-columns: repeat(auto-fill, minmax(var(--box), 1fr)); gap: 1mm; margin-top: 1mm; }
li { display: flex; flex-direction: column; text-align: center; border: 1px solid ${OUTLINE}; }
li small { font-size: 7.5pt; padding: 0 0.5mm; color: ${FAINT_INK}; }
li b { margin-top: auto; font-weight: 400; white-space: nowrap; border-top: 1px solid ${OUTLINE}; }
li i { font: normal 7.5pt sans-serif; }
.move { border-color: ${MOVED}; }
.move b { font-weight: 700; color: #fff; background: ${MOVED}; border-color: ${MOVED}; }
@media screen { body { max-width: 220mm; margin: 8mm auto; padding: 0 4mm; } }
`;
