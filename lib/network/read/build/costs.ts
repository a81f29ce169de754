// What each link costs: an attribute, one hop, the distance between its ends, or its inverse bandwidth.
import { quote, unknownName } from '../../../common/checks';
import type { NodeDetails } from '../../../graph/graph';
import type { ParsedNetwork } from '../parsed-network';
import { costRank, findName, isBandwidthName, isCostName } from '../table/column-names';
import { decimalMark, isMissing, looksNumeric, toNumber } from '../table/cell-values';
import { refuseOptions, optionText } from '../options';
import { count, listSome } from '../messages';

const EARTH_RADIUS_KM = 6371.0088;
const MAX_OSPF_COST = 65535;
const KEYWORDS = ['hops', 'coordinates', 'ospf'];

export interface Costs {
  /** One for each of the parsed network's links. */
  readonly values: Float64Array;
  /** The rule, in words for the summary. */
  readonly rule: string;
}

/** Costs that are NaN where a link has none. */
interface PartialCosts extends Costs {
  /** What such a link lacks. */
  readonly lacking?: string;
}

/** "2.5 Gbps" and "10G" in bits a second. */
function bitRate(value: unknown): number {
  const parts =
    typeof value === 'string' && /^([\d.]{1,20}) ?([kmgt])(bps|bit\/s|b\/s|bit)?$/i.exec(value.trim());
  return parts ? Number(parts[1]) * 1000 ** ('kmgt'.indexOf(parts[2].toLowerCase()) + 1) : NaN;
}

function readColumn(parsed: ParsedNetwork, name: string, what: 'cost' | 'bandwidth'): Float64Array {
  const column = parsed.linkAttributes.columns.get(name) ?? [];
  const mark = decimalMark(parsed, column);
  const hasUnits = what === 'bandwidth' && column.some((value) => bitRate(value) > 0);
  return new Float64Array(parsed.tails.length).map((_, link) => {
    const value = column[link];
    const number = hasUnits ? bitRate(value) : toNumber(value, mark);
    if ((number >= 0 && number < 1e290) || isMissing(value)) return number;
    let fault = number < 0 ? 'is negative' : 'is too large';
    if (Number.isNaN(number)) fault = hasUnits ? 'has no unit, though others have' : 'is not a number';
    throw parsed.messages.error(
      `the ${what} ${quote(value)} of the link ${parsed.describeLink(link)} ${fault}. Correct it, or choose other costs, as with ${optionText('cost', 'hops')}.`,
      parsed.positions[link],
    );
  });
}

function hopCosts(parsed: ParsedNetwork, rule = 'hop count'): Costs {
  return { values: new Float64Array(parsed.tails.length).fill(1), rule };
}

function attributeCosts(parsed: ParsedNetwork, name: string, aside = ''): PartialCosts {
  if (isBandwidthName(name)) {
    parsed.messages.notice(
      `with ${quote(name)} as the cost, the fastest links cost the most. For its inverse, set ${optionText('cost', 'ospf')}.`,
    );
  }
  const title = /^\d+$/.test(name) ? `column ${name}` : quote(name);
  return { values: readColumn(parsed, name, 'cost'), rule: title + aside, lacking: `a cost in ${title}` };
}

/** The haversine formula. */
function greatCircleKm(lon1: number, lat1: number, lon2: number, lat2: number): number {
  const radians = Math.PI / 180;
  const haversine = (degrees: number): number => Math.sin((degrees * radians) / 2) ** 2;
  const across = Math.cos(lat1 * radians) * Math.cos(lat2 * radians) * haversine(lon2 - lon1);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine(lat2 - lat1) + across)));
}

function distanceCosts(
  parsed: ParsedNetwork,
  { coordinates, geographic }: NodeDetails,
  numberOf: Uint32Array,
): PartialCosts {
  if (!coordinates) {
    throw parsed.messages.error(
      'costs cannot come from coordinates, since the nodes have no longitude and latitude, x and y, or pos.',
    );
  }
  const values = new Float64Array(parsed.tails.length).map((_, link) => {
    const [from, to] = [2 * numberOf[parsed.tails[link]], 2 * numberOf[parsed.heads[link]]];
    const [x1, y1, x2, y2] = [coordinates[from], coordinates[from + 1], coordinates[to], coordinates[to + 1]];
    return geographic ? greatCircleKm(x1, y1, x2, y2) : Math.hypot(x2 - x1, y2 - y1);
  });
  const rule = geographic ? 'great-circle distance in km' : 'straight-line distance in the plane';
  return { values, rule, lacking: 'coordinates at an end' };
}

