// GraphML through saxes, which neither fetches anything nor expands the entities that a file defines.
import { quote } from '../../../common/checks';
import type { Attributes, ParsedNetwork } from '../parsed-network';
import type { Format } from './format';
import { entities, xmlParser } from '../../libraries';
import { MAX_NESTING } from '../limits';
import { toNumber } from '../table/cell-values';
import { lineAt } from '../messages';
import { toDirection } from '../table/link-table';

type XmlAttributes = Record<string, string | undefined>;

/** A node or an edge, to which the data inside it belongs. */
interface Owner {
  readonly attributes: Attributes;
  readonly index: number;
}

interface Key {
  readonly name: string;
  readonly domain: string;
  fallback?: string;
}

/** An open element, with what it inherits from those around it. */
interface Scope {
  owner?: Owner;
  directed?: boolean;
  key?: Key;
  isData?: boolean;
  /** Receives the element's text when it closes. */
  onText?: (text: string) => void;
}

class GraphmlReader {
  private readonly keys = new Map<string, Key>();
  private readonly scopes: Scope[] = [];
  private text = '';
  private hasGraph = false;

  constructor(private readonly parsed: ParsedNetwork) {}

  open(tag: string, xml: XmlAttributes, line: number): void {
    const { messages } = this.parsed;
    const name = tag.slice(tag.indexOf(':') + 1);
    const parent = this.scopes.at(-1);
    if (!parent && name !== 'graphml') {
      throw messages.error(
        `this XML is not GraphML: it starts with ${quote(`<${tag}>`)}. Export the network as GraphML.`,
        line,
      );
    }
    if (this.scopes.length === MAX_NESTING) {
      throw messages.error(`elements nest more than ${MAX_NESTING} deep, which is the limit.`, line);
    }
    const scope: Scope = {
      owner: parent?.owner,
      directed: parent?.directed,
      key: parent?.key,
      isData: parent?.isData,
      onText: undefined,
    };
    if (parent?.isData) {
      // A yEd label has its text first, and then elements that place it.
      if (this.text.trim() !== '') parent.onText?.(this.text.trim());
      parent.onText = undefined;
      this.openDrawing(name, xml, scope);
    } else this.openStructure(name, xml, scope, line);
    this.scopes.push(scope);
    this.text = '';
  }

  addText(text: string): void {
    if (this.scopes.at(-1)?.onText) this.text += text;
  }

  close(): void {
    const text = this.text.trim();
    const onText = this.scopes.pop()?.onText;
    if (text !== '') onText?.(text);
    this.text = '';
  }

  /** Gives each key's default to the nodes or edges that have no value for it. */
  applyDefaults(): void {
    const { nodeAttributes, linkAttributes, ids, tails } = this.parsed;
    for (const { name, domain, fallback } of this.keys.values()) {
      if (fallback === undefined) continue;
      const fill = (attributes: Attributes, length: number): void => {
        for (let index = 0; index < length; index++) {
          if (attributes.columns.get(name)?.[index] === undefined) attributes.set(name, index, fallback);
        }
      };
      if (domain === 'node' || domain === 'all') fill(nodeAttributes, ids.length);
      if (domain === 'edge' || domain === 'all') fill(linkAttributes, tails.length);
    }
  }

  private openStructure(name: string, xml: XmlAttributes, scope: Scope, line: number): void {
    const { parsed } = this;
    const { owner, key } = scope;
    const need = (attribute: string): string => {
      const value = xml[attribute];
      if (value === undefined) throw parsed.messages.error(`the <${name}> has no ${quote(attribute)}.`, line);
      return value;
    };
    if (name === 'data') {
      const id = need('key');
      scope.isData = true;
      scope.onText =
        owner && ((text) => owner.attributes.set(this.keys.get(id)?.name ?? id, owner.index, text));
    } else if (name === 'edge') {
      const oneWay = xml.directed === undefined ? scope.directed : toDirection(xml.directed);
      const index = parsed.addLink(need('source'), need('target'), line, oneWay);
      scope.owner = { attributes: parsed.linkAttributes, index };
    } else if (name === 'node') {
      scope.owner = { attributes: parsed.nodeAttributes, index: parsed.declareNode(need('id'), line) };
    } else if (name === 'key') {
      scope.key = { name: xml['attr.name'] ?? need('id'), domain: xml.for ?? 'all' };
      this.keys.set(need('id'), scope.key);
    } else if (name === 'default') {
      scope.onText = key && ((text) => (key.fallback = text));
    } else if (name === 'graph') {
      if (this.hasGraph && !owner)
        throw parsed.messages.error('a second graph starts here. Keep one in each file.', line);
      this.hasGraph = true;
      scope.owner = undefined;
      scope.directed = toDirection(xml.edgedefault) ?? scope.directed;
    } else if (name === 'hyperedge') {
      throw parsed.messages.error(
        'a hyperedge is not a link. Replace it with a node and edges to its ends.',
        line,
      );
    }
  }

  /** yEd keeps labels and positions in elements of its own. Its y grows downwards. */
  private openDrawing(name: string, xml: XmlAttributes, scope: Scope): void {
    if (!scope.owner) return;
    const { attributes, index } = scope.owner;
    const offer = (attribute: string, value: unknown): void => {
      if (attributes.columns.get(attribute)?.[index] === undefined) attributes.set(attribute, index, value);
    };
    if (name === 'NodeLabel' || name === 'EdgeLabel') scope.onText = (text) => offer('label', text);
    if (name !== 'Geometry') return;
    offer('x', toNumber(xml.x) + (toNumber(xml.width) || 0) / 2);
    offer('y', -toNumber(xml.y) - (toNumber(xml.height) || 0) / 2);
  }
}

/** HTML's named characters, such as `&eacute;`, which exporters write though XML lacks them. */
const namedCharacters = new Proxy<Record<string, string>>(
  {},
  {
    get(_, name: string) {
      const decoded = entities().decodeHTMLStrict(`&${name};`);
      return decoded === `&${name};` ? undefined : decoded;
    },
  },
);

function explain(message: string): string {
  const cause = message
    .replace(/^\d+:\d+: /, '')
    .replace(/\.$/, '')
    .slice(0, 200);
  if (/unclosed tag|unexpected end/.test(cause))
    return `the XML ends too early (${cause}). The file seems to be truncated.`;
  if (cause === 'undefined entity')
    return 'an entity is not one of XML or HTML. Others are never expanded: write the text out.';
  return `this is not valid XML: ${cause}.`;
}

export const graphml: Format = {
  title: 'GraphML',
  recognises: ([{ text }]) => /^\s*<[?!a-z]/i.test(text),
  read(text, parsed) {
    const body = text.trimStart();
    const linesAbove = lineAt(text, text.length - body.length) - 1;
    const parser = new (xmlParser().SaxesParser)();
    const reader = new GraphmlReader(parsed);
    parsed.declared = new Set();
    parser.ENTITIES = namedCharacters;
    parser.on('opentag', (tag) => reader.open(tag.name, tag.attributes, linesAbove + parser.line));
    parser.on('text', (part) => reader.addText(part));
    parser.on('cdata', (part) => reader.addText(part));
    parser.on('closetag', () => reader.close());
    parser.on('error', ({ message }) => {
      throw parsed.messages.error(explain(message), linesAbove + parser.line);
    });
    parser.write(body.trimEnd()).close();
    reader.applyDefaults();
  },
};
