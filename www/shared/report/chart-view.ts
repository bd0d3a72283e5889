// What the screen and the printed note share of a chart: its drawing, its legend and its numbers.

import { html, type TemplateResult } from "lit";
import type { Core } from "../../core/instance.ts";
import type { Chart, Frame, Look, ReportTable, Series } from "../../core/types.ts";
import type { Formatter } from "../format.ts";
import { say } from "../format.ts";

type Rgb = [number, number, number];

const PALETTE_SIZE = 5;
const resolved = new Map<string, Rgb>();

/** Any CSS colour as red, green and blue, by painting a pixel with it. */
function rgb(colour: string): Rgb {
  const plain = /^rgb\((\d+), (\d+), (\d+)\)$/.exec(colour);
  if (plain) return plain.slice(1).map(Number) as Rgb;
  const context = resolved.has(colour) ? null : document.createElement("canvas").getContext("2d");
  if (context) {
    context.fillStyle = colour;
    context.fillRect(0, 0, 1, 1);
    resolved.set(colour, [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)] as Rgb);
  }
  return resolved.get(colour) ?? [0, 0, 0];
}

/** Unseen elements from which `lookOf` learns the colours that the styles and the host have chosen. */
export function swatches(): TemplateResult {
  const series = Array.from(
    { length: PALETTE_SIZE },
    (_, place) => html`<i class="colour-${place}"></i>`,
  );
  return html`<span class="swatches" hidden><i class="paper"></i><i class="ink"></i><i class="grid"></i>${series}</span>`;
}

export function lookOf(holder: ParentNode, format: Formatter, pixelRatio: number): Look {
  const styles = [...holder.querySelectorAll(".swatches i")]
    .slice(0, 3 + PALETTE_SIZE)
    .map((swatch) => getComputedStyle(swatch));
  const [background = [255, 255, 255], ink = [0, 0, 0], grid = ink, ...palette] = styles.map(
    (style) => rgb(style.color),
  );
  return {
    pixelRatio,
    font: styles[0]?.fontFamily || "sans-serif",
    background,
    ink,
    grid,
    palette,
    decimal: format.decimal,
    group: format.group,
  };
}

/** Draws at a size in CSS pixels, with a backing store as fine as the look's pixel ratio. */
export function paint(
  core: Core,
  canvas: HTMLCanvasElement,
  chart: Chart,
  look: Look,
  [width, height]: [number, number],
): Frame {
  canvas.width = Math.round(width * look.pixelRatio);
  canvas.height = Math.round(height * look.pixelRatio);
  const context = canvas.getContext("2d");
  if (context) context.lineJoin = "round";
  return core.drawChart({ chart, look }, canvas);
}

/** A series without a name is part of the one before it, as the far side of a band is. */
export function named(chart: Chart): Series[] {
  return chart.series.filter((series) => series.name !== "");
}

export function nameOf(chart: Chart, series: Series): string {
  return (
    chart.series
      .slice(0, chart.series.indexOf(series) + 1)
      .findLast((earlier) => earlier.name !== "")?.name ?? ""
  );
}

export function legend(chart: Chart): TemplateResult {
  const entry = ({ name, mark, colour }: Series) =>
    html`<li><i class="key ${mark} colour-${colour}"></i>${name}</li>`;
  return html`<ul class="legend">${named(chart).map(entry)}</ul>`;
}

export function numbersOf(chart: Chart): ReportTable {
  const rows = (series: Series) => {
    const name = nameOf(chart, series);
    return series.points.map(([x, y]) => [
      name,
      { value: x, format: chart.x.format },
      chart.y.labels?.[y - 1] ?? { value: y, format: chart.y.format },
    ]);
  };
  return {
    title: say("report.chart.numbersTitle", { title: chart.title }),
    columns: ["Series", chart.x.title, chart.y.title || "Row"],
    rows: chart.series.flatMap(rows),
  };
}
