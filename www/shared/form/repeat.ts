// Groups of fields that the user can add and remove: the layers of a tower, the perils of a site.

import type { Action, Texts } from "./spec.ts";

export class Repeat {
  /** The first group's keys are the bare names, and later ones are like `layer2.limit`.
   * The number of groups is held under the plural. */
  constructor(
    private readonly noun: string,
    private readonly defaults: Texts,
    readonly most: number,
  ) {}

  places(texts: Texts): number[] {
    const count = Math.min(Math.max(Math.trunc(Number(texts[`${this.noun}s`])) || 1, 1), this.most);
    return Array.from({ length: count }, (_, place) => place);
  }

  key(place: number, name: string): string {
    return place === 0 ? name : `${this.noun}${place + 1}.${name}`;
  }

  /** The keys and texts of one group, with the default for each that is not given. */
  group(place: number, given: Record<string, string | undefined>): Texts {
    const entries = Object.entries(this.defaults).map(([name, fallback]) => [
      this.key(place, name),
      given[name] ?? fallback,
    ]);
    return Object.fromEntries(entries);
  }

  /** "Remove" for any group but the only one, and "Add" after the last. */
  buttons(texts: Texts, place: number, next: Texts): Action[] {
    return Object.values(this.actions(texts, place, next)).filter((action) => action !== undefined);
  }

  actions(texts: Texts, place: number, next: Texts): Record<"add" | "remove", Action | undefined> {
    const count = this.places(texts).length;
    const moved = this.places(texts)
      .slice(place)
      .map((to) =>
        this.group(
          to,
          Object.fromEntries(
            Object.keys(this.defaults).map((name) => [name, texts[this.key(to + 1, name)]]),
          ),
        ),
      );
    const [first = ""] = Object.keys(this.defaults);
    const remove = {
      undoMessage: `Removed ${this.noun} ${place + 1}.`,
      focus: this.key(Math.min(place, count - 2), first),
      label: `Remove this ${this.noun}`,
      texts: Object.assign({ [`${this.noun}s`]: String(count - 1), shown: "1" }, ...moved),
    };
    const add = {
      focus: this.key(count, first),
      label: `Add a ${this.noun}`,
      texts: { [`${this.noun}s`]: String(count + 1), ...this.group(count, next) },
    };
    return {
      add: place === count - 1 && count < this.most ? add : undefined,
      remove: count > 1 ? remove : undefined,
    };
  }
}
