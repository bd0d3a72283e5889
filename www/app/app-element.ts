// <tarifwerk-app>: starts a session, lays out the page, and takes what is dropped or pasted on it.

import {
  html,
  LitElement,
  nothing,
  type PropertyValues,
  type TemplateResult,
  unsafeCSS,
} from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Example } from "../calculator.ts";
import { compile } from "../core/compile.ts";
import { instantiate } from "../core/instance.ts";
import { takeCells, takeFile } from "../data/intake.ts";
import { previewDialog } from "../data/preview.ts";
import { formView } from "../form/view.ts";
import { exampleSheet } from "../workspace/worksheet.ts";
import { answerView } from "./answer-view.ts";
import { header, licencesDialog, settingsDialog } from "./header.ts";
import {
  chosenCalculator,
  HostError,
  numberFormatOf,
  resultEvent,
  startingWorkspace,
} from "./host.ts";
import { Session } from "./session.ts";

const BLOCKED =
  "This browser is not allowed to run WebAssembly here. An administrator must add 'wasm-unsafe-eval' to script-src in the " +
  "page's Content-Security-Policy or, if a browser policy turns off WebAssembly or its JIT compiler, exempt this page.";

export class AppElement extends LitElement {
  static override styles = unsafeCSS(STYLES);
  static override properties = {
    calculator: {},
    theme: { reflect: true },
    numberFormat: { attribute: "number-format" },
    currency: {},
    inputs: {},
    standalone: { type: Boolean },
    dialog: { state: true },
    dragging: { state: true },
    obstacle: { state: true },
  };
  /** Shows this calculator alone. */
  declare calculator?: string;
  declare theme?: string;
  declare numberFormat?: string;
  declare currency?: string;
  declare inputs?: string | object;
  /** Whether the element is the whole page, and so may use its address, title and printer. */
  declare standalone?: boolean;

  private dialog: "settings" | "licences" | undefined;
  private dragging = false;
  /** Why there is no calculator on screen. */
  private obstacle: string | undefined;
  private session: Session | undefined;
  private starting = false;
  /** Counts the changes of the system's theme and of the screen's pixel ratio. */
  private screens = 0;
  private listeners = new AbortController();

  override connectedCallback(): void {
    super.connectedCallback();
    this.listeners = new AbortController();
    const { signal } = this.listeners;
    // Alone on its page, it also takes what lands beside it.
    const area: EventTarget = this.standalone ? document : this;
    area.addEventListener("paste", (event) => this.paste(event as ClipboardEvent), { signal });
    for (const type of ["dragover", "dragleave", "drop"])
      area.addEventListener(type, (event) => this.drag(event as DragEvent), { signal });
    this.watchScreen(signal);
    if (this.session) this.session.refresh();
    else void this.start();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listeners.abort();
    this.session?.engine.stop();
  }

  private watchScreen(signal: AbortSignal): void {
    const watching = new AbortController();
    signal.addEventListener("abort", () => watching.abort(), { signal: watching.signal });
    const changed = () => {
      watching.abort();
      this.screens++;
      this.requestUpdate();
      this.watchScreen(signal);
    };
    for (const query of ["(prefers-color-scheme: dark)", `(resolution: ${devicePixelRatio}dppx)`]) {
      matchMedia(query).addEventListener("change", changed, { signal: watching.signal });
    }
  }

  private async start(): Promise<void> {
    if (this.starting) return;
    this.starting = true;
    try {
      const module = await compile();
      const core = await instantiate(module);
      const session: Session = new Session(core, module, startingWorkspace(core, this), {
        changed: () => this.requestUpdate(),
        edited: () => {},
        answered: (answer) => this.dispatchEvent(resultEvent(session, answer)),
      });
      this.session = session;
      this.obstacle = undefined;
      if (this.isConnected) session.refresh();
    } catch (error) {
      const outdated =
        typeof DecompressionStream === "undefined" ? "This browser is too old. " : "";
      this.obstacle = error instanceof HostError ? error.message : outdated || BLOCKED;
    } finally {
      this.starting = false;
    }
  }

  protected override willUpdate(changed: PropertyValues): void {
    const { session } = this;
    if (!["calculator", "numberFormat", "currency", "inputs"].some((name) => changed.has(name)))
      return;
    if (!session) return void (this.isConnected && this.start());
    try {
      const only = chosenCalculator(this.calculator);
      if (changed.has("numberFormat"))
        session.configure({ numberFormat: numberFormatOf(this.numberFormat) });
      if (changed.has("currency")) session.configure({ currency: this.currency ?? "" });
      const { settings, active, calculators } = session.workspace;
      const given =
        changed.has("inputs") || this.obstacle
          ? startingWorkspace(session.core, {
              ...settings,
              calculator: this.calculator,
              inputs: this.inputs,
            }).calculators
          : {};
      session.replace({
        ...session.workspace,
        active: only?.id ?? active,
        calculators: { ...calculators, ...given },
      });
      this.obstacle = undefined;
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      session.engine.stop();
      this.obstacle = error.message;
    }
  }

