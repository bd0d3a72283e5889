// What carries work across a reload: the tab's store, the link in the address, and the warning on leaving.

import type { Core } from "../core/instance.ts";
import type { FormModel } from "../shared/form/model.ts";
import { say } from "../shared/format.ts";
import type { Store } from "../shared/workspace/store.ts";
import { followLink, toFragment } from "./link.ts";
import { KEY_PREFIX, TabStore } from "./tab-store.ts";

interface Owner {
  standalone?: boolean;
  storageKey?: string;
  theme?: string;
}

export class ReloadKeeper {
  /** The tab's store. There is none where the host has turned keeping off. */
  private readonly tab: TabStore | undefined;
  private store: Store | undefined;
  /** The fragment that the address had when it last matched the workspace. */
  private link = "";
  private linking = false;

  /** `name` is which element it is, and `origin` what the host started it with. If that changes, the old work is not its own. */
  constructor(
    private readonly owner: Owner,
    name: unknown,
    origin: unknown[],
  ) {
    if (owner.storageKey === "off") return;
    const page = location.pathname.replace(/index\.html$/, "") + location.search;
    const key =
      KEY_PREFIX +
      JSON.stringify(owner.storageKey ? [owner.storageKey, origin] : [page, [name, ...origin]]);
    this.tab = new TabStore(key, () =>
      this.store?.notices.tell({
        text: say("app.noRoom"),
        fault: true,
      }),
    );
  }

  async restore(core: Core): ReturnType<TabStore["restore"]> {
    return this.tab?.restore(core);
  }

  forget(): Promise<void> {
    return (this.tab ?? new TabStore("", () => undefined)).forget();
  }

  /** `link` is the fragment that the restored work already took in. */
  begin(store: Store, link: string): void {
    this.store = store;
    this.link = link;
    this.follow();
  }

  listen(signal: AbortSignal): void {
    addEventListener("pagehide", () => this.tab?.flush(), { signal });
    addEventListener("hashchange", () => this.follow(), { signal });
    addEventListener("beforeunload", (event) => this.store?.unsaved && event.preventDefault(), {
      signal,
    });
    signal.addEventListener("abort", () => this.tab?.close());
  }

  private follow(): void {
    if (!this.owner.standalone || !this.store || location.hash === this.link) return;
    this.link = location.hash;
    this.linking = true;
    followLink(this.store, location.hash);
    this.linking = false;
  }

  /** Puts the parameters in the address, and gives it. */
  makeLink(store: Store, form: FormModel): string {
    history.replaceState(history.state, "", toFragment(store, form));
    this.link = location.hash;
    this.keep();
    return location.href;
  }

  edited(): void {
    // An address that no longer matches the inputs must not be passed on.
    if (this.link && !this.linking) {
      history.replaceState(history.state, "", location.href.split("#")[0]);
      this.link = "";
    }
    this.keep();
  }

  keep(): void {
    const { store, link } = this;
    if (store)
      this.tab?.keep({
        workspace: store.workspace,
        unsaved: store.unsaved,
        theme: this.owner.theme,
        link,
      });
  }
}
