import { createHash } from 'node:crypto';
import { quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import { printable } from '../../common/text';
import { escapeHtml, scriptJson } from '../escape';
import { type Bundle, showWhenInspected } from '../kernel';
import type { Label } from '../markup';

/** Attributes as plotly's reference names them. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Attributes = Record<string, any>;

/** Plain JSON, as `Plotly.newPlot` takes it. */
export interface Figure {
  data: Attributes[];
  layout: Attributes;
  config?: Attributes;
  frames?: Attributes[];
}

const isRecord = (value: unknown): value is Attributes =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Objects merge at every depth; arrays and other values are replaced. */
export function merge(base: Attributes, changes: Attributes): Attributes {
  const changed = Object.entries(changes).map(([key, value]) => [
    key,
    isRecord(value) && isRecord(base[key]) ? merge(base[key], value) : value,
  ]);
  return { ...base, ...Object.fromEntries(changed) };
}

// Plotly's toolbar would otherwise offer to upload the chart.
const CONFIG = {
  responsive: true,
  displaylogo: false,
  showSendToCloud: false,
  modeBarButtonsToRemove: ['select2d', 'lasso2d'],
};

/** A plotly figure that `show` draws and `saveChart` writes. */
export class Chart {
  /** The plain plotly figure. Changes to it reach `show` and `saveChart`. */
  readonly figure: Figure;
  /** What the chart shows, for readers who cannot see it. */
  readonly description: string;

  /** Wraps any plotly figure, so that it can be shown and saved like ours. */
  constructor(
    figure: { data: Attributes[]; layout?: Attributes; config?: Attributes; frames?: Attributes[] },
    description: Label = 'a plotly figure',
  ) {
    if (!Array.isArray(figure?.data))
      throw new InputError(`A figure needs an array of traces as its data, not ${quote(figure)}.`);
    // Through JSON, so that nothing is shared with the theme or with another chart.
    this.figure = JSON.parse(
      JSON.stringify(
        { layout: {}, ...figure, config: { ...CONFIG, ...figure.config } },
        (_, value: unknown) => (ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value),
      ),
    );
    this.description = printable(String(description));
  }

  /** A copy with these changes to plotly's layout: `chart.update({ yaxis: { range: [0, 5] } })`. */
  update(layout: Attributes): Chart {
    return new Chart({ ...this.figure, layout: merge(this.figure.layout, layout) }, this.description);
  }
}

// Jupyter serves the files of a kernel spec's folder, so the notebook need not hold the library.
// It is run with `define` hidden: the classic Notebook's require.js would otherwise capture its inner modules.
const LOAD_PLOTLY = `(window.routelabPlotly ??= window.Plotly ? Promise.resolve() : (async () => {
const settings = document.getElementById('jupyter-config-data');
const base = settings ? JSON.parse(settings.textContent).baseUrl : document.body.dataset.baseUrl;
const response = await fetch((base ?? '/') + 'kernelspecs/routelab/plotly.js');
if (!response.ok) throw new Error('plotly.js was not found');
new Function('define', 'module', await response.text())();
})())`;

function liveHtml({ figure, description }: Chart): string {
  const json = scriptJson(figure);
  const name = `routelab-chart-${createHash('sha256').update(json).digest('hex').slice(0, 12)}`;
  const text = escapeHtml(`Chart: ${description}.`);
  return `<div class="${name} tex2jax_ignore mathjax_ignore" style="max-width:860px" role="figure" aria-label="${text}">${text} Run the cell to draw it.</div>
<script>{
const boxes = () => [...document.querySelectorAll('.${name}:not(.js-plotly-plot)')];
${LOAD_PLOTLY}.then(
() => boxes().forEach((box) => { box.textContent = ''; (window.routelabDraw ?? window.Plotly.newPlot)(box, ${json}); }),
(error) => { delete window.routelabPlotly; boxes().forEach((box) => { box.textContent = 'The chart cannot be drawn (' + error.message + '). Start Jupyter with: npx routelab lab'; }); });
}</script>`;
}

function chartBundle(chart: Chart): Bundle {
  return {
    'application/vnd.plotly.v1+json': chart.figure,
    'text/html': liveHtml(chart),
    'text/plain': `Chart: ${chart.description}`,
  };
}

/** A chart's caption in each form, or none. */
export function captionOf({ figure }: Chart): Record<'html' | 'latex' | 'text', string> | undefined {
  return figure.layout.meta?.caption;
}

/** The chart, and its caption as an output of its own, which a front end with its own plotly shows too. */
export function chartBundles(chart: Chart): Bundle[] {
  const caption = captionOf(chart);
  if (!caption) return [chartBundle(chart)];
  const html = `<p class="routelab-caption tex2jax_ignore mathjax_ignore" style="max-width:860px;margin-top:0;font-size:.9em;opacity:.85">${caption.html}</p>`;
  return [chartBundle(chart), { 'text/html': html, 'text/plain': printable(caption.text) }];
}

showWhenInspected(Chart.prototype, chartBundles);
