import type { Format } from './format';
import { forEachLine, unexpectedLine } from '../text/lines';

const ROW = /^\s*(\d+)\|(\d+)\|(-1|0|1|2)(\|[^|\d][^|]*)?\s*$/;

/**
 * CAIDA's AS relationships: `AS|AS|relationship`, and in serial-2 the source of the inference. The
 * relationship (-1 for provider and customer, 0 for peers) is no cost, and is left out.
 */
export const caida: Format = {
  title: 'CAIDA AS relationships',
  extensions: ['txt'],
  recognises({ sample, path }) {
    const codes = sample.map(({ text }) => ROW.exec(text)?.[3]);
    if (codes[0] === undefined) return false;
    if (codes.includes('-1') || /as-?rel/i.test(path)) return true;
    return codes.includes('0') && !codes.includes(undefined);
  },
  read(text, parsed) {
    forEachLine(text, parsed.messages, (line, number) => {
      const row = ROW.exec(line);
      if (!row) throw unexpectedLine(parsed.messages, line, number, '"AS|AS|relationship"');
      parsed.addLink(row[1], row[2], number, false);
    });
    parsed.nodeAttributes.columns.set('as', parsed.ids);
  },
};
