// The kernel against Jupyter's messaging specification, on the wire.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { test } from 'node:test';
import { TOPOLOGIES } from '../../../lib/network/generate/topologies';
import { FAMILIES } from '../../../lib/routing/families';
import { emptyFolder, posixOnly, waitFor } from '../../cli/command';
import { startFrontEnd } from './front-end';

const typesOf = ({ broadcasts }) => broadcasts.map(({ type, content }) => content.execution_state ?? type);

/** A request's code and cursor, from code with a | at the cursor. */
const atBar = (marked) => ({ code: marked.replace('|', ''), cursor_pos: [...marked].indexOf('|') });

test('the kernel on the wire', async (context) => {
  const { child, log, sockets, heard, send, finish, isIdle, ask, run } = await startFrontEnd(
    context,
    emptyFolder(),
  );

  await context.test(
    'kernel_info names TypeScript as both front ends look it up, on either channel',
    async () => {
      for (const channel of ['shell', 'control']) {
        const reply = await ask('kernel_info_request', {}, { channel });
        const { status, protocol_version, language_info } = reply.content;
        assert.deepEqual(
          [
            reply.channel,
            reply.type,
            typesOf(reply),
            status,
            protocol_version,
            language_info.codemirror_mode,
          ],
          [channel, 'kernel_info_reply', ['busy', 'idle'], 'ok', '5.3', 'typescript'],
        );
      }
    },
  );

  await context.test('a cell is echoed, then prints, then gives its result', async () => {
    const code = "const side = 3;\nconsole.log('out');\nconsole.error('err');\nside * side";
    const reply = await run(code);
    assert.deepEqual(reply.content, { status: 'ok', execution_count: 1, payload: [], user_expressions: {} });
    assert.deepEqual(
      reply.broadcasts.map(({ type, content }) => [type, content]),
      [
        ['status', { execution_state: 'busy' }],
        ['execute_input', { code, execution_count: 1 }],
        ['stream', { name: 'stdout', text: 'out\n' }],
        ['stream', { name: 'stderr', text: 'err\n' }],
        ['execute_result', { data: { 'text/plain': '9' }, metadata: {}, execution_count: 1 }],
        ['status', { execution_state: 'idle' }],
      ],
    );
  });

  await context.test('silent says nothing, and neither it nor store_history: false counts', async () => {
    const silent = await run("const quiet = 5;\nconsole.log('out');\nquiet", { silent: true });
    assert.deepEqual([typesOf(silent), silent.content.execution_count], [['busy', 'idle'], 1]);
    const unstored = await run('quiet', { store_history: false });
    assert.deepEqual([unstored.result, unstored.content.execution_count], ['5', 1]);
  });

  await context.test('a failing user expression spoils only its own key', async () => {
    const { content } = await run('', { silent: true, user_expressions: { good: '{ side }', bad: 'sdie' } });
    assert.deepEqual(content.user_expressions.good, {
      status: 'ok',
      data: { 'text/plain': '{ side: 3 }' },
      metadata: {},
    });
    assert.deepEqual([content.status, content.user_expressions.bad.status], ['ok', 'error']);
  });

  await context.test('history gives a tail, a range or a search', async () => {
    for (const code of ['side + 1', 'side + 2', 'side + 1']) await run(code);
    const history = async (request) => (await ask('history_request', request)).content.history;
    assert.deepEqual(await history({ hist_access_type: 'tail', n: 1, output: true }), [
      [1, 4, ['side + 1', null]],
    ]);
    assert.deepEqual(await history({ hist_access_type: 'range', session: 0, start: 3, stop: 4 }), [
      [1, 3, 'side + 2'],
    ]);
    assert.deepEqual(await history({ hist_access_type: 'search', pattern: 's?de + *', unique: true }), [
      [1, 3, 'side + 2'],
      [1, 4, 'side + 1'],
    ]);
  });

  await context.test(
    'a failure aborts the cells queued behind it, unless stop_on_error is false',
    async () => {
      for (const [stop_on_error, status] of [
        [undefined, 'aborted'],
        [false, 'ok'],
      ]) {
        // The first cell holds the queue until the others are in it.
        await send('execute_request', {
          code: "await new Promise((resolve) => process.once('message', resolve));",
        });
        const failing = await send('execute_request', { code: 'const text: string = 1;', stop_on_error });
        const queued = await send('execute_request', { code: 'side' });
        child.send('go');
        const failed = await finish(failing);
        assert.deepEqual(typesOf(failed), ['busy', 'execute_input', 'error', 'idle']);
        assert.match(failed.content.evalue, /^1:7 - Type 'number' is not assignable/);
        assert.equal((await finish(queued)).content.status, status);
        assert.equal((await run('side')).result, '3');
      }
    },
  );

  await context.test("a user's mistake is one line, with no stack", async () => {
    const { content } = await run(
      "import { evaluate, loadNetwork } from 'routelab';\nloadNetwork('gird:3');",
    );
    assert.equal(content.traceback.length, 1);
    assert.match(content.traceback[0], /^InputError: .*Did you mean "grid"/);
  });

  await context.test('there are no comms, and one that is opened is closed', async () => {
    const info = await ask('comm_info_request', { target_name: 'jupyter.widget' });
    assert.deepEqual([info.type, info.content], ['comm_info_reply', { status: 'ok', comms: {} }]);
    const answers = await send('comm_open', { comm_id: 'a', target_name: 'jupyter.widget', data: {} });
    await waitFor('idle', () => isIdle(answers));
    assert.deepEqual(typesOf({ broadcasts: answers() }), ['busy', 'comm_close', 'idle']);
  });

  await context.test('is_complete asks for more only where a line is open', async () => {
    assert.deepEqual((await ask('is_complete_request', { code: 'if (side) {' })).content, {
      status: 'incomplete',
      indent: '  ',
    });
    assert.deepEqual((await ask('is_complete_request', { code: 'side' })).content, { status: 'complete' });
  });

  await context.test("Tab completes names, options, and the library's names in strings", async () => {
    async function completions(marked) {
      const { code, cursor_pos } = atBar(marked);
      const { matches, cursor_start, cursor_end } = (await ask('complete_request', { code, cursor_pos }))
        .content;
      return matches.map((match) =>
        [...code].toSpliced(cursor_start, cursor_end - cursor_start, match).join(''),
      );
    }
    for (const [marked, first] of [
      ["'🙂🙂'; loadNet|", "'🙂🙂'; loadNetwork"],
      ["evaluate('fat-t|", "evaluate('fat-tree"],
      ["evaluate('grid:3', ['exact', 'bfs-d|'])", "evaluate('grid:3', ['exact', 'bfs-dag'])"],
      ["evaluate('grid:3', 'bfs-dag+l|')", "evaluate('grid:3', 'bfs-dag+ld:')"],
      ["loadNetwork('grid:3', { weights: 'di|' })", "loadNetwork('grid:3', { weights: 'discrete' })"],
    ]) {
      assert.equal((await completions(marked))[0], first);
    }
    for (const [option, names] of [
      ['algorithms', FAMILIES.map(({ name }) => name)],
      ['networks', [...TOPOLOGIES.keys()]],
    ]) {
      const expected = names.map((name) => `({ ${option}: ['${name}'] })`);
      assert.deepEqual(await completions(`({ ${option}: ['|'] })`), expected);
    }
  });

  await context.test('Shift+Tab describes a name, or the call around the cursor', async () => {
    const described = async (marked) =>
      (await ask('inspect_request', atBar(marked))).content.data['text/plain'];
    for (const marked of [
      'evalu|ate',
      'evaluate(|',
      'evaluate(|)',
      "await evaluate('gr|id:3')",
      "evaluate(loadNetwork('grid:3'), |",
      "evaluate(loadNetwork('grid:3')|",
      "evaluate('grid:3', [], { | })",
    ]) {
      assert.match(await described(marked), /evaluate\(network: [^]*\n\n\w+ /, marked);
    }
    assert.match(await described("evaluate(loadNetwork(|), 'exact')"), /loadNetwork\(/);
    assert.match(await described('Math.max(si|de)'), /const side: 3/);
    assert.equal(await described('Math.max(1); |'), undefined);
  });

  await context.test(
    'what is unsigned, malformed or unknown is ignored, and a bad request is an error',
    async () => {
      const unsigned = await send('execute_request', { code: 'side' }, { key: 'another key' });
      await sockets.shell.send(['no delimiter']);
      const unknown = await send('future_request', {});
      assert.equal((await ask('complete_request', {})).content.status, 'error');
      assert.deepEqual([unsigned(), typesOf({ broadcasts: unknown() })], [[], ['busy', 'idle']]);
    },
  );

  await context.test('the heartbeat echoes', async () => {
    await sockets.hb.send('ping');
    assert.deepEqual((await sockets.hb.receive()).map(String), ['ping']);
  });

  await context.test('an interrupt by message stops a cell that waits', async () => {
    const waiting = await send('execute_request', {
      code: "console.log('waiting');\nawait new Promise(() => {});",
    });
    await waitFor('the cell', () => waiting().some(({ type }) => type === 'stream'));
    const reply = await ask('interrupt_request', {}, { channel: 'control' });
    assert.deepEqual([reply.type, reply.content], ['interrupt_reply', { status: 'ok' }]);
    assert.equal((await finish(waiting)).content.ename, 'Interrupted');
  });

  await context.test('shutdown echoes `restart` and ends the process', async () => {
    await run('setInterval(() => {}, 1000);');
    const exited = once(child, 'exit');
    const { content } = await ask('shutdown_request', { restart: true }, { channel: 'control' });
    assert.deepEqual([content, await exited, log.stderr], [{ status: 'ok', restart: true }, [0, null], '']);
  });

  await context.test("every message is signed, and has a new id and the kernel's own session", () => {
    assert.ok(heard.every(({ isSigned, header }) => isSigned && !Number.isNaN(Date.parse(header.date))));
    assert.equal(new Set(heard.map(({ header }) => header.msg_id)).size, heard.length);
    assert.equal(new Set(['front end', ...heard.map(({ header }) => header.session)]).size, 2);
  });
});

test('an empty key turns signing off, and the ipc transport works', posixOnly, async (context) => {
  const folder = emptyFolder();
  const ports = { shell_port: 1, control_port: 2, stdin_port: 3, iopub_port: 4, hb_port: 5 };
  const { ask } = await startFrontEnd(context, folder, {
    key: '',
    transport: 'ipc',
    ip: join(folder, 'k'),
    ...ports,
  });
  assert.ok((await ask('kernel_info_request', {})).isSigned);
});
