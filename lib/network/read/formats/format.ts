import type { ParsedNetwork } from '../parsed-network';
import type { Line } from '../text/lines';

/** A file format that can be recognised and read. */
export interface Format {
  /** Its name in the import summary. */
  readonly title: string;
  /** Judges by the first lines that are neither blank nor comments, of which there is at least one. */
  recognises(sample: readonly Line[], path: string): boolean;
  read(text: string, parsed: ParsedNetwork): void;
}
