import { checkInteger, checkKeys, quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import { Chart } from './chart';
import { networkChart } from './network';
import { sliderChart } from './slider';
import { ALARM, CHART_OPTION_KEYS, type ChartOptions, MUTED, PALETTE } from './theme';
import { formatValue } from '../numbers';
import type { Recording, RouteChange } from '../../protocols/record';
import { graphWithCosts, wire } from '../../protocols/scenario/wiring';

/** The options of `recordingChart`. */
export interface RecordingChartOptions extends ChartOptions {
  /** Draws the routes as they stand at this time, without a slider. Infinity is the end. */
  atMs?: number;
  /** The most stops of the slider. The default is 40. */
  maxStops?: number;
}

const MOST_LABELS = 40;
const BEFORE = 'before';

/** The routers that lie on a cycle of next hops. */
function loopingRouters(nextHops: readonly number[]): Set<number> {
  const walkOf = new Int32Array(nextHops.length).fill(-1);
  const looping = new Set<number>();
  nextHops.forEach((_, start) => {
    let at = start;
    for (; at >= 0 && walkOf[at] < 0; at = nextHops[at]) walkOf[at] = start;
    if (at >= 0 && walkOf[at] === start) for (; !looping.has(at); at = nextHops[at]) looping.add(at);
  });
  return looping;
}

function drawAt(recording: Recording, timeMs: number, options: ChartOptions): Chart {
  const { graph, destination, initial, routes, links } = recording;
  const entries = [...initial];
  for (const change of routes) if (change.timeMs <= timeMs) entries[change.router] = change;
  const wiring = wire(graph);
  const costs = wiring.weights.slice();
  const down = new Map<number, number[]>();
  for (const { from, to, cost, costBack } of links.filter((change) => change.timeMs <= timeMs)) {
    const arc = graph.findArc(from, to);
    const link = Math.min(arc, wiring.twins[arc]);
    if (cost === Infinity) {
      down.set(link, [from, to]);
    } else {
      down.delete(link);
      [costs[arc], costs[wiring.twins[arc]]] = [cost, costBack];
    }
  }
  const isUsable = ({ router, nextHop }: RouteChange): boolean =>
    nextHop >= 0 && !down.has(Math.min(graph.findArc(router, nextHop), graph.findArc(nextHop, router)));
  const looping = loopingRouters(entries.map((entry) => (isUsable(entry) ? entry.nextHop : -1)));
  const hops = (inLoop: boolean): number[][] =>
    entries
      .filter((entry) => isUsable(entry) && looping.has(entry.router) === inLoop)
      .map(({ router, nextHop }) => [router, nextHop]);
  const caption = ({ router, distance }: RouteChange): string =>
    graph.label(router) +
    (distance === null ? '' : `: ${distance === Infinity ? '∞' : formatValue(distance)}`);
  const sets = [
    { pairs: hops(false), name: 'next hop', colour: PALETTE[0], arrows: true },
    { pairs: hops(true), name: 'loop', colour: ALARM, arrows: true },
    { pairs: [...down.values()], name: 'link down', colour: MUTED, dashed: true },
  ];
  const { figure } = networkChart(graphWithCosts(wiring, costs), {
    ...options,
    links: sets.filter(({ pairs }) => pairs.length > 0),
    marks: [{ nodes: [destination], name: 'destination' }],
    labels: graph.nodes <= MOST_LABELS && entries.map(caption),
  });
  return new Chart(figure, options.title ?? `the routes to ${graph.label(destination)}`);
}

/** Animates a recording: each router's next hop and distance, with loops and failed links picked out. */
export function recordingChart(recording: Recording, options: RecordingChartOptions = {}): Chart {
  checkKeys('recording chart option', options, [...CHART_OPTION_KEYS, 'atMs', 'maxStops']);
  if (!Array.isArray(recording?.routes)) {
    throw new InputError(`Expected the result of "await recordProtocol(...)", not ${quote(recording)}.`);
  }
  const { atMs, maxStops = 40, ...page } = options;
  if (atMs !== undefined) {
    if (typeof atMs === 'number' && atMs >= 0) return drawAt(recording, atMs, page);
    throw new InputError(`atMs must be a time from 0 to Infinity, not ${quote(atMs)}.`);
  }
  const changes = [...recording.routes, ...recording.links];
  const times = [...new Set(changes.map(({ timeMs }) => timeMs))].sort((a, b) => a - b);
  const count = Math.min(times.length, checkInteger('maxStops', maxStops, 3) - 1);
  const shown = Array.from(
    { length: count },
    (_, stop) => times[Math.round((stop * (times.length - 1)) / (count - 1 || 1))],
  );
  const notes = [
    page.note,
    count < times.length && `${count} of the ${times.length} moments of change are shown.`,
    recording.row.outcome === 'out-of-budget' && 'The run was stopped at its budget.',
  ];
  const note = notes.filter(Boolean).join(' ') || undefined;
  const draw = (stop: number | string): Chart =>
    drawAt(recording, stop === BEFORE ? -1 : (stop as number), { ...page, note });
  // A still picture shows the middle, where something is going on.
  return sliderChart([BEFORE, ...shown], draw, { label: 'time (ms)', start: Math.ceil(count / 2) });
}
