// What a host page may rely on. The build ships this file as the types of `tarifwerk/element`.

export type CalculatorName =
  "excess" | "payback" | "refund" | "credibility" | "classes" | "interruption";

/** A string is taken as typed, a number is in the units of the functions, and a table is CSV text. */
export type InputValue = string | number | boolean | null | readonly (string | number)[];

/** Starting values by the key of their field, bare or under the name of their calculator. */
export type StartingInputs = Record<string, InputValue | Record<string, InputValue>>;

/** The `detail` of the event `tarifwerk-result`. */
export interface ResultDetail {
  calculator: CalculatorName;
  /** Each field as it is typed, without the tables. */
  inputs: Record<string, string>;
  /** The main figures by name. One that does not apply is absent. */
  result: Record<string, number>;
  summary: string;
  warnings: {
    code: string;
    message: string;
    field?: string;
    values?: Record<string, number | string>;
  }[];
}

/** `<tarifwerk-app>`. Each property is an attribute too. */
export interface TarifwerkApp extends HTMLElement {
  /** Shows this calculator alone. */
  calculator?: CalculatorName;
  theme?: "light" | "dark" | "auto";
  /** `en`, `ch`, `de`, `fr`, or a language tag. */
  numberFormat?: string;
  /** A label. Nothing is converted. */
  currency?: string;
  inputs?: string | StartingInputs;
  /** The name under which its work is kept through a reload, or `off`. Without it, the page's path and query. */
  storageKey?: string;
  /** Whether the element is the whole page, and so may use its address and its printer. */
  standalone?: boolean;
}

declare global {
  interface HTMLElementTagNameMap {
    "tarifwerk-app": TarifwerkApp;
  }
  /** The event bubbles, so any element, the document and the window can hear it. */
  interface GlobalEventHandlersEventMap {
    "tarifwerk-result": CustomEvent<ResultDetail>;
  }
}
