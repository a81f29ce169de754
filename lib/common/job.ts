export interface Progress {
  /** What is being worked on, in words for the user. */
  readonly label: string;
  /** The share of the whole job that is done, from 0 to 1. */
  readonly fraction: number;
}

/** What every long job accepts. */
export interface JobOptions {
  /** Worker threads to use. The default is one for each core. Results do not depend on it. */
  workers?: number;
  /** Stops the job and its workers. The job's promise is then rejected. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Receives what the user should know but is no result, such as the cost column that was chosen. */
  onNotice?: (message: string) => void;
}

export const JOB_OPTION_KEYS = ['workers', 'signal', 'onProgress', 'onNotice'] as const;
