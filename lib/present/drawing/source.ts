// Only a browser knows how wide a figure and its text are, so the other files of this folder run there.
import { readFileSync } from 'node:fs';
import { builtFile } from '../../common/paths';

const built = (name: string): string =>
  `((exports) => {${readFileSync(builtFile(`present/drawing/${name}.js`), 'utf8')}\nreturn exports;})({})`;

/**
 * A script that defines `routelabDraw(element, figure, isHeightFixed?)`, which is `Plotly.newPlot` with our
 * charts' text fitted to the element's width. It is safe inside a script element.
 */
export function drawSource(): string {
  return `;{
const { fitFigure } = ${built('fit-figure')};
const { placeLabels } = ${built('place-labels')};
window.routelabDraw = async (element, given, isHeightFixed) => {
  const isOurs = given.layout?.meta?.fitted === true;
  const figure = isOurs ? fitFigure(given, element.clientWidth || 760, isHeightFixed) : given;
  element.style.height = (figure.layout?.height ?? 450) + 'px';
  await Plotly.newPlot(element, { ...figure, config: { responsive: true, displaylogo: false, ...figure.config } });
  if (!isOurs) return;
  // Unhinted text keeps its measured width when a picture is scaled.
  for (const svg of element.querySelectorAll('.main-svg')) svg.setAttribute('text-rendering', 'geometricPrecision');
  placeLabels(element);
  element.on('plotly_afterplot', () => placeLabels(element));
};
}`;
}
