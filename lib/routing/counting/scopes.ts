import type { Runtime } from 'node:inspector';

type Variables = Record<string, unknown>;

// The inspector reaches objects by evaluating text, so they are handed over through a global.
const HANDOVER = 'routelab.scopes';

/** The variables that a function can see, innermost scope first. Only V8's inspector can tell. */
export function scopesOf(inspected: object): Variables[] {
  // Loading it throws where Node was built without it.
  const session = new (module.require('node:inspector') as typeof import('node:inspector')).Session();
  const ask = <Reply>(method: string, parameters: object): Reply => {
    let answer: unknown;
    // A session on its own thread answers at once.
    session.post(method, parameters, (_error, reply) => (answer = reply));
    return answer as Reply;
  };
  const handover = { inspected, scopes: [] as ArrayLike<{ object: Variables }> };
  const idOf = (path: string): string | undefined =>
    ask<Runtime.EvaluateReturnType>('Runtime.evaluate', {
      expression: `globalThis[Symbol.for('${HANDOVER}')]${path}`,
    }).result.objectId;

  session.connect();
  try {
    Reflect.set(globalThis, Symbol.for(HANDOVER), handover);
    const { internalProperties } = ask<Runtime.GetPropertiesReturnType>('Runtime.getProperties', {
      objectId: idOf('.inspected'),
      ownProperties: true,
    });
    ask('Runtime.callFunctionOn', {
      objectId: idOf(''),
      functionDeclaration: 'function (scopes) { this.scopes = scopes; }',
      arguments: [
        { objectId: internalProperties?.find(({ name }) => name === '[[Scopes]]')?.value?.objectId },
      ],
    });
    return Array.from(handover.scopes, ({ object }) => object);
  } finally {
    Reflect.deleteProperty(globalThis, Symbol.for(HANDOVER));
    session.disconnect();
  }
}
