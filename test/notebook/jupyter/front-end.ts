// A front end written from the messaging specification, which shares no code with the kernel or the runner.
import { spawn } from 'node:child_process';
import { createHmac, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Dealer, Request, Subscriber } from 'zeromq';
import { KERNEL_ARGUMENTS } from '../../../lib/notebook/jupyter/kernel-spec';
import { waitFor } from '../../cli/command';

export async function startFrontEnd(context, folder, settings = {}) {
  const ports = ['shell', 'control', 'stdin', 'iopub', 'hb'].map((name) => [`${name}_port`, '*']);
  const connection = {
    transport: 'tcp',
    ip: '127.0.0.1',
    key: randomUUID(),
    ...Object.fromEntries(ports),
    ...settings,
  };
  const file = join(folder, 'connection.json');
  writeFileSync(file, JSON.stringify(connection));
  const child = spawn(process.execPath, [...KERNEL_ARGUMENTS, file], {
    cwd: folder,
    env: { ...process.env, NODE_TEST_CONTEXT: undefined, ROUTELAB_STORE: join(folder, 'store') },
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  const log = { stderr: '' };
  child.stderr.on('data', (text) => (log.stderr += text));
  const options = { linger: 0 };
  const sockets = {
    shell: new Dealer(options),
    control: new Dealer(options),
    iopub: new Subscriber(options),
    hb: new Request(options),
  };
  context.after(() => (child.kill('SIGKILL'), Object.values(sockets).forEach((socket) => socket.close())));
  const [addresses] = await once(child, 'message');
  for (const [name, socket] of Object.entries(sockets)) socket.connect(addresses[name]);
  sockets.iopub.subscribe();

  const sign = (parts, key) => key && createHmac('sha256', key).update(parts.join('')).digest('hex');
  const heard = [];
  for (const channel of ['shell', 'control', 'iopub']) {
    (async () => {
      for await (const frames of sockets[channel]) {
        const texts = frames.map(String);
        const [signature, ...parts] = texts.slice(texts.indexOf('<IDS|MSG>') + 1);
        const [header, parent, , content] = parts.map((part) => JSON.parse(part));
        const isSigned = signature === sign(parts, connection.key);
        heard.push({ channel, type: header.msg_type, header, parent, content, isSigned });
      }
    })();
  }

  /** Gives a function that lists what has been heard in answer. */
  async function send(type, content, { channel = 'shell', key = connection.key } = {}) {
    const header = {
      msg_id: randomUUID(),
      msg_type: type,
      session: 'front end',
      username: '',
      version: '5.3',
    };
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    await sockets[channel].send(['<IDS|MSG>', sign(parts, key), ...parts]);
    return () => heard.filter(({ parent }) => parent.msg_id === header.msg_id);
  }

  const isIdle = (answers) => answers().some(({ content }) => content.execution_state === 'idle');

  /** Waits for the reply and the idle status. */
  async function finish(answers) {
    const isReply = ({ channel }) => channel !== 'iopub';
    const reply = await waitFor('a reply', () => isIdle(answers) && answers().find(isReply));
    const broadcasts = answers().filter((message) => !isReply(message));
    const result = broadcasts.find(({ type }) => type === 'execute_result')?.content.data['text/plain'];
    return { ...reply, broadcasts, result };
  }

  const ask = async (...request) => finish(await send(...request));
  const run = (code, flags) => ask('execute_request', { code, ...flags });
  await waitFor(
    'the kernel to be heard',
    async () => (await send('kernel_info_request', {}), heard.some(({ channel }) => channel === 'iopub')),
  );
  return { child, log, sockets, heard, send, finish, isIdle, ask, run };
}
