// Draws ratios as marks on a logarithmic axis. Each engine has a shape as well as a colour, and the chart brings its
// own background, so it reads on any page and without colour vision.

import type { EngineName, Figures, Report, Standing } from '../types.js';
import { standingOf, warmRatios } from './comparison.js';
import { figure, labelOf } from './markdown.js';
import { geometricMean } from './statistics.js';

interface Line {
  readonly label: string;
  /** By engine. */
  readonly ratios: Figures;
  readonly bold?: boolean;
}

interface Panel {
  readonly title: string;
  readonly lines: readonly Line[];
}

const [WIDTH, MARGIN, PLOT_LEFT, PLOT_RIGHT, LINE_HEIGHT] = [860, 20, 170, 690, 22];
/** Where the figures for plain arrays end. Those for snapshots end at the margin. */
const ARRAYS_RIGHT = 765;
const MARKS: Record<string, { readonly colour: string; readonly path: string }> = {
  rowjit: { colour: '#e8590c', path: 'M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0' },
  snapshot: { colour: '#d6336c', path: 'M0-7l2 5l5 2l-5 2l-2 5l-2-5l-5-2l5-2z' },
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

const text = (x: number, y: number, content: string, anchor: string = 'start', bold: boolean = false): string =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}"${bold ? ' class="bold"' : ''}>${content}</text>`;

const mark = (engine: string, x: number, y: number): string =>
  `<path transform="translate(${x} ${y})" d="${MARKS[engine].path}" fill="${MARKS[engine].colour}"/>`;

const rule = (kind: string, x: number, y: number, direction: string): string =>
  `<path class="${kind}" d="M${x} ${y}${direction}"/>`;

/** A line for each workload, and last the geometric mean of those that each engine got right. */
function linesOf(standings: Standing[], baseline: EngineName): Line[] {
  const base = standingOf(standings, baseline) as Standing;
  const byEngine = standings
    .filter(({ engine }) => engine in MARKS)
    .map((standing): [string, Figures] => [standing.engine, warmRatios(standing, base)]);
  const each = (pick: (ratios: Line['ratios']) => number | undefined): Line['ratios'] =>
    Object.fromEntries(byEngine.map(([engine, ratios]) => [engine, pick(ratios)]));
  return [
    ...Object.keys(base.outcomes).map((label) => ({ label, ratios: each((ratios) => ratios[label]) })),
    {
      label: 'geometric mean',
      bold: true,
      ratios: each((ratios) => geometricMean(Object.values(ratios).filter(Boolean))),
    },
  ];
}

function drawPanel({ title, lines }: Panel, top: number, ticks: number[], place: (ratio: number) => number): string[] {
  const plotTop = top + 1.6 * LINE_HEIGHT;
  const parts = [
    text(MARGIN, top, title, 'start', true),
    text(ARRAYS_RIGHT, top + LINE_HEIGHT, 'arrays', 'end'),
    text(WIDTH - MARGIN, top + LINE_HEIGHT, 'snapshots', 'end'),
  ];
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
    parts.push(text(ARRAYS_RIGHT, y, figure(ratios.rowjit, '×'), 'end', bold));
    parts.push(text(WIDTH - MARGIN, y, figure(ratios.snapshot, '×'), 'end', bold));
  }
  return parts;
}

export function drawChart(everyday: Report, hotPath: Report, tpch: Report): string {
  const panels = [
    { title: everyday.title, lines: linesOf(everyday.standings, 'loops') },
    { title: hotPath.title, lines: linesOf(hotPath.standings, 'kept').slice(-1) },
    { title: tpch.title, lines: linesOf(tpch.standings, 'duckdb').slice(-1) },
  ];
  const values = panels
    .flatMap(({ lines }) => lines.flatMap(({ ratios }) => Object.values(ratios)))
    .filter((value) => value !== undefined);
  const [low, high] = [Math.min(1, ...values) / 1.2, Math.max(1, ...values) * 1.2];
  const ticks = [0.001, 0.01, 0.1, 1, 10, 100, 1000].filter((tick) => tick >= low && tick <= high);
  const place = (ratio: number): number =>
    Math.round(PLOT_LEFT + ((PLOT_RIGHT - PLOT_LEFT) * Math.log(ratio / low)) / Math.log(high / low));

  const parts = Object.keys(MARKS).flatMap((engine, index) => {
    const x = MARGIN + 6 + index * 90 + (index > 1 ? 60 : 0);
    return [mark(engine, x, 26), text(x + 12, 26, labelOf({ engine: engine as EngineName }))];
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
      'A missing mark: no right answer in time. Means leave those out. Loading the peers and making snapshots are not counted.',
    ),
  );
  const height = top + 16;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">
<title>Warm times of rowjit and its peers, as ratios to code written by hand and to DuckDB</title>
<style>${STYLE}</style>
<rect class="card" x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="8"/>
${parts.join('\n')}
</svg>
`;
}
