import { basename } from 'node:path';
import type { Format } from './format';
import { forEachLine, splitWords, unexpectedLine } from '../text/lines';
import { looksNumeric } from '../table/cell-values';

/** Rocketfuel's `weights.intra` and `latencies.intra`: one arc a line, between names like `San+Jose,+CA4062`. */
export const rocketfuel: Format = {
  title: 'Rocketfuel',
  extensions: ['intra'],
  recognises({ sample, path }) {
    const first = splitWords(sample[0].text);
    if (first.length !== 3 || !looksNumeric(first[2])) return false;
    return (
      /\.intra(\.gz)?$/i.test(path) || sample.some(({ text }) => /[a-z],\+[a-z][a-z+]*\d+\s/i.test(text))
    );
  },
  read(text, parsed) {
    const name = /latenc/i.test(basename(parsed.messages.source)) ? 'latency' : 'weight';
    parsed.fallbackCost = name;
    forEachLine(text, parsed.messages, (line, number) => {
      const fields = splitWords(line);
      if (fields.length !== 3)
        throw unexpectedLine(parsed.messages, line, number, `two routers and a ${name}`);
      parsed.linkAttributes.set(name, parsed.addLink(fields[0], fields[1], number, true), fields[2]);
    });
  },
};
