// The one line in which the page tells of what it did, or could not do.

import { say } from "../format.ts";

export interface Notice {
  text: string;
  fault?: boolean;
  /** The calculator that it is about, if only one. */
  calculator?: string;
  action?: { label: string; run(): void };
}

export class Notices {
  current: Notice | undefined;

  constructor(private readonly onChange: () => void) {}

  tell(notice: Notice | undefined): void {
    this.current = notice;
    this.onChange();
  }

  /** `reason` is a sentence. */
  refuse(fileName: string, reason: string): void {
    this.tell({ text: say("data.refused", { file: fileName, reason }), fault: true });
  }
}
