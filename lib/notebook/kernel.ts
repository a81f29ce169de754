// The kernel's entry point, for Jupyter and for the runner: `node kernel.js CONNECTION_FILE`.
// It is tslab's compiler, executor and server, assembled here so that cells find this package and
// failures travel as Jupyter errors. These parts are internal to tslab, whose version is therefore pinned.
import { format } from 'node:util';
import { type Executor, createExecutor } from 'tslab/dist/executor';
import { JupyterHandlerImpl, ZmqServer } from 'tslab/dist/jupyter';
import { versions } from 'tslab';
import { createCellCompiler } from './compiler';
import type { Failure } from './document';
import { describeFailure } from './failure';

type Message = Parameters<ZmqServer['publishStatus']>[1];
type Execute = JupyterHandlerImpl['handleExecute'];

let reports: unknown[][] = [];
const failureOfRequest = new WeakMap<object, Failure>();

/**
 * Node takes over SIGINT while a cell's synchronous part runs. If the cell adds a listener meanwhile,
 * as a sweep does, Node leaves the signal fatal afterwards, until all listeners are added anew.
 */
function rearmInterrupt(): void {
  const listeners = process.rawListeners('SIGINT') as NodeJS.SignalsListener[];
  process.removeAllListeners('SIGINT');
  for (const listener of listeners) process.on('SIGINT', listener);
}

/** A chart or a frame shows itself when it is formatted, and leaves no text to print. */
function printResult(value: unknown): void {
  const text = format(value);
  if (text !== '') console.log(text);
}

function createCellExecutor(): Executor {
  const converter = createCellCompiler(process.cwd());
  const executor = createExecutor(
    process.cwd(),
    { node: converter, browser: converter, close: () => converter.close() },
    { log: printResult, error: (...parts) => reports.push(parts) },
  );
  return {
    ...executor,
    async execute(source) {
      reports = [];
      const running = executor.execute(source);
      rearmInterrupt();
      return (await running) && reports.length === 0;
    },
  };
}

class Handler extends JupyterHandlerImpl {
  override handleKernel(): ReturnType<JupyterHandlerImpl['handleKernel']> {
    const info = super.handleKernel();
    info.language_info.version = versions.typescript;
    return Object.assign(info, { status: 'ok' });
  }

  override async handleExecute(...request: Parameters<Execute>): ReturnType<Execute> {
    const reply = await super.handleExecute(...request);
    if (reply.status !== 'error' || reports.length === 0) return reply;
    const failure = describeFailure(reports);
    failureOfRequest.set(request[0], failure);
    return { ...reply, ...failure };
  }

  override close(): void {
    super.close();
    // A timer or a worker that a cell left behind must not keep the process alive.
    setTimeout(() => process.exit(0), 200).unref();
  }
}

class Server extends ZmqServer {
  /** tslab calls this before and after each request, once it has checked the signature. */
  override publishStatus(status: string, request: Message): void {
    const failure = failureOfRequest.get(request.content);
    if (failure) this.answer(request, 'error', failure, this.iopub);
    if (status === 'busy' && request.header.msg_type === 'interrupt_request') {
      process.emit('SIGINT');
      this.answer(request, 'interrupt_reply', { status: 'ok' }, this.control);
    }
    super.publishStatus(status, request);
  }

  private answer(request: Message, type: string, content: object, socket: unknown): void {
    const message = request.createReply();
    message.header.msg_type = type;
    message.content = content;
    message.signAndSend(this.connInfo.key, socket);
  }

  override async init(): Promise<void> {
    // tslab never waits for a send, so by default a burst of output is refused or dropped.
    const bind = this['bindSocket'].bind(this);
    this['bindSocket'] = (socket: ZmqServer['iopub'], port: number) =>
      bind(Object.assign(socket, { sendTimeout: 0, sendHighWaterMark: 0 }), port);
    await super.init();
  }
}

/** The runner, or Jupyter, may be killed with no chance to stop us. */
function endWithParent(): void {
  const parent = process.ppid;
  setInterval(() => {
    try {
      process.kill(parent, 0);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ESRCH') process.exit(1);
    }
  }, 1000).unref();
}

/** tslab would print a warning into the last cell whenever a front end looks for widgets. */
function ignoreUnknownMessages(): void {
  const { warn } = console;
  console.warn = (...parts) => {
    if (!(typeof parts[0] === 'string' && parts[0].startsWith('unknown msg_type: '))) warn(...parts);
  };
}

async function main(connectionFile: string): Promise<void> {
  endWithParent();
  ignoreUnknownMessages();
  const executor = createCellExecutor();
  const server = new Server(new Handler(executor, false), connectionFile);
  process.on('SIGINT', () => executor.interrupt());
  await server.init();
  process.on('uncaughtException', (error) => console.error('Uncaught exception:', error));
  process.on('unhandledRejection', (reason) =>
    console.error('Unhandled rejection (missing await?):', reason),
  );
  // Only the runner has this channel. It leaves the choice of ports to us, so that none can be taken meanwhile.
  process.send?.({ shell: server.shell.lastEndpoint, iopub: server.iopub.lastEndpoint });
}

void main(process.argv[2]);
