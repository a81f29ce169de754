// A picture that states its size on paper goes into a document at that size.
import { gzipSync } from 'node:zlib';

/** A gzip stream ends with the CRC-32 of its content, and `zlib.crc32` is missing before Node 20.15. */
function crc32(bytes: Buffer): number {
  const packed = gzipSync(bytes);
  return packed.readUInt32LE(packed.length - 8);
}

/** Adds the `pHYs` chunk after the header. */
export function withResolution(png: Buffer, dotsPerInch: number): Buffer {
  const headerEnd = 33;
  const dotsPerMetre = Math.round(dotsPerInch / 0.0254);
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9, 0);
  chunk.write('pHYs', 4);
  chunk.writeUInt32BE(dotsPerMetre, 8);
  chunk.writeUInt32BE(dotsPerMetre, 12);
  chunk.writeUInt8(1, 16);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return Buffer.concat([png.subarray(0, headerEnd), chunk, png.subarray(headerEnd)]);
}

/** Restates the root element's size, which plotly gives in pixels. */
export function inMillimetres(svg: Buffer): string {
  const millimetres = (pixels: string): number => Number(((Number(pixels) * 25.4) / 96).toFixed(2));
  return svg
    .toString()
    .replace(/^<svg[^>]*>/, (root) =>
      root.replace(
        / (width|height)="([\d.]+)"/g,
        (_, side: string, pixels: string) => ` ${side}="${millimetres(pixels)}mm"`,
      ),
    );
}
