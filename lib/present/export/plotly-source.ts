import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { builtFile } from '../../common/paths';

const packedPlotly = (): Buffer => readFileSync(builtFile('vendor/plotly.js.gz'));

/** The text of plotly.js, which sets `window.Plotly`. */
export function plotlySource(): string {
  return gunzipSync(packedPlotly()).toString();
}

/** The text of a script element that unpacks plotly.js, and then runs the statements `then`. It takes 2 MB. */
export function plotlyScript(then: string): string {
  return `(async () => {
const packed = Uint8Array.from(atob('${packedPlotly().toString('base64')}'), (byte) => byte.charCodeAt(0));
const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
document.head.appendChild(document.createElement('script')).text = await new Response(unpacked).text();
${then}
})();`;
}
