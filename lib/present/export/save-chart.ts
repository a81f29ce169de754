import { checkChoice, checkKeys, checkNumber, quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import { writeFileSafely } from '../../common/files';
import { asList } from '../../results/rows';
import { Chart } from '../charts/chart';
import { FONT_PIXELS } from '../charts/theme';
import { escapeHtml, scriptJson } from '../escape';
import { formatOf } from './file-format';
import { inMillimetres, withResolution } from './physical-size';
import { plotlySource } from './plotly-source';
import { type PictureFormat, type RenderOptions, withRenderer } from './render';

const FORMATS = { '.pdf': 'pdf', '.svg': 'svg', '.png': 'png', '.html': 'html' } as const;
const COLUMN_MILLIMETRES = { single: 88, double: 180 };

export interface SaveChartOptions {
  /** One column (88 mm), two (180 mm), or millimetres. The default is one column, and two for panels side by side. */
  width?: 'single' | 'double' | number;
  /** In millimetres. */
  height?: number;
  /** The size of the axes' text on paper, in points. The default is 8. */
  fontSize?: number;
  /** For PNG. The default is 300. */
  dpi?: number;
}

/** The chart is laid out afresh at the size where its text, once scaled to the page, has the size asked for. */
function paperSize({ figure: { layout } }: Chart, options: SaveChartOptions): Required<RenderOptions> {
  const { width = layout.xaxis2?.domain?.[0] > 0 ? 'double' : 'single', fontSize = 8 } = options;
  const millimetres =
    typeof width === 'string'
      ? COLUMN_MILLIMETRES[checkChoice('width', width, ['single', 'double'])]
      : checkNumber('The width in millimetres', width, 30, 600);
  const pixelsPerMillimetre = (FONT_PIXELS / checkNumber('fontSize', fontSize, 4, 40)) * (72 / 25.4);
  const pixels = Math.round(millimetres * pixelsPerMillimetre);
  const height =
    options.height === undefined
      ? (layout.height ?? 420) * (pixels < 600 && !layout.xaxis2 ? 0.88 : 1)
      : checkNumber('The height in millimetres', options.height, 20, 600) * pixelsPerMillimetre;
  return { width: pixels, height: Math.round(height), scale: ((millimetres / 25.4) * 96) / pixels };
}

function standalonePage({ figure, description }: Chart): string {
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${escapeHtml(description)}</title>
<div id="chart" style="max-width:900px;margin:2rem auto"></div>
<script>${plotlySource()}</script>
<script>Plotly.newPlot('chart', ${scriptJson(figure)});</script>
</html>
`;
}

/** Writes each chart to the file that is its key, with one start of the browser: `saveCharts({ 'a.pdf': a, 'b.pdf': b })`. */
export async function saveCharts(
  charts: Readonly<Record<string, Chart>>,
  options: SaveChartOptions = {},
): Promise<void> {
  checkKeys('export option', options, ['width', 'height', 'fontSize', 'dpi']);
  const dpi = checkNumber('dpi', options.dpi ?? 300, 50, 1200);
  const jobs = Object.entries(charts).map(([file, chart]) => {
    if (!(chart instanceof Chart))
      throw new InputError(
        `Expected a chart for ${quote(file)}, not ${quote(chart)}. Tables go to saveTable.`,
      );
    return { file, chart, format: formatOf(file, FORMATS), size: paperSize(chart, options) };
  });
  // Pages first: they need no browser.
  for (const { file, chart, format } of jobs)
    if (format === 'html') writeFileSafely(file, standalonePage(chart));
  const pictures = jobs.filter(({ format }) => format !== 'html');
  if (pictures.length === 0) return;
  await withRenderer(async (draw) => {
    for (const { file, chart, format, size } of pictures) {
      const scale = format === 'png' ? (size.scale * dpi) / 96 : size.scale;
      const bytes = await draw(chart.figure, format as PictureFormat, { ...size, scale });
      writeFileSafely(
        file,
        format === 'png' ? withResolution(bytes, dpi) : format === 'svg' ? inMillimetres(bytes) : bytes,
      );
    }
  });
}

/** Writes a chart to one or more `.pdf`, `.svg`, `.png` or `.html` files. */
export async function saveChart(
  chart: Chart,
  files: string | readonly string[],
  options: SaveChartOptions = {},
): Promise<void> {
  if (asList(files).length === 0)
    throw new InputError("saveChart needs a file's name, such as 'out/figure.pdf'.");
  await saveCharts(Object.fromEntries(asList(files).map((file) => [file, chart])), options);
}
