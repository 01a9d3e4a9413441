// Draws ratios as marks on a logarithmic axis. Each engine has a shape as well as a colour, and the chart brings its
// own background, so it reads on any page and without colour vision.
import { warmRatios } from './comparison.mjs';
import { ENGINE_LABELS, figure } from './markdown.mjs';
import { geometricMean } from './statistics.mjs';

/** @import { Standing } from '../types.mjs' */
/** @typedef {{ label: string, ratios: Record<string, number | undefined>, bold?: boolean }} Line */
/** @typedef {{ title: string, lines: Line[] }} Panel */

const [WIDTH, MARGIN, PLOT_LEFT, PLOT_RIGHT, LINE_HEIGHT] = [800, 20, 170, 700, 22];
const MARKS = {
  rowjit: { colour: '#e8590c', path: 'M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0' },
  duckdb: { colour: '#1c8fe0', path: 'M-4-4h8v8h-8z' },
  sqlite: { colour: '#12a37f', path: 'M0-5.5l5.5 5.5l-5.5 5.5l-5.5-5.5z' },
  arquero: { colour: '#b06ad9', path: 'M0-5l5 9h-10z' },
  alasql: { colour: '#868e96', path: 'M0 5l5-9h-10z' },
};
const STYLE = `text { font: 13px system-ui, sans-serif; fill: #1f2328; dominant-baseline: central }
.bold { font-weight: 600 } .card { fill: #fff; stroke: #d1d9e0 } .grid { stroke: #e4e8ec } .baseline { stroke: #59636e }
@media (prefers-color-scheme: dark) {
  text { fill: #e6edf3 } .card { fill: #0d1117; stroke: #3d444d } .grid { stroke: #262c36 } .baseline { stroke: #9198a1 }
}`;

/** @type {(x: number, y: number, content: string, anchor?: string, bold?: boolean) => string} */
const text = (x, y, content, anchor = 'start', bold = false) =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}"${bold ? ' class="bold"' : ''}>${content}</text>`;

/** @type {(engine: string, x: number, y: number) => string} */
const mark = (engine, x, y) =>
  `<path transform="translate(${x} ${y})" d="${MARKS[engine].path}" fill="${MARKS[engine].colour}"/>`;

/** @type {(kind: string, x: number, y: number, direction: string) => string} */
const rule = (kind, x, y, direction) => `<path class="${kind}" d="M${x} ${y}${direction}"/>`;

/**
 * A line for each workload, and last the geometric mean of those that each engine got right.
 * @type {(standings: Standing[], baseline: string) => Line[]}
 */
function linesOf(standings, baseline) {
  const base = standings.find(({ engine }) => engine === baseline);
  const byEngine = standings
    .filter(({ engine }) => engine in MARKS)
    .map((standing) => [standing.engine, warmRatios(standing, base)]);
  /** @type {(pick: (ratios: Line['ratios']) => number | undefined) => Line['ratios']} */
  const each = (pick) => Object.fromEntries(byEngine.map(([engine, ratios]) => [engine, pick(ratios)]));
  return [
    ...Object.keys(base.outcomes).map((label) => ({ label, ratios: each((ratios) => ratios[label]) })),
    {
      label: 'geometric mean',
      bold: true,
      ratios: each((ratios) => geometricMean(Object.values(ratios).filter(Boolean))),
    },
  ];
}

/** @type {(panel: Panel, top: number, ticks: number[], place: (ratio: number) => number) => string[]} */
function drawPanel({ title, lines }, top, ticks, place) {
  const plotTop = top + 1.6 * LINE_HEIGHT;
  const parts = [text(MARGIN, top, title, 'start', true), text(WIDTH - MARGIN, top + LINE_HEIGHT, 'rowjit', 'end')];
  for (const tick of ticks) {
    parts.push(text(place(tick), top + LINE_HEIGHT, `${tick}×`, 'middle'));
    parts.push(rule(tick === 1 ? 'baseline' : 'grid', place(tick), plotTop, `v${lines.length * LINE_HEIGHT}`));
  }
  for (const [index, { label, ratios, bold }] of lines.entries()) {
    const y = Math.round(plotTop + (index + 0.5) * LINE_HEIGHT);
    parts.push(text(MARGIN, y, label, 'start', bold), rule('grid', PLOT_LEFT, y, `H${PLOT_RIGHT}`));
    // Backwards, so that rowjit's mark is never hidden.
    for (const engine of Object.keys(MARKS).reverse())
      if (ratios[engine]) parts.push(mark(engine, place(ratios[engine]), y));
    parts.push(text(WIDTH - MARGIN, y, figure(ratios.rowjit, '×'), 'end', bold));
  }
  return parts;
}

/** @type {(everyday: import('../types.mjs').Report, tpch: import('../types.mjs').Report) => string} */
export function drawChart(everyday, tpch) {
  const panels = [
    { title: everyday.title, lines: linesOf(everyday.standings, 'loops') },
    { title: tpch.title, lines: linesOf(tpch.standings, 'duckdb').slice(-1) },
  ];
  const values = panels.flatMap(({ lines }) => lines.flatMap(({ ratios }) => Object.values(ratios))).filter(Boolean);
  const [low, high] = [Math.min(1, ...values) / 1.2, Math.max(1, ...values) * 1.2];
  const ticks = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000].filter((tick) => tick >= low && tick <= high);
  /** @type {(ratio: number) => number} */
  const place = (ratio) =>
    Math.round(PLOT_LEFT + ((PLOT_RIGHT - PLOT_LEFT) * Math.log(ratio / low)) / Math.log(high / low));

  const parts = Object.keys(MARKS).flatMap((engine, index) => {
    const x = MARGIN + 6 + index * 90;
    return [mark(engine, x, 26), text(x + 12, 26, ENGINE_LABELS[engine])];
  });
  parts.push(text(WIDTH - MARGIN, 26, 'Warm time as a ratio: left is faster', 'end'));
  let top = 62;
  for (const panel of panels) {
    parts.push(...drawPanel(panel, top, ticks, place));
    top += (panel.lines.length + 3) * LINE_HEIGHT;
  }
  parts.push(
    text(
      MARGIN,
      top - 8,
      'A missing mark: no right answer in time. Means leave those out. Loading the peers is not counted.',
    ),
  );
  const height = top + 16;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">
<title>Warm times of rowjit and its peers, as ratios to plain loops and to DuckDB</title>
<style>${STYLE}</style>
<rect class="card" x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="8"/>
${parts.join('\n')}
</svg>
`;
}
