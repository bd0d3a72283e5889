// Groups of fields that the user can add and remove: the layers of a tower, the perils of a site.

import { say } from "../format.ts";
import type { Action, KeyOf, Texts } from "./spec.ts";

/** The keys of a field in every group. */
export type Repeated<Noun extends string, Name extends string> = Name | `${Noun}${number}.${Name}`;

/** `T` is the texts of the form, and `Name` the fields of one group. Their keys are put together here, hence the casts. */
export class Repeat<T, Noun extends "layer" | "peril", Name extends KeyOf<T>> {
  /** The first group's keys are the bare names, and later ones are like `layer2.limit`.
   * The number of groups is held under the plural. */
  constructor(
    private readonly noun: Noun,
    private readonly defaults: Record<Name, string>,
    readonly most: number,
  ) {}

  places(texts: T): number[] {
    const count = Math.min(
      Math.max(Math.trunc(Number((texts as Texts)[`${this.noun}s`])) || 1, 1),
      this.most,
    );
    return Array.from({ length: count }, (_, place) => place);
  }

  key<Own extends Name>(place: number, name: Own): Repeated<Noun, Own> {
    return place === 0 ? name : `${this.noun}${place + 1}.${name}`;
  }

  /** The keys and texts of one group, with the default for each that is not given. */
  group(place: number, given: { [Own in Name]?: string }): T {
    return Object.fromEntries(
      this.names.map((name) => [this.key(place, name), given[name] ?? this.defaults[name]]),
    ) as T;
  }

  private get names(): Name[] {
    return Object.keys(this.defaults) as Name[];
  }

  /** "Remove" for any group but the only one, and "Add" after the last. */
  buttons(texts: T, place: number, next: { [Own in Name]?: string }): Action<T, never>[] {
    return Object.values(this.actions(texts, place, next)).filter((action) => action !== undefined);
  }

  actions(
    texts: T,
    place: number,
    next: { [Own in Name]?: string },
  ): Record<"add" | "remove", Action<T, never> | undefined> {
    const count = this.places(texts).length;
    const moved = this.places(texts)
      .slice(place)
      .map((to) =>
        this.group(
          to,
          Object.fromEntries(
            this.names.map((name) => [name, (texts as Texts)[this.key(to + 1, name)]]),
          ) as Record<Name, string>,
        ),
      );
    const noun: "layer" | "peril" = this.noun;
    const firstOf = (group: number) => this.key(group, this.names[0] as Name) as KeyOf<T>;
    const remove = {
      undoMessage: say(`form.${noun}.removed`, { number: place + 1 }),
      focus: firstOf(Math.min(place, count - 2)),
      label: say(`form.${noun}.remove`),
      texts: Object.assign({ [`${this.noun}s`]: String(count - 1), shown: "1" }, ...moved),
    };
    const add = {
      focus: firstOf(count),
      label: say(`form.${noun}.add`),
      texts: { [`${this.noun}s`]: String(count + 1), ...this.group(count, next) },
    };
    return {
      add: place === count - 1 && count < this.most ? add : undefined,
      remove: count > 1 ? remove : undefined,
    };
  }
}
