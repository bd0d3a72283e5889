// What carries work across a reload: the tab's store, the link in the address, and the warning on leaving.

import type { Core } from "../core/instance.ts";
import { followLink, toFragment } from "../workspace/link.ts";
import { TabStore } from "../workspace/tab-store.ts";
import type { Session } from "./session.ts";

interface Owner {
  standalone?: boolean;
  theme?: string;
}

export class Continuity {
  private readonly store: TabStore;
  private session: Session | undefined;
  /** The fragment that the address had when it last matched the workspace. */
  private link = "";
  private linking = false;

  /** `origin` is which element it is, and what the host started it with. If that changes, the old work is not its own. */
  constructor(
    private readonly owner: Owner,
    origin: unknown,
  ) {
    const key = `tarifwerk ${JSON.stringify([location.pathname.replace(/index\.html$/, ""), origin])}`;
    this.store = new TabStore(key, () =>
      this.session?.tell({
        text: "This browser has no room to keep your data through a reload. Save your work first.",
        fault: true,
      }),
    );
  }

  restore(core: Core): ReturnType<TabStore["restore"]> {
    return this.store.restore(core);
  }

  /** `link` is the fragment that the restored work already took in. */
  begin(session: Session, link: string): void {
    this.session = session;
    this.link = link;
    this.follow();
  }

  listen(signal: AbortSignal): void {
    addEventListener("pagehide", () => this.store.flush(), { signal });
    addEventListener("hashchange", () => this.follow(), { signal });
    addEventListener("beforeunload", (event) => this.session?.unsaved && event.preventDefault(), {
      signal,
    });
    signal.addEventListener("abort", () => this.store.flush());
  }

  private follow(): void {
    if (!this.owner.standalone || !this.session || location.hash === this.link) return;
    this.link = location.hash;
    this.linking = true;
    followLink(this.session, location.hash);
    this.linking = false;
  }

  /** Puts the parameters in the address, and gives it. */
  makeLink(session: Session): string {
    history.replaceState(history.state, "", toFragment(session));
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
    const { session, link } = this;
    if (session)
      this.store.keep({
        workspace: session.workspace,
        unsaved: session.unsaved,
        theme: this.owner.theme,
        link,
      });
  }
}
