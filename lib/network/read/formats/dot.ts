import type { ASTNode, ClusterStatementASTNode, EdgeASTNode, LiteralASTNode } from '@ts-graphviz/ast' with {
  'resolution-mode': 'import',
};
import type { ParsedNetwork } from '../parsed-network';
import { type Token, type TokenOf, dotHeading, dotTokens, forEachStatement } from '../text/dot';
import type { Format } from './format';

/** What `node [...]` and `edge [...]` have set, up to the end of their subgraph. */
type Defaults = Record<'Node' | 'Edge', Map<string, string>>;

function attributesOf({ children }: { children: ASTNode[] }, tokenOf: TokenOf): [string, string][] {
  return children.flatMap((child) =>
    child.type === 'Attribute' ? [[tokenOf(child.key).text, tokenOf(child.value).text]] : [],
  );
}

class DotReader {
  private readonly nodeOfName = new Map<string, number>();
  /** In a strict graph, an edge that is stated again is the same edge. */
  private readonly linkOfEnds = new Map<string, number>();

  constructor(
    private readonly parsed: ParsedNetwork,
    private readonly heading: { strict: boolean; directed: boolean },
  ) {}

  read(statement: ClusterStatementASTNode, defaults: Defaults, tokenOf: TokenOf): void {
    if (statement.type === 'Edge') this.readEdges(statement, defaults, tokenOf);
    else if (statement.type === 'Node') {
      const name = tokenOf(statement.id);
      this.describeNode(this.nodeOf(name, defaults), name.text, attributesOf(statement, tokenOf));
    } else if (statement.type === 'AttributeList' && statement.kind !== 'Graph') {
      for (const [name, value] of attributesOf(statement, tokenOf)) defaults[statement.kind].set(name, value);
    } else if (statement.type === 'Subgraph') {
      const inner = { Node: new Map(defaults.Node), Edge: new Map(defaults.Edge) };
      for (const child of statement.children) this.read(child, inner, tokenOf);
    }
  }

  private nodeOf({ text, line }: Token, defaults: Defaults): number {
    let node = this.nodeOfName.get(text);
    if (node === undefined) {
      this.nodeOfName.set(text, (node = this.parsed.declareNode(text, line)));
      this.describeNode(node, text, defaults.Node);
    }
    return node;
  }

  /** In a label, `\N` stands for the node's name, and `\n`, `\l` and `\r` end a line. */
  private describeNode(node: number, name: string, attributes: Iterable<[string, string]>): void {
    for (const [key, value] of attributes) {
      const text = value.replace(/\\[Nnlr]/g, (escape) => (escape === '\\N' ? name : ' '));
      this.parsed.nodeAttributes.replace(key, node, text);
    }
  }

  private readEdges(edge: EdgeASTNode, defaults: Defaults, tokenOf: TokenOf): void {
    const { parsed, linkOfEnds } = this;
    const { strict, directed } = this.heading;
    const own = attributesOf(edge, tokenOf);
    const direction = new Map(own).get('dir') ?? defaults.Edge.get('dir');
    const oneWay = directed && direction !== 'both' && direction !== 'none';
    const named = ({ id }: { id: LiteralASTNode }): Token & { node: number } => ({
      ...tokenOf(id),
      node: this.nodeOf(tokenOf(id), defaults),
    });
    const groups = edge.targets.map((end) =>
      end.type === 'NodeRef' ? [named(end)] : end.children.map(named),
    );
    for (let step = 1; step < groups.length; step++) {
      for (const from of groups[step - 1]) {
        for (const to of groups[step]) {
          const ends =
            strict && String(directed || from.node < to.node ? [from.node, to.node] : [to.node, from.node]);
          let link = ends ? linkOfEnds.get(ends) : undefined;
          const inherited = link === undefined ? defaults.Edge : [];
          link ??= parsed.addLink(from.text, to.text, to.line, oneWay);
          if (ends) linkOfEnds.set(ends, link);
          for (const [name, value] of [...inherited, ...own])
            parsed.linkAttributes.replace(name, link, value);
        }
      }
    }
  }
}

/** Graphviz's language. The ports of an edge and the attributes of a graph are left out. */
export const dot: Format = {
  title: 'DOT',
  extensions: ['dot', 'gv'],
  recognises: ({ text }) => dotHeading(dotTokens(text.slice(0, 100_000))) !== undefined,
  read(text, parsed) {
    const tokens = dotTokens(text);
    const heading = dotHeading(tokens);
    if (!heading) throw parsed.messages.error('expected "graph {" or "digraph {", with which DOT starts.');
    const reader = new DotReader(parsed, heading);
    const defaults: Defaults = { Node: new Map(), Edge: new Map() };
    forEachStatement(tokens, heading.directed, parsed.messages, (statement, tokenOf) =>
      reader.read(statement, defaults, tokenOf),
    );
  },
};
