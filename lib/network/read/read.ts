import { InputError } from '../../common/errors';
import { brite } from './formats/brite';
import { caida } from './formats/caida';
import { dimacs } from './formats/dimacs';
import { ParsedNetwork } from './parsed-network';
import { edgeList } from './formats/edge-list';
import { type Imported, type Reweighting, toGraph } from './build/to-graph';
import type { Format } from './formats/format';
import { gml } from './formats/gml';
import { graphml } from './formats/graphml';
import { sampleLines } from './text/lines';
import { nodeLink } from './formats/json';
import { type FormatName, type ReadOptions, refuseOptions } from './options';
import { Messages } from './messages';
import { repetita } from './formats/repetita';
import { rocketfuel } from './formats/rocketfuel';
import { type LinkFrame, type LinkRow, readRows } from './table/link-rows';
import { readText } from './text/decode';

/** In the order in which they are tried. An edge list is whatever the others are not. */
const FORMATS: Record<FormatName, Format> = {
  json: nodeLink,
  graphml,
  gml,
  brite,
  repetita,
  dimacs,
  caida,
  rocketfuel,
  'edge-list': edgeList,
};

/** Formats that are not read, and that would otherwise pass for an edge list. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/^%%MatrixMarket/i, 'Matrix Market'],
  [/^\*(vertices|network)\b/im, 'Pajek'],
  [/^[ \t]*(strict )?(di)?graph\b[^\n,;]{0,100}\s\{/im, 'Graphviz DOT'],
  [/^\?SNDlib/, "SNDlib's native"],
  [/^-?\d+ @\S+ .{0,200}->/m, "Rocketfuel's .cch"],
  [/^DEMANDS \d+\s+label/, "REPETITA's traffic"],
];

/** Adjacency lists, whose lines can look exactly like links, so that only the file's name tells. */
const LOOKALIKE_NAMES: typeof LOOKALIKES = [
  [/\.lgl(\.gz)?$/i, 'LGL'],
  [/adjlist(\.gz)?$/i, "NetworkX's adjacency list"],
];

function recognise(text: string, messages: Messages): Format {
  const sample = sampleLines(text);
  if (sample.length === 0) throw messages.error('the file holds only comments.');
  const format = Object.values(FORMATS).find((each) => each.recognises(sample, messages.source)) ?? edgeList;
  const start = text.slice(0, 2000);
  const lookalike =
    format === edgeList &&
    (LOOKALIKES.find(([pattern]) => pattern.test(start)) ??
      LOOKALIKE_NAMES.find(([pattern]) => pattern.test(messages.source)));
  if (lookalike) {
    throw messages.error(
      `${lookalike[1]} format is not read. Convert the network to GraphML or an edge list.`,
    );
  }
  return format;
}

export function readNetworkFile(path: string, options: ReadOptions, reweighting?: Reweighting): Imported {
  const messages = new Messages(path);
  const text = readText(path, messages, options.encoding);
  const [encodingDoubt] = messages.notices;
  try {
    const format = options.format ? FORMATS[options.format] : recognise(text, messages);
    if (format !== edgeList) {
      const keys = format === nodeLink ? (['delimiter'] as const) : (['delimiter', 'sourceColumn'] as const);
      refuseOptions(options, keys, `${path} is ${format.title}, not an edge list`);
    }
    const parsed = new ParsedNetwork(messages, options);
    format.read(text, parsed);
    return toGraph(parsed, format.title, reweighting);
  } catch (error) {
    // In Shift JIS and GBK, half of a character can pass for a backslash or a bar.
    throw encodingDoubt && error instanceof InputError
      ? new InputError(`${error.message}\n${encodingDoubt}`)
      : error;
  }
}

export function readLinkRows(
  rows: readonly LinkRow[] | LinkFrame,
  name: string,
  options: ReadOptions,
  reweighting?: Reweighting,
): Imported {
  refuseOptions(options, ['format', 'encoding', 'delimiter'], 'the links do not come from a file');
  const parsed = new ParsedNetwork(new Messages(name), options);
  parsed.messages.place = (index) => `index ${index}`;
  readRows(parsed, rows);
  return toGraph(parsed, Array.isArray(rows) ? 'list' : 'DataFrame', reweighting);
}
