// <tarifwerk-app>: starts a session, follows the host's attributes, and lays out the page.

import {
  html,
  LitElement,
  nothing,
  type PropertyValues,
  type TemplateResult,
  unsafeCSS,
} from "lit";
import { keyed } from "lit/directives/keyed.js";
import { calculators } from "../calculators/index.ts";
import { compile } from "../core/compile.ts";
import { type Core, instantiate } from "../core/instance.ts";
import type { Workspace } from "../core/types.ts";
import { previewDialog } from "../shared/data/preview.ts";
import { reviewDialog } from "../shared/data/review.ts";
import { tableField } from "../shared/data/table-field.ts";
import { EngineClient } from "../shared/engine/client.ts";
import { type FormActions, formView } from "../shared/form/view.ts";
import { say } from "../shared/format.ts";
import { paragraph } from "../shared/messages/index.ts";
import { fillNote, type NoteSource, printInFrame } from "../shared/report/note.ts";
import { type AnswerContext, answerView, headlineButton } from "./answer-view.ts";
import { pinControls } from "./compare-view.ts";
import { drag, paste, type Receiver } from "./drop-and-paste.ts";
import { examplesView } from "./examples.ts";
import { forgetDialog, header, licencesDialog, settingsDialog } from "./header.ts";
import {
  chosenCalculator,
  HostError,
  numberFormatOf,
  resultEvent,
  startingWorkspace,
  withBase,
} from "./host.ts";
import { noticeView } from "./notice-view.ts";
import { ReloadKeeper } from "./reload-keeper.ts";
import { openWorkspace } from "./saved-file.ts";
import { type Session, startSession } from "./session.ts";
import { noteDialog, toolbar } from "./toolbar.ts";

/** Elements without an id are told apart by the order of their making. They may finish starting in any order. */
let made = 0;

