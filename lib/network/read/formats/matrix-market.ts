import { quote } from '../../../common/checks';
import { checkGraphSize } from '../../../graph/size';
import { meansNoLink } from '../table/matrix';
import { checkCount, forEachLine, splitWords, unexpectedLine } from '../text/lines';
import type { Format } from './format';

const BANNER = /^\s*%%?MatrixMarket\b.*/i;
const READABLE =
  /matrix (coordinate|array) (real|double|integer|unsigned-integer|pattern) (general|symmetric)$/;

/**
 * Matrix Market: `ROWS COLUMNS ENTRIES`, then `ROW COLUMN VALUE` with nodes from 1. An array lists
 * all values, column by column. A symmetric matrix gives only its lower half.
 */
export const matrixMarket: Format = {
  title: 'Matrix Market',
  extensions: ['mtx'],
  recognises: ({ text }) => BANNER.test(text.slice(0, 200)),
  read(text, parsed) {
    const { messages } = parsed;
    const banner = splitWords(BANNER.exec(text.slice(0, 200))?.[0] ?? '').join(' ');
    const [, storage, field, symmetry] = READABLE.exec(banner.toLowerCase()) ?? [];
    if (!storage) {
      throw messages.error(
        `expected a real, integer or pattern matrix that is general or symmetric, as in "%%MatrixMarket matrix coordinate real general", not ${quote(banner)}.`,
        1,
      );
    }
    const [isArray, isSymmetric] = [storage === 'array', symmetry === 'symmetric'];
    const entryWords = isArray ? ['VALUE'] : ['ROW', 'COLUMN', ...(field === 'pattern' ? [] : ['VALUE'])];
    let [nodes, promised, found, sizeLine, row, column] = [0, 0, 0, 0, 1, 1];

    const readSize = (line: string, number: number): void => {
      const sizes = splitWords(line);
      if (sizes.length !== (isArray ? 2 : 3) || !sizes.every((size) => /^\d+$/.test(size)))
        throw unexpectedLine(messages, line, number, isArray ? '"ROWS COLUMNS"' : '"ROWS COLUMNS ENTRIES"');
      if (sizes[0] !== sizes[1]) {
        throw messages.error(`the matrix is ${sizes[0]} by ${sizes[1]}, but a network's is square.`, number);
      }
      [nodes, sizeLine] = [Number(sizes[0]), number];
      promised = isArray ? nodes * (isSymmetric ? (nodes + 1) / 2 : nodes) : Number(sizes[2]);
      checkGraphSize(messages.source, nodes, isArray ? 0 : promised);
    };
    const addEntry = (from: string, to: string, value: string | undefined, number: number): void => {
      const link = parsed.addLink(from, to, number, !isSymmetric);
      if (value !== undefined && from !== to) parsed.linkAttributes.set('weight', link, value);
    };
    const lastLine = forEachLine(text, messages, (line, number) => {
      if (sizeLine === 0) return readSize(line, number);
      const fields = splitWords(line);
      if (fields.length !== entryWords.length)
        throw unexpectedLine(messages, line, number, quote(entryWords.join(' ')));
      found++;
      if (!isArray) return addEntry(fields[0], fields[1], fields[2], number);
      if (row !== column && !meansNoLink(fields[0])) addEntry(String(row), String(column), fields[0], number);
      if (++row <= nodes) return;
      column++;
      row = isSymmetric ? column : 1;
    });
    checkCount(messages, 'value', found, promised, lastLine);
    parsed.declareNodesFromOne(nodes, sizeLine);
  },
};
