/** Of a file, once unpacked. Node's longest string is only a little longer. */
export const MAX_BYTES = 500_000_000;

export const MAX_LINKS = 16_000_000;

/** Of the formats that have one link on each line. */
export const MAX_LINES = 17_000_000;
export const MAX_LINE_LENGTH = 1_000_000;

/** Of brackets in JSON, GML and DOT, and of elements in XML. */
export const MAX_NESTING = 100;

/** The distinct names of link attributes or columns, and of node attributes. */
export const MAX_ATTRIBUTES = 1000;