/** The reference bandwidth over the link's, rounded down, and within OSPF's range of 1 to 65,535. */
function ospfCosts(parsed: ParsedNetwork, wanted?: string): PartialCosts {
  const { names } = parsed.linkAttributes;
  const name = wanted ? names[findName(names, wanted)] : names.find(isBandwidthName);
  if (name === undefined) {
    const choices =
      names.length > 0 ? ` They have ${listSome(names, 12, quote)}: name one as ospf:NAME.` : '';
    throw parsed.messages.error(`the links have no ${wanted ? quote(wanted) : 'bandwidth'}.${choices}`);
  }
  const bandwidths = readColumn(parsed, name, 'bandwidth');
  const reference =
    parsed.options.referenceBandwidth ?? bandwidths.reduce((most, each) => (each > most ? each : most), 0);
  const values = bandwidths.map((bandwidth) =>
    // 1e-9 keeps 0.3 / 0.1 from rounding down to 2.
    bandwidth > 0 ? Math.min(MAX_OSPF_COST, Math.max(1, Math.floor(reference / bandwidth + 1e-9))) : NaN,
  );
  const rule = `${reference.toLocaleString('en-US')} / ${quote(name)}, rounded down as in OSPF`;
  return { values, rule, lacking: `a bandwidth in ${quote(name)}` };
}

function detectCosts(parsed: ParsedNetwork): PartialCosts {
  const { names, columns } = parsed.linkAttributes;
  const numeric = names.filter((name) => looksNumeric(columns.get(name)?.find((value) => !isMissing(value))));
  const [chosen = parsed.unnamedCost] = names.filter(isCostName).sort((a, b) => costRank(a) - costRank(b));
  const unused = numeric.filter((name) => name !== chosen);
  const aside = unused.length > 0 ? ` (not used: ${listSome(unused, 6, quote)})` : '';
  if (chosen !== undefined) return attributeCosts(parsed, chosen, aside);
  if (unused.length > 0 && unused.every((name) => /^\d+$/.test(name))) {
    throw parsed.messages.error(
      `there is no header to say which column holds the cost. Give its number, as in ${optionText('cost', unused[0])}, or hops.`,
      parsed.positions[0],
    );
  }
  return hopCosts(parsed, `hop count, since the links have no cost${aside}`);
}

function chooseCosts(parsed: ParsedNetwork, details: NodeDetails, numberOf: Uint32Array): PartialCosts {
  const { cost } = parsed.options;
  const { names } = parsed.linkAttributes;
  const name: string | undefined = cost === 'hops' ? undefined : names[findName(names, cost ?? '\0')];
  const ospf = name === undefined && /^ospf(?::(.+))?$/.exec(cost ?? '');
  if (ospf) return ospfCosts(parsed, ospf[1]);
  refuseOptions(parsed.options, ['referenceBandwidth'], `it serves only ${optionText('cost', 'ospf')}`);
  if (cost === undefined) return detectCosts(parsed);
  if (cost === 'hops') return hopCosts(parsed);
  if (name !== undefined) return attributeCosts(parsed, name);
  if (parsed.unnamedCost && isCostName(cost)) return attributeCosts(parsed, parsed.unnamedCost);
  if (cost === 'coordinates') return distanceCosts(parsed, details, numberOf);
  const choices = [...names.slice(0, 30), ...KEYWORDS];
  throw parsed.messages.error(unknownName('cost', cost, choices).message);
}

export function findCosts(parsed: ParsedNetwork, details: NodeDetails, numberOf: Uint32Array): Costs {
  const { values, rule, lacking } = chooseCosts(parsed, details, numberOf);
  const { messages, options, tails, heads, positions } = parsed;
  const gaps: number[] = [];
  values.forEach((value, link) => {
    if (!Number.isNaN(value)) return;
    // A self-loop is dropped, and needs no cost.
    if (numberOf[tails[link]] !== numberOf[heads[link]]) gaps.push(link);
    values[link] = options.defaultCost ?? 0;
  });
  if (options.defaultCost !== undefined) {
    return {
      values,
      rule: `${rule}, with the default of ${options.defaultCost} on ${count(gaps.length, 'link')}`,
    };
  }
  if (gaps.length === 0) return { values, rule };
  const which = listSome(
    gaps,
    5,
    (link) => `${parsed.describeLink(link)} (${messages.place(positions[link])})`,
  );
  throw messages.error(
    `${gaps.length.toLocaleString('en-US')} of ${count(tails.length, 'link')} ${gaps.length === 1 ? 'lacks' : 'lack'} ${lacking}: ${which}. Set a default, as in ${optionText('defaultCost', 1)}, or use ${optionText('cost', 'hops')}.`,
  );
}
