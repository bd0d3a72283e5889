// One user's work in one element: its parts, wired together.

import { calculators } from "../calculators/index.ts";
import type { Core } from "../core/instance.ts";
import type { Workspace } from "../core/types.ts";
import type { Answer } from "../shared/calculator.ts";
import { Intake } from "../shared/data/intake.ts";
import { Calculation } from "../shared/engine/calculation.ts";
import type { EngineClient } from "../shared/engine/client.ts";
import { Notices } from "../shared/workspace/notices.ts";
import { Store } from "../shared/workspace/store.ts";

export interface Session {
  store: Store;
  calculation: Calculation;
  intake: Intake;
}

export interface SessionEvents {
  /** Something on screen is out of date. */
  changed(): void;
  /** The workspace has changed. */
  edited(): void;
  saved(): void;
  answered(answer: Answer): void;
}

export function startSession(
  core: Core,
  engine: EngineClient,
  workspace: Workspace,
  events: SessionEvents,
): Session {
  const store = new Store(core, calculators, workspace, new Notices(events.changed), {
    edited(change) {
      if (change === "inputs") calculation.refresh();
      else calculation.readForm();
      events.edited();
      events.changed();
    },
    saved() {
      events.saved();
      events.changed();
    },
  });
  const calculation = new Calculation(engine, store, events);
  return { store, calculation, intake: new Intake(store, calculation, events.changed) };
}
