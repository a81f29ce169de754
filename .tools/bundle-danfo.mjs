// npm applies our overrides only in the root project, so danfojs-node ships as a bundle.
import { build } from 'esbuild';

export async function bundleDanfo() {
  await build({
    stdin: { contents: "module.exports = require('danfojs-node');", resolveDir: '.' },
    outfile: 'dist/vendor/danfo.js',
    bundle: true,
    platform: 'node',
    external: ['plotly.js-dist-min'],
    logLevel: 'error',
  });
}