  /** The table field that an event happened on, if any. */
  private tableAt(event: Event): string | undefined {
    return event
      .composedPath()
      .map((node) => (node as HTMLElement).dataset?.table)
      .find(Boolean);
  }

  private paste(event: ClipboardEvent): void {
    const { session } = this;
    const [target] = event.composedPath();
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const file = event.clipboardData?.files[0];
    const isBlock = /\S.*[\r\n]+.*\S/.test(text);
    const isTyping =
      target instanceof HTMLTextAreaElement ||
      (target instanceof HTMLInputElement && target.type === "text" && !isBlock);
    if (
      !session ||
      event.defaultPrevented ||
      isTyping ||
      session.previewed ||
      this.dialog ||
      !(isBlock || (file && !text))
    )
      return;
    event.preventDefault();
    if (isBlock) takeCells(session, text, this.tableAt(event));
    else if (file) void takeFile(session, file, this.tableAt(event));
  }

  private drag(event: DragEvent): void {
    if (!this.session || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    this.dragging = event.type === "dragover";
    const file = event.type === "drop" ? event.dataTransfer.files[0] : undefined;
    if (file) void takeFile(this.session, file, this.tableAt(event));
  }

  private reveal(key: string): void {
    const field = this.renderRoot.querySelector(`[data-key="${CSS.escape(key)}"]`);
    field?.closest("details")?.setAttribute("open", "");
    field?.querySelector<HTMLElement>("input, select")?.focus();
  }

  private show(dialog: AppElement["dialog"]): () => void {
    return () => {
      this.dialog = dialog;
    };
  }

  protected override render(): TemplateResult {
    const { session, obstacle, standalone } = this;
    if (obstacle)
      return html`<div class="app"><p class="card obstacle" role="alert">Tarifwerk cannot start. ${obstacle}</p></div>`;
    if (!session)
      return html`<div class="app"><p class="starting" role="status">Starting…</p></div>`;

    const { calculator, notice } = session;
    const alone = Boolean(this.calculator);
    const theme = this.theme ?? "auto";
    const setTheme = (chosen: string) => {
      this.theme = chosen;
    };
    const load = (example: Example) =>
      session.change(
        calculator,
        exampleSheet(session.core, calculator, session.workspace.settings.numberFormat, example),
        "Loaded an example.",
      );
    return html`<div class="app ${this.dragging ? "dragging" : ""}" lang="en" tabindex="-1" role=${standalone ? "main" : "group"} aria-label="Tarifwerk">
      ${header(session, alone, this.show("settings"))}
      <div class="title">
        <div>
          <h2 aria-level=${standalone ? 1 : nothing}>${calculator.title}</h2>
          <p>${calculator.question}</p>
        </div>
      </div>
      <div class="notices" role="status">
        ${
          notice
            ? html`<div class="notice ${notice.fault ? "fault" : ""}">
                <span>${notice.text}</span>
                ${notice.action ? html`<button type="button" @click=${notice.action.run}>${notice.action.label}</button>` : nothing}
                <button type="button" class="quiet" @click=${() => session.tell(undefined)}>Dismiss</button>
              </div>`
            : nothing
        }
      </div>
      ${keyed(
        calculator.id,
        html`<div class="panes">
          <form class="inputs" aria-label="Inputs" @submit=${(event: Event) => event.preventDefault()}>
            <h2 class="unseen">Inputs</h2>
            <div class="examples">
              <span class="hint">${calculator.examples.length > 1 ? "Examples" : "Example"}</span>
              ${calculator.examples.map((example) => html`<button type="button" class="link" @click=${() => load(example)}>${example.label}</button>`)}
            </div>
            ${formView(session)}
          </form>
          ${answerView(session, { look: `${theme} ${this.screens}`, alone, reveal: (key) => this.reveal(key) })}
        </div>`,
      )}
      <p class="foot">
        Tarifwerk ${VERSION}. Everything is calculated in this browser, and nothing is sent anywhere.
        <button type="button" class="link" @click=${this.show("licences")}>Licences</button>
      </p>
      ${previewDialog(session)}
      ${this.dialog === "settings" ? settingsDialog(session, { theme, setTheme }, this.show(undefined)) : nothing}
      ${this.dialog === "licences" ? licencesDialog(this.show(undefined)) : nothing}
    </div>`;
  }
}
