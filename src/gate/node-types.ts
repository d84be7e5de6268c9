// As much of Node's request and response as the gate uses. This folder loads on every host, so it imports nothing of Node's.

export type HeaderValues = Record<string, number | string | string[] | undefined>;

export interface NodeStream extends NodeJS.EventEmitter {
  readonly destroyed: boolean;
  readonly errored: Error | null;
  readonly readableEncoding: BufferEncoding | null;
  readonly readableEnded: boolean;
  readonly readableFlowing: boolean | null;
  readonly readableLength: number;
  read(size?: number): Uint8Array | string;
  unshift(chunk: Uint8Array | string, encoding?: BufferEncoding): void;
  pause(): this;
  resume(): this;
}

export interface NodeMessage extends NodeStream {
  method?: string | undefined;
  headers: HeaderValues;
}

export interface NodeResponse extends NodeJS.EventEmitter {
  statusCode: number;
  statusMessage: string;
  readonly writableEnded: boolean;
  getHeaders(): HeaderValues;
  getHeaderNames(): string[];
  setHeader(name: string, value: number | string | string[]): unknown;
  removeHeader(name: string): void;
  destroy(): unknown;
  // The gate takes the place of these four, and only hands their arguments on.
  writeHead(...args: unknown[]): unknown;
  write(...args: unknown[]): unknown;
  end(...args: unknown[]): unknown;
  flushHeaders(): void;
}
