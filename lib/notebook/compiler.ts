// tslab's compiler of cells, mended where it fails on ordinary code.
import { createRequire } from 'node:module';
import { type Converter, createConverter } from 'tslab/dist/converter';
import type TypeScript from 'typescript';
import { mountPackage } from './mount';

const ts = createRequire(require.resolve('tslab'))('@tslab/typescript-for-tslab') as typeof TypeScript;

/**
 * tslab rewrites each name that an earlier cell declared. It misses `seeds` in `{ seeds }`, and
 * mangles the key in `const { seeds: n } = plan`. Spelled out in full, both come through.
 */
function spellOutKeys(source: string): string {
  const file = ts.createSourceFile('cell.ts', source, ts.ScriptTarget.Latest);
  let [result, copied] = ['', 0];
  function replace(node: TypeScript.Node, text: string): void {
    result += source.slice(copied, node.getStart(file)) + text;
    copied = node.end;
  }
  function visit(node: TypeScript.Node): void {
    if (ts.isShorthandPropertyAssignment(node)) replace(node.name, `${node.name.text}: ${node.name.text}`);
    if (ts.isBindingElement(node) && node.propertyName && ts.isIdentifier(node.propertyName)) {
      replace(node.propertyName, `'${node.propertyName.text}'`);
    }
    ts.forEachChild(node, visit);
  }
  visit(file);
  return result + source.slice(copied);
}

export function createCellCompiler(folder: string): Converter {
  mountPackage(ts.sys, folder);
  const converter = createConverter();
  return {
    ...converter,
    convert(declarations, source) {
      const converted = converter.convert(declarations, spellOutKeys(source));
      // Messages must point into the cell as it was written.
      if (converted.diagnostics.length > 0) return converter.convert(declarations, source);
      // tslab overlooks this form of await.
      return /\bfor\s+await\b/.test(source) ? { ...converted, hasToplevelAwait: true } : converted;
    },
  };
}
