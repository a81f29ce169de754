// From a parsed network to a graph and its summary.
import { buildGraph } from '../../../graph/build';
import type { Graph } from '../../../graph/graph';
import { LinkList } from '../../../graph/links';
import { findCosts } from './costs';
import type { ParsedNetwork } from '../parsed-network';
import { findNodeDetails } from './node-details';
import { numberNodes } from './node-numbering';
import { refuseOptions, optionText } from '../options';
import { count } from '../messages';
import { type ImportSummary, countImport, describeImport, forEachArcWithOpposite } from './summary';

export interface Imported {
  readonly graph: Graph;
  readonly summary: ImportSummary;
}

/** Weights that take the place of the file's costs. */
export interface Reweighting {
  /** In words, for the summary. */
  readonly rule: string;
  apply(links: LinkList): void;
}

/** A list that gives A to B one cost and B to A another was probably meant as arcs. */
function noticeUnequalDirections(parsed: ParsedNetwork, links: LinkList): void {
  const { tails, heads, weights } = links;
  if (weights.every((weight) => weight === weights[0])) return;
  const asWritten = new LinkList(links.nodes);
  for (let link = 0; link < links.length; link++) {
    if (!links.isOneWay(link)) asWritten.addArc(tails[link], heads[link], weights[link]);
  }
  let pairs = 0;
  let example: number[] | undefined;
  forEachArcWithOpposite(buildGraph(asWritten), (tail, head, weight, opposite) => {
    if (tail > head || weight === opposite || Number.isNaN(opposite)) return;
    pairs++;
    example ??= [tail, head, weight, opposite];
  });
  if (!example) return;
  const [tail, head, weight, opposite] = example;
  const describe = (from: number, to: number, cost: number): string => {
    const link = weights.findIndex((each, row) => each === cost && tails[row] === from && heads[row] === to);
    return `${parsed.describeLink(link)} costs ${cost} (${parsed.messages.place(parsed.positions[link])})`;
  };
  const remedy = parsed.oneWay.includes(undefined)
    ? ` If each row is one arc, set ${optionText('directed', true)}.`
    : '';
  parsed.messages.notice(
    `the two directions have different costs on ${count(pairs, 'link')}: ${describe(tail, head, weight)}, but ${describe(head, tail, opposite)}. The cheaper is used both ways.${remedy}`,
  );
}

export function toGraph(parsed: ParsedNetwork, format: string, reweighting?: Reweighting): Imported {
  const { messages, options } = parsed;
  if (parsed.ids.length === 0) throw messages.error(`there are no nodes or links in it (read as ${format}).`);
  if (parsed.oneWay.includes(false)) {
    refuseOptions(options, ['directed'], `${messages.source} states that its links are two-way`);
  }
  const { numberOf, nodeAt, labels, renamed } = numberNodes(parsed);
  const links = new LinkList(nodeAt.length);
  links.details = { ...(labels && { labels }), ...findNodeDetails(parsed, nodeAt) };
  const costs = reweighting ? undefined : findCosts(parsed, links.details, numberOf);
  for (let link = 0; link < parsed.tails.length; link++) {
    const weight = costs ? costs.values[link] : 1;
    const isOneWay = !options.undirected && (parsed.oneWay[link] ?? options.directed);
    links.addLink(
      numberOf[parsed.tails[link]],
      numberOf[parsed.heads[link]],
      weight,
      isOneWay ? NaN : weight,
    );
  }
  reweighting?.apply(links);
  for (const key of reweighting ? (['cost', 'defaultCost', 'referenceBandwidth'] as const) : []) {
    if (options[key] !== undefined)
      messages.notice(`${optionText(key)} has no effect, since the weights are drawn.`);
  }

  const graph = buildGraph(links, messages.source);
  const counts = countImport(links, graph);
  if (costs && counts.mergedLinks > 0) noticeUnequalDirections(parsed, links);
  const facts = { ...counts, format, costs: (costs ?? reweighting)?.rule as string, renamedNodes: renamed };
  return { graph, summary: { ...facts, notices: [describeImport(facts), ...messages.notices] } };
}
