import type { Page } from 'playwright-core';
import type { Figure } from '../charts/chart';
import { scriptJson } from '../escape';
import { launchBrowser } from './browser';
import { plotlySource } from './plotly-source';

export type PictureFormat = 'png' | 'svg' | 'pdf';

export interface RenderOptions {
  /** In the figure's own pixels. The default is its layout's, or else 760. */
  width?: number;
  /** The default is its layout's, or else 420. */
  height?: number;
  /** The picture's pixels for each of the figure's; in SVG and PDF, 96 make an inch. The default is 1. */
  scale?: number;
}

/** A picture cannot be played, so the buttons go. The slider stays, as it names the stop that is shown. */
function stillOf({ data, layout }: Figure): Figure {
  return {
    data,
    layout: {
      ...layout,
      updatemenus: [],
      sliders: layout.sliders?.map((slider: { pad?: object }) => ({
        ...slider,
        // The buttons are gone, but the first stop's label is centred on the slider's end.
        pad: { ...slider.pad, l: 30 },
      })),
    },
  };
}

async function printPdf(page: Page, svg: string, width: number, height: number): Promise<Buffer> {
  const style = `@page{size:${width}px ${height}px;margin:0}body{margin:0}body>svg{position:fixed;left:0;top:0}`;
  await page.evaluate(`document.body.innerHTML = ${scriptJson(`<style>${style}</style>${svg}`)}`);
  const pdf = await page.pdf({ preferCSSPageSize: true, printBackground: true, pageRanges: '1' });
  await page.evaluate("document.body.innerHTML = ''");
  return pdf;
}

async function render(
  page: Page,
  figure: Figure,
  format: PictureFormat,
  options: RenderOptions,
): Promise<Buffer> {
  const { width = figure.layout.width ?? 760, height = figure.layout.height ?? 420, scale = 1 } = options;
  const request = { format: format === 'png' ? 'png' : 'svg', width, height, scale, imageDataOnly: true };
  const picture = await page.evaluate<string>(
    `Plotly.toImage(${scriptJson(stillOf(figure))}, ${scriptJson(request)})`,
  );
  if (format === 'pdf') return printPdf(page, picture, width * scale, height * scale);
  return Buffer.from(picture, format === 'png' ? 'base64' : 'utf8');
}

/** Lends a function that draws figures, all in one offline browser. */
export async function withRenderer<T>(
  use: (
    draw: (figure: Figure, format: PictureFormat, options: RenderOptions) => Promise<Buffer>,
  ) => Promise<T>,
): Promise<T> {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ offline: true });
    await page.setContent('<!doctype html><meta charset="utf-8"><title>Figure</title><body></body>');
    await page.addScriptTag({ content: plotlySource() });
    return await use((figure, format, options) => render(page, figure, format, options));
  } finally {
    await browser.close();
  }
}

/** The bytes of one picture for each figure. */
export async function renderFigures(
  figures: readonly Figure[],
  format: PictureFormat,
  options: RenderOptions = {},
): Promise<Buffer[]> {
  if (figures.length === 0) return [];
  return withRenderer(async (draw) => {
    const pictures: Buffer[] = [];
    for (const figure of figures)
      pictures.push(await draw({ ...figure, layout: figure.layout ?? {} }, format, options));
    return pictures;
  });
}
