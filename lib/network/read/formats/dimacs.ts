import { checkGraphSize } from '../../../graph/size';
import type { Format } from './format';
import { checkCount, forEachLine, splitWords, unexpectedLine } from '../text/lines';

const isRemark = (line: string): boolean => /^\s*c(\s|$)/.test(line);

/**
 * The shortest-path format of the ninth DIMACS challenge: `p sp NODES ARCS`, then `a FROM TO WEIGHT`
 * with nodes from 1. The two-way `e FROM TO` of the earlier challenges is read too.
 */
export const dimacs: Format = {
  title: 'DIMACS',
  extensions: ['gr'],
  recognises({ sample, path }) {
    const first = sample.find(({ text }) => !isRemark(text));
    if (!first) return /\.gr(\.gz)?$/i.test(path);
    return /^\s*p\s+([a-z]+\s+\d+\s+\d+|aux\s+sp\s.*)\s*$/.test(first.text);
  },
  read(text, parsed) {
    const { messages } = parsed;
    let problem: { nodes: number; arcs: number; line: number } | undefined;
    const lastLine = forEachLine(text, messages, (line, number) => {
      const fields = splitWords(line);
      const [kind, source, target, weight] = fields;
      if (kind === 'c') return;
      if (!problem) {
        const sizes = /^p [a-z]+ (\d+) (\d+)$/.exec(fields.join(' '));
        if (!sizes)
          throw messages.error('expected "p sp NODES ARCS", with which a DIMACS .gr file starts.', number);
        problem = { nodes: Number(sizes[1]), arcs: Number(sizes[2]), line: number };
        checkGraphSize(messages.source, problem.nodes, problem.arcs);
      } else if ((kind === 'a' && fields.length === 4) || (kind === 'e' && target && fields.length <= 4)) {
        const link = parsed.addLink(source, target, number, kind === 'a');
        if (weight !== undefined) parsed.linkAttributes.set((parsed.fallbackCost = 'weight'), link, weight);
      } else {
        throw unexpectedLine(messages, line, number, '"a FROM TO WEIGHT"');
      }
    });
    if (!problem) return;
    checkCount(messages, 'arc', parsed.tails.length, problem.arcs, lastLine);
    parsed.declareNodesFromOne(problem.nodes, problem.line);
  },
};
