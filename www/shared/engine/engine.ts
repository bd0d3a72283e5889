// Does the work that the page orders. It runs in a worker, or on the page where workers are forbidden.

import { type Core, instantiate } from "../../core/instance.ts";
import { inputError, isInputError } from "../../core/message.ts";
import { type Answer, type Calculator, COMPARE, type Job } from "../calculator.ts";
import type { Failure } from "../form/field-error.ts";
import { Inputs, type Values } from "../form/inputs.ts";
import { Formatter } from "../format.ts";
import { refusalOf } from "../messages/index.ts";
import { isLastYears, LAST_YEAR, lastYears } from "../workspace/last-year.ts";
import type { Order, Outcome, Request, Response, TableOrder } from "./protocol.ts";
import { sensitivities } from "./sensitivity.ts";
import { type Reading, Tables } from "./tables.ts";

type Run = Extract<Order, { type: "run" }>;
type Tell = (outcome: Outcome) => void;

/** Thrown into a job that a newer one has replaced. */
const REPLACED = Symbol("replaced");

let channel: MessageChannel | undefined;
const waiting: (() => void)[] = [];

/** Lets waiting messages in. A timer would be slowed down in a background tab. */
function yieldToBrowser(): Promise<void> {
  // One channel serves for good, as the browser is slow to free those of a worker.
  channel ??= new MessageChannel();
  channel.port1.onmessage = () => waiting.shift()?.();
  channel.port2.postMessage(null);
  return new Promise((resolve) => waiting.push(resolve));
}

class Engine {
  readonly tables: Tables;

  constructor(
    private readonly core: Core,
    private readonly calculators: Calculator[],
  ) {
    this.tables = new Tables(core);
  }

  private find(id: string): Calculator | undefined {
    return this.calculators.find((calculator) => calculator.id === id);
  }

  async carryOut(order: Order, tell: Tell, replaced: () => boolean): Promise<void> {
    const readings = new Map<string, Reading>();
    try {
      tell(
        order.type === "try"
          ? this.tryTable(order, tell)
          : await this.run(order, readings, tell, replaced),
      );
    } catch (error) {
      tell(
        error === REPLACED
          ? { type: "dropped" }
          : { type: "failure", failure: describe(error, readings) },
      );
    }
  }

  private tryTable(
    {
      calculator,
      settings,
      key,
      table,
      before,
      earlier,
      chosen,
      isAimed,
    }: Extract<Order, { type: "try" }>,
    tell: Tell,
  ): Outcome {
    const reading = this.tables.read(key, table, () =>
      tell({ type: "progress", label: "Reading the file" }),
    );
    let findings = {};
    try {
      const arrival = {
        core: this.core,
        format: new Formatter(settings),
        table: key,
        data: reading,
        before,
        earlier: earlier && new Inputs(earlier),
        chosen,
        isAimed,
      };
      findings = this.find(calculator)?.findings?.(arrival) ?? {};
    } catch (error) {
      // Data too poor for a suggestion still loads, and the calculation says what is wrong with it.
      if (!isInputError(error)) throw error;
    }
    return { type: "tried", table: reading.summary, findings };
  }

  private async run(
    order: Run,
    readings: Map<string, Reading>,
    tell: Tell,
    replaced: () => boolean,
  ): Promise<Outcome> {
    if (replaced()) throw REPLACED;
    for (const [key, table] of Object.entries(order.tables)) {
      try {
        readings.set(
          key,
          this.tables.read(key, table, () => tell({ type: "progress", label: "Reading the file" })),
        );
      } catch (error) {
        throw isInputError(error) ? inputError({ ...error, field: key }) : error;
      }
    }
    const thisYears = [...readings].filter(([key]) => !isLastYears(key));
    this.tables.review(
      thisYears.map(([key, reading]) => [reading, order.tables[key] as TableOrder]),
    );
    tell({
      type: "tables",
      tables: Object.fromEntries([...readings].map(([key, reading]) => [key, reading.summary])),
    });
    const calculator = this.find(order.calculator);
    if (
      !calculator ||
      !order.values ||
      [...readings].some(([key, { usable }]) => !usable && !isLastYears(key))
    )
      return { type: "dropped" };

    tell({ type: "progress", label: "Calculating" });
    const { extent } = order;
    const jobOn = (values: Values, prefix: string): Job => ({
      core: this.core,
      inputs: new Inputs(values),
      format: new Formatter(order.settings),
      extent,
      optionalTable: (key) => readings.get(prefix + key),
      table: (key) => {
        const reading = readings.get(prefix + key);
        if (!reading?.rows.length) throw inputError(refusalOf(key, "no-rows"));
        return reading;
      },
      progress: async (label, share) => {
        tell({ type: "progress", label, share });
        await yieldToBrowser();
        if (replaced()) throw REPLACED;
      },
      publish: ({ audit, ...answer }) =>
        tell({ type: "answer", answer: checked(answer), final: false }),
    });
    const isReadable = Object.values(lastYears(Object.fromEntries(readings))).every(
      ({ usable }) => usable,
    );
    const job = {
      ...jobOn(order.values, ""),
      lastYear: order.lastYear && isReadable ? jobOn(order.lastYear, LAST_YEAR) : undefined,
    };
    const { audit, ...answer } = await calculator.run(job);
    if (extent === "audit") answer.sheets = audit?.();
    if (typeof extent === "object" && extent.view === COMPARE) {
      job.publish(answer);
      answer.sensitivities = await sensitivities(calculator, job, answer);
    }
    return { type: "answer", answer: checked(answer), final: true };
  }
}

/** The last guard against a NaN reaching the user. */
function checked(answer: Answer): Answer {
  const hasNaN = (value: unknown): boolean =>
    typeof value === "object" && value !== null
      ? Object.values(value).some(hasNaN)
      : Number.isNaN(value);
  if (hasNaN(answer)) throw inputError(refusalOf("input", "too-extreme"));
  return answer;
}

function describe(error: unknown, readings: Map<string, Reading>): Failure {
  if (!isInputError(error))
    return {
      ...refusalOf("input", "page-failed", {
        cause: String(error),
      }),
      trapped: true,
    };
  const entry = Number(/\.(\d+)$/.exec(error.field)?.[1]);
  const rows = Object.fromEntries(
    [...readings].map(([key, reading]) => [key, reading.rows[entry]]),
  );
  return {
    field: error.field,
    code: error.code,
    reason: error.reason,
    values: error.values,
    trapped: error.trapped,
    rows,
  };
}

/** Gives the function that takes requests. They are carried out in order, the first being `start`. */
export function startEngine(
  calculators: Calculator[],
  post: (response: Response) => void,
  onBroken: () => void,
): (request: Request) => void {
  let engine: Engine | undefined;
  let queue = Promise.resolve();
  let latest: Request | undefined;

  const handle = async (request: Request): Promise<void> => {
    if (request.type === "start") {
      engine = new Engine(await instantiate(request.module), calculators);
      post({ type: "ready" });
    } else if (request.type === "file") {
      engine?.tables.add(request.file, request.data);
    } else if (request.type === "forget") {
      engine?.tables.forget(request.file);
    } else if (request.type !== "cancel") {
      await yieldToBrowser();
      await engine?.carryOut(
        request,
        (outcome) => post({ ...outcome, id: request.id }),
        () => latest !== request,
      );
    }
  };

  return (request) => {
    if (request.type === "run" || request.type === "try" || request.type === "cancel")
      latest = request;
    queue = queue.then(() => handle(request)).catch(onBroken);
  };
}
