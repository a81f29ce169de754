// What each pool thread loads: it takes over the parent's compiled kernels, then the job's handler.
import { workerData } from 'piscina';
import { adoptKernels } from '../routing/wasm/compile';

const { kernels, file } = workerData as { kernels: object; file: string };
adoptKernels(kernels);

// eslint-disable-next-line @typescript-eslint/no-require-imports -- the file is known only at run time
export = (require(file) as { default: unknown }).default;
