// A chart as a picture that stands on its own, with the title and legend that are HTML on the page.

import type { Core } from "../../core/instance.ts";
import type { Chart, Look, Series } from "../../core/types.ts";
import { named, paint } from "./chart-view.ts";

const PLOT: [number, number] = [760, 400];
const MARGIN = 20;
const HEAD = 68;

function drawKey(
  context: CanvasRenderingContext2D,
  { mark }: Series,
  left: number,
  middle: number,
): void {
  if (mark === "dots" || mark === "spot") {
    context.beginPath();
    context.arc(left + 8, middle, 4, 0, 2 * Math.PI);
    context.fill();
  } else if (mark === "dashes") {
    for (const offset of [0, 10]) context.fillRect(left + offset, middle - 1, 6, 2);
  } else {
    const height = mark === "bars" ? 10 : 2;
    context.fillRect(left, middle - height / 2, 16, height);
  }
}

export async function chartImage(core: Core, chart: Chart, look: Look): Promise<Blob | null> {
  const [plot, picture] = [document.createElement("canvas"), document.createElement("canvas")];
  paint(core, plot, chart, look, PLOT);
  picture.width = (PLOT[0] + 2 * MARGIN) * look.pixelRatio;
  picture.height = (PLOT[1] + HEAD + MARGIN) * look.pixelRatio;
  const context = picture.getContext("2d");
  if (!context) return null;

  context.fillStyle = `rgb(${look.background})`;
  context.fillRect(0, 0, picture.width, picture.height);
  context.scale(look.pixelRatio, look.pixelRatio);
  context.drawImage(plot, MARGIN, HEAD, ...PLOT);
  context.textBaseline = "middle";
  context.fillStyle = `rgb(${look.ink})`;
  context.font = `600 16px ${look.font}`;
  context.fillText(chart.title, MARGIN, 26, PLOT[0]);
  context.font = `12px ${look.font}`;
  let left = MARGIN;
  for (const series of named(chart)) {
    context.fillStyle = `rgb(${look.palette[series.colour]})`;
    drawKey(context, series, left, 52);
    context.fillStyle = `rgb(${look.ink})`;
    context.fillText(series.name, left + 22, 52);
    left += 40 + context.measureText(series.name).width;
  }
  return new Promise((resolve) => picture.toBlob(resolve, "image/png"));
}