export class AppElement extends LitElement {
  static override styles = unsafeCSS(STYLES);
  static override properties = {
    calculator: {},
    theme: { reflect: true },
    numberFormat: { attribute: "number-format" },
    currency: {},
    inputs: {},
    standalone: { type: Boolean },
    storageKey: { attribute: "storage-key" },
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
  /** Whether the element is the whole page, and so may use its address and its printer. */
  declare standalone?: boolean;
  declare storageKey?: string;

  private dialog: "settings" | "licences" | "note" | "forget" | undefined;
  private dragging = false;
  /** Why there is no calculator on screen. */
  private obstacle: string | undefined;
  private readonly engine = new EngineClient(calculators, () =>
    this.session?.calculation.reportRestart(),
  );
  private session: Session | undefined;
  private keeper: ReloadKeeper | undefined;
  private readonly ordinal = made++;
  private starting = false;
  /** Counts the changes of the system's theme and of the screen's pixel ratio. */
  private screens = 0;
  private listeners = new AbortController();

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.session) this.resume(this.session);
    else void this.start();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listeners.abort();
    (this.session?.calculation ?? this.engine).stop();
  }

  private async start(): Promise<void> {
    if (this.starting) return;
    this.starting = true;
    const module = compile();
    const core = await this.engine
      .start(module)
      .then(async () => instantiate(await module))
      .catch(() => undefined);
    try {
      if (core) await this.open(core);
      else
        this.obstacle =
          typeof DecompressionStream === "undefined" ? say("app.tooOld") : say("app.blocked");
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      this.obstacle = error.message;
    } finally {
      this.starting = false;
      if (!this.session) this.engine.stop();
    }
  }

  private async open(core: Core): Promise<void> {
    this.keeper ??= new ReloadKeeper(this, this.id || this.ordinal, [
      this.calculator,
      this.numberFormat,
      this.currency,
      this.inputs,
    ]);
    const { keeper } = this;
    const kept = await keeper.restore(core);
    const session: Session = startSession(
      core,
      this.engine,
      kept?.workspace ?? this.firstWorkspace(core),
      {
        changed: () => this.requestUpdate(),
        edited: () => keeper.edited(),
        saved: () => keeper.keep(),
        answered: (answer) =>
          this.dispatchEvent(resultEvent(store.calculator, calculation.form, answer)),
      },
    );
    const { store, calculation } = session;
    if (!kept?.unsaved) store.markSaved();
    if (kept?.lost.length)
      store.notices.tell({
        text: say("app.lostInReload", { files: kept.lost }),
        fault: true,
      });
    this.theme ??= kept?.theme;
    this.session = session;
    this.obstacle = undefined;
    keeper.begin(store, kept?.link ?? "");
    if (this.isConnected) this.resume(session);
  }

  private firstWorkspace(core: Core): Workspace {
    return withBase(core, startingWorkspace(core, this), this.calculator);
  }

  private receiver({ store, intake }: Session): Receiver {
    return {
      takeFile: (file, table) =>
        void (/\.json$/i.test(file.name)
          ? openWorkspace(store, file, this.calculator)
          : intake.takeFile(file, table)),
      takeCells: (text, table) => intake.takeCells(text, table),
    };
  }

  private noteSource({ store, calculation }: Session): NoteSource {
    const answer = calculation.current ? calculation.answer : undefined;
    return { core: store.core, calculator: store.calculator, form: calculation.form, answer };
  }

  private resume(session: Session): void {
    const { store, calculation } = session;
    const receiver = this.receiver(session);
    this.listeners = new AbortController();
    const { signal } = this.listeners;
    // Alone on its page, it also takes what lands beside it.
    const area: EventTarget = this.standalone ? document : this;
    area.addEventListener("paste", (event) => paste(receiver, event as ClipboardEvent), { signal });
    const dragged = (event: Event) => {
      this.dragging = drag(receiver, event as DragEvent);
    };
    for (const type of ["dragover", "dragleave", "drop"])
      area.addEventListener(type, dragged, { signal });
    const prepareNote = () => {
      const note = this.renderRoot.querySelector<HTMLElement>(".note");
      if (note) fillNote(note, this.noteSource(session));
    };
    addEventListener("beforeprint", prepareNote, { signal });
    matchMedia("print").addEventListener("change", ({ matches }) => matches && prepareNote(), {
      signal,
    });
    const offerReload = () =>
      store.notices.tell({
        text: say("app.newVersion"),
        action: { label: "Reload", run: () => location.reload() },
      });
    this.addEventListener("tarifwerk-update", offerReload, { signal });
    this.keeper?.listen(signal);
    this.watchScreen(signal);
    calculation.refresh();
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

  /** Leaves the work in hand where it was kept, and starts on what the element's attributes now name. */
  private restart(): void {
    this.listeners.abort();
    this.session?.calculation.stop();
    [this.session, this.keeper, this.dialog] = [undefined, undefined, undefined];
    this.requestUpdate();
    if (this.isConnected) void this.start();
  }

  private async forget({ store }: Session): Promise<void> {
    await this.keeper?.forget();
    if (this.standalone) history.replaceState(history.state, "", location.href.split("#")[0]);
    store.replace({ ...this.firstWorkspace(store.core), active: store.workspace.active });
    store.notices.tell({ text: say("app.forgotten") });
    this.renderRoot.querySelector("dialog")?.close();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("storageKey") && this.session) {
      this.restart();
      return;
    }
    const store = this.session?.store;
    if (changed.has("theme")) this.keeper?.keep();
    if (!["calculator", "numberFormat", "currency", "inputs"].some((name) => changed.has(name)))
      return;
    if (!store) {
      if (this.isConnected) void this.start();
      return;
    }
    try {
      chosenCalculator(this.calculator);
      if (changed.has("numberFormat"))
        store.configure({ numberFormat: numberFormatOf(this.numberFormat) });
      if (changed.has("currency")) {
        store.configure({ currency: this.currency ?? "" });
        store.relabel(this.currency ?? "");
      }
      const { settings, calculators } = store.workspace;
      const anew = changed.has("inputs") || this.obstacle;
      const given = anew
        ? startingWorkspace(store.core, {
            ...settings,
            calculator: this.calculator,
            inputs: this.inputs,
          }).calculators
        : {};
      const workspace = { ...store.workspace, calculators: { ...calculators, ...given } };
      store.replace(withBase(store.core, workspace, this.calculator));
      this.obstacle = undefined;
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      this.obstacle = error.message;
    }
    if (this.obstacle || !this.isConnected) this.session?.calculation.stop();
  }

  /** A button that goes with its own effect must not drop the keyboard back to the page's start. */
  protected override update(changed: PropertyValues): void {
    const focused = this.shadowRoot?.activeElement;
    super.update(changed);
    const store = this.session?.store;
    if (store?.focusNext) this.reveal(store.focusNext);
    else if (focused && !focused.isConnected && !this.shadowRoot?.activeElement) {
      const near = this.renderRoot.querySelector<HTMLElement>("dialog[open] button, .panes");
      near?.focus({ preventScroll: true });
    }
    if (store) store.focusNext = undefined;
  }

  private reveal(key: string): void {
    const field = this.renderRoot.querySelector(`[data-key="${CSS.escape(key)}"]`);
    for (let fold = field?.closest("details"); fold; fold = fold.parentElement?.closest("details"))
      fold.open = true;
    field?.querySelector<HTMLElement>("input, select")?.focus();
  }

  private show(dialog: AppElement["dialog"]): () => void {
    return () => {
      this.dialog = dialog;
    };
  }

  private dialogView(session: Session): TemplateResult | typeof nothing {
    const { store, calculation, intake } = session;
    const close = this.show(undefined);
    const setTheme = (theme: string) => {
      this.theme = theme;
    };
    const printNote = () => {
      this.renderRoot.querySelector("dialog")?.close();
      if (this.standalone) print();
      else printInFrame(this.renderRoot, this.noteSource(session));
    };
    switch (this.dialog) {
      case "settings":
        return settingsDialog(store, { theme: this.theme ?? "auto", setTheme }, close);
      case "licences":
        return licencesDialog(close);
      case "forget":
        return forgetDialog(() => void this.forget(session), close);
      case "note":
        return noteDialog(store, printNote, close);
      default:
        return (intake.reviewed ? reviewDialog : previewDialog)(calculation.form, intake);
    }
  }

  private panes({ store, calculation, intake }: Session): TemplateResult {
    const { form } = calculation;
    const actions: FormActions = {
      type: (key, text, start) => store.type(key, text, start),
      apply: (action) => store.apply(action),
      absorb: (key, text) => store.absorb(key, text),
      tableView: (field, inner) =>
        tableField(form, intake, field, inner, (key) => this.reveal(key)),
    };
    const context: AnswerContext = {
      core: store.core,
      calculator: store.calculator,
      look: `${this.theme} ${this.screens}`,
      alone: Boolean(this.calculator),
      reveal: (key) => this.reveal(key),
      apply: actions.apply,
      pinControls: () => pinControls(store, calculation),
    };
    return html`<div class="panes" tabindex="-1">
      ${headlineButton(calculation)}
      <form class="inputs" aria-label="Inputs" @submit=${(event: Event) => event.preventDefault()}>
        <h2 class="unseen">Inputs</h2>
        ${examplesView(store)}
        ${formView(form, actions)}
      </form>
      ${answerView(calculation, context)}
    </div>`;
  }

  protected override render(): TemplateResult {
    const { session, obstacle, standalone, keeper } = this;
    if (obstacle)
      return html`<div class="app"><p class="card obstacle" role="alert">${paragraph(say("app.cannotStart"), obstacle)}</p></div>`;
    if (!session)
      return html`<div class="app"><p class="starting" role="status">Starting…</p></div>`;
    const { store, calculation } = session;
    const { calculator } = store;
    const tools = {
      open: this.receiver(session).takeFile,
      makeLink: standalone && keeper ? () => keeper.makeLink(store, calculation.form) : undefined,
      openNote: this.show("note"),
    };
    return html`<div class="app ${this.dragging ? "dragging" : ""}" lang="en" tabindex="-1" role=${standalone ? "main" : "group"} aria-label="Tarifwerk">
        ${header(store, Boolean(this.calculator), this.show("settings"))}
        <div class="title">
          <div>
            <h2 aria-level=${standalone ? 1 : nothing}>${calculator.title}</h2>
            <p>${calculator.question}</p>
          </div>
          ${toolbar(store, calculation, tools)}
        </div>
        ${noticeView(store.notices, calculator.id)}
        ${keyed(calculator.id, this.panes(session))}
        <p class="foot">
          ${say("app.foot", { version: VERSION })}
          <button type="button" class="link" @click=${this.show("licences")}>Licences</button>
          <button type="button" class="link" @click=${this.show("forget")}>Forget everything</button>
        </p>
        ${this.dialogView(session)}
      </div>
      <div class="note" lang="en"></div>`;
  }
}
