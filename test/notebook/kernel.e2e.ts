import assert from 'node:assert/strict';
import { test } from 'node:test';
import { KernelClient } from '../../lib/notebook/client';
import { emptyFolder } from '../cli/command';

async function startKernel(context) {
  const kernel = new KernelClient(emptyFolder());
  context.after(() => kernel.close());
  await kernel.connect();
  return kernel;
}

test('an interrupt by message, as Jupyter sends it on Windows, stops a cell', async (context) => {
  const kernel = await startKernel(context);
  const heard = [];
  const code = "console.log('waiting');\nawait new Promise(() => {});";
  const reply = await kernel.request('execute_request', { code }, (type, content) => {
    heard.push(content.text ?? type);
    // Its reply goes to the control socket, which this client does not read.
    if (heard.length === 1) kernel.request('interrupt_request', {}).catch(() => {});
  });
  assert.deepEqual([reply.ename, heard], ['Interrupted', ['waiting\n', 'error']]);
});

test("a user's mistake in a cell is one line, with no stack", async (context) => {
  const kernel = await startKernel(context);
  const code = "import { loadNetwork } from 'routelab';\nloadNetwork('gird:3');";
  const { traceback } = await kernel.request('execute_request', { code });
  assert.equal(traceback.length, 1);
  assert.match(traceback[0], /^InputError: .*Did you mean "grid"/);
});
