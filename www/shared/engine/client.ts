// The page's side of the engine: starts a worker or does without, and replaces one that is lost.

import type { Calculator } from "../calculator.ts";
import { refusalOf } from "../messages/index.ts";
import { startEngine } from "./engine.ts";
import { isFinal, type Order, type Outcome, type Request, type Response } from "./protocol.ts";

/** A run that has been stale and silent this long is ended by force. */
const PATIENCE_MS = 3_000;
/** An idle worker answers at once. One that stays silent this long has died without a word. */
const SILENCE_MS = 4_000;
/** The page waits no longer than this for its first worker. */
const HEAD_START_MS = 100;

interface Link {
  send(request: Request): void;
  close(): void;
}

interface Pending {
  order: Order;
  listen(outcome: Outcome): void;
  /** Whether it has already seen a worker die. */
  retried: boolean;
}

export class EngineClient {
  private link: Link | undefined;
  private useWorker = true;
  private count = 0;
  private readonly pending = new Map<number, Pending>();
  private readonly files = new Map<Uint8Array, number>();
  private readonly sent = new Set<number>();
  private watchdog: ReturnType<typeof setTimeout> | undefined;
  private onReady: (() => void) | undefined;
  private module: WebAssembly.Module | undefined;

  /** The `calculators` run on the page where there can be no worker. */
  constructor(
    private readonly calculators: Calculator[],
    private readonly onLost: () => void,
  ) {}

  /** Starts the worker while the module is still on its way. Orders must wait for this. */
  async start(module: Promise<WebAssembly.Module>): Promise<void> {
    if (this.module) return;
    this.link ??= this.connect();
    this.module = await module;
    this.link?.send({ type: "start", module: this.module });
    // A worker loads only while the page is idle. Once it has, the two can work side by side.
    await new Promise<void>((resolve) => {
      this.onReady = resolve;
      setTimeout(resolve, HEAD_START_MS);
    });
  }

  /** The number by which the engine knows a file. */
  file(data: Uint8Array): number {
    const file = this.files.get(data) ?? ++this.count;
    this.files.set(data, file);
    return file;
  }

  /** Frees the files that are neither among these nor being tried. */
  keepOnly(kept: Uint8Array[]): void {
    const trying = [...this.pending.values()].map(
      ({ order }) => order.type === "try" && order.table.file,
    );
    for (const [data, file] of this.files) {
      if (kept.includes(data) || trying.includes(file)) continue;
      this.files.delete(data);
      if (this.sent.delete(file)) this.link?.send({ type: "forget", file });
    }
  }

  /** A run replaces every earlier run, whose listener hears no more. */
  order(order: Order, listen: Pending["listen"]): void {
    const idle = this.pending.size === 0 && this.link !== undefined;
    const stale = [...this.pending].filter(([, earlier]) => earlier.order.type === "run");
    if (order.type === "run") for (const [id] of stale) this.pending.delete(id);
    const id = ++this.count;
    this.pending.set(id, { order, listen, retried: false });
    this.dispatch(id, order);
    if (!this.useWorker || this.watchdog !== undefined) return;
    if (idle) this.watchdog = setTimeout(() => this.lost(), SILENCE_MS);
    else if (order.type === "run" && stale.length === this.pending.size)
      this.watchdog = setTimeout(() => this.restart(), PATIENCE_MS);
  }

  /** Ends all work, and frees the worker. The next order starts a new one. */
  stop(): void {
    const listeners = [...this.pending.values()];
    this.pending.clear();
    this.restart();
    for (const { listen } of listeners) listen({ type: "dropped" });
  }

  private dispatch(id: number, order: Order): void {
    this.link ??= this.connect();
    const needed = (order.type === "try" ? [order.table] : Object.values(order.tables)).map(
      (table) => table.file,
    );
    for (const [data, file] of this.files) {
      if (!needed.includes(file) || this.sent.has(file)) continue;
      this.sent.add(file);
      this.link.send({ type: "file", file, data });
    }
    this.link.send({ ...order, id });
  }

  private calm(): void {
    clearTimeout(this.watchdog);
    this.watchdog = undefined;
  }

  private restart(): void {
    this.calm();
    this.link?.close();
    this.link = undefined;
    this.sent.clear();
    for (const [id, { order }] of this.pending) this.dispatch(id, order);
  }

  /** Each order gets one more try, as it may be what killed the worker. */
  private lost(): void {
    const failure = refusalOf("input", "engine-lost");
    for (const [id, entry] of [...this.pending]) {
      if (entry.retried) this.receive({ id, type: "failure", failure });
      entry.retried = true;
    }
    this.restart();
    this.onLost();
  }

  private receive(response: Response): void {
    this.calm();
    if (response.type === "ready") {
      this.onReady?.();
    } else {
      const entry = this.pending.get(response.id);
      if (isFinal(response)) this.pending.delete(response.id);
      entry?.listen(response);
    }
  }

  private connect(): Link {
    const link = (this.useWorker ? this.worker() : undefined) ?? this.local();
    if (this.module) link.send({ type: "start", module: this.module });
    return link;
  }

  private worker(): Link | undefined {
    const url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
    let ready = false;
    try {
      const worker = new Worker(url);
      worker.onmessage = ({ data }) => {
        ready = true;
        this.receive(data);
      };
      worker.onerror = worker.onmessageerror = (event: Event) => {
        event.preventDefault();
        // A worker that never started is one that the host's policy forbids.
        this.useWorker = ready;
        if (ready) this.lost();
        else this.restart();
      };
      const close = () => {
        worker.onmessage = worker.onerror = worker.onmessageerror = null;
        worker.terminate();
        URL.revokeObjectURL(url);
      };
      const send = (request: Request) => {
        if (request.type !== "file") return worker.postMessage(request);
        // Handing over a copy takes half the memory and time of a clone.
        const data = request.data.slice();
        worker.postMessage({ ...request, data }, [data.buffer]);
      };
      return { send, close };
    } catch {
      URL.revokeObjectURL(url);
      this.useWorker = false;
      return undefined;
    }
  }

  private local(): Link {
    let open = true;
    const send = startEngine(
      this.calculators,
      (response) => open && this.receive(response),
      () => open && this.pending.size > 0 && this.lost(),
    );
    const close = () => {
      open = false;
      send({ type: "cancel" });
    };
    return { send, close };
  }
}
