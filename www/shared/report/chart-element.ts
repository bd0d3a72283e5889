// A chart on screen, with a readout that follows the pointer or the arrow keys.

import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import type { Core } from "../../core/instance.ts";
import type { Chart, Frame, Series, Span } from "../../core/types.ts";
import type { Texts } from "../form/spec.ts";
import type { Formatter } from "../format.ts";
import { say } from "../format.ts";
import { paragraph } from "../messages/index.ts";
import { download } from "../ui/hand-over.ts";
import { chartImage } from "./chart-image.ts";
import { legend, lookOf, nameOf, numbersOf, paint, swatches } from "./chart-view.ts";

interface Placed {
  series: Series;
  point: [number, number];
  left: number;
  top: number;
}

function toPixel({ values, pixels, log }: Span, value: number): number {
  const [at = 0, from = 0, to = 1] = [value, ...values].map((each) =>
    log ? Math.log(each) : each,
  );
  return pixels[0] + ((at - from) / (to - from)) * (pixels[1] - pixels[0]);
}

function toValue({ values: [from, to], pixels, log }: Span, pixel: number): number {
  const share = Math.min(1, Math.max(0, (pixel - pixels[0]) / (pixels[1] - pixels[0])));
  return log ? from * (to / from) ** share : from + share * (to - from);
}

export class ChartElement extends LitElement {
  static override properties = {
    chart: {},
    core: {},
    format: {},
    onPick: {},
    look: {},
    focused: { state: true },
    showsNumbers: { state: true },
  };
  declare chart: Chart;
  declare core: Core;
  declare format: Formatter;
  /** Sets the field that the chart names. */
  declare onPick: (texts: Texts) => void;
  /** Changes whenever the colours or the pixel ratio may have. */
  declare look: string;
  private focused: Placed | undefined = undefined;
  private showsNumbers = false;
  private frame: Frame | undefined;
  private size: [number, number] = [0, 0];
  private readonly observer = new ResizeObserver(([entry]) => {
    this.size = [entry?.contentRect.width ?? 0, entry?.contentRect.height ?? 0];
    // A chart below the screen does not hold up the first sight of the answer.
    if (this.frame || this.getBoundingClientRect().top < innerHeight) this.draw();
    else setTimeout(() => this.isConnected && this.draw(), 20);
  });

  protected override createRenderRoot(): this {
    return this;
  }

  private get canvas(): HTMLCanvasElement | null {
    return this.querySelector("canvas");
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.updateComplete.then(
      () => this.isConnected && this.canvas && this.observer.observe(this.canvas),
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.observer.disconnect();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("chart")) this.focused = undefined;
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has("chart") || changed.has("look")) this.draw();
    // Set through the CSSOM, as a strict policy forbids style attributes.
    const plot = this.querySelector<HTMLElement>(".plot");
    plot?.style.setProperty("--left", `${this.focused?.left ?? 0}px`);
    plot?.style.setProperty("--top", `${this.focused?.top ?? 0}px`);
  }

  private draw(): void {
    const { canvas, core, format, size } = this;
    if (!canvas || size[0] === 0) return;
    this.frame = paint(core, canvas, this.chart, lookOf(this, format, devicePixelRatio), size);
    this.classList.toggle("blank", !this.frame.drawn);
  }

  private placed(): Placed[] {
    const { frame } = this;
    if (!frame) return [];
    const place = (series: Series) =>
      series.points.map((point) => ({
        series,
        point,
        left: toPixel(frame.x, point[0]),
        top: toPixel(frame.y, point[1]),
      }));
    const inside = ({ left, top }: Placed) =>
      left >= frame.x.pixels[0] - 1 && top <= frame.y.pixels[0] + 1 && Number.isFinite(left + top);
    return this.chart.series.flatMap(place).filter(inside);
  }

  private hover({ offsetX, offsetY }: PointerEvent): void {
    const distance = ({ left, top }: Placed) => Math.hypot(left - offsetX, top - offsetY);
    this.focused = this.placed().reduce<Placed | undefined>(
      (best, next) => (best && distance(best) <= distance(next) ? best : next),
      undefined,
    );
  }

  private press(event: KeyboardEvent): void {
    const step = { ArrowRight: 1, ArrowLeft: -1, PageDown: 10, PageUp: -10 }[event.key];
    if (event.key === "Escape") this.focused = undefined;
    if (event.key === "Enter" && this.focused) this.pick(this.focused.point[0]);
    if (step === undefined) return;
    event.preventDefault();
    const all = this.placed().sort((a, b) => a.left - b.left);
    const at = all.findIndex(({ point }) => point === this.focused?.point);
    this.focused = all[Math.min(all.length - 1, Math.max(0, at + step))];
  }

  private pick(value: number): void {
    if (this.chart.sets) this.onPick({ [this.chart.sets]: this.format.exact(value, 3) });
  }

  private async save(): Promise<void> {
    const image = await chartImage(this.core, this.chart, lookOf(this, this.format, 2));
    if (image) download(image, `${this.chart.title}.png`);
  }

  private readout({ series, point: [x, y], left }: Placed): TemplateResult {
    const { chart, format } = this;
    return html`<i class="ring"></i>
      <div class="readout ${left > this.size[0] / 2 ? "at-left" : "at-right"}">
        <b>${nameOf(chart, series)}</b>
        <span>${chart.x.title}: ${format.as(x, chart.x.format)}</span>
        <span>${chart.y.labels?.[y - 1] ?? `${chart.y.title}: ${format.as(y, chart.y.format)}`}</span>
      </div>`;
  }

  protected override render(): TemplateResult {
    const { chart, showsNumbers } = this;
    const description = paragraph(
      say("report.chart.description", { y: chart.y.title || chart.title, x: chart.x.title }),
      say(chart.sets ? "report.chart.keysThatPick" : "report.chart.keys"),
    );
    const blur = () => {
      this.focused = undefined;
    };
    const toggle = () => {
      this.showsNumbers = !showsNumbers;
    };
    return html`
      <div class="card-head">
        <h3>${chart.title}</h3>
        <button type="button" class="quiet" aria-label=${say("report.chart.numbers", { title: chart.title })} aria-expanded=${showsNumbers} @click=${toggle}>Numbers</button>
        <button type="button" class="quiet" aria-label=${say("report.chart.image", { title: chart.title })} @click=${this.save}>PNG</button>
      </div>
      ${legend(chart)}${swatches()}
      <div class="plot">
        <canvas role="img" tabindex="0" class=${chart.sets ? "picks" : ""} aria-label=${description}
          @pointermove=${this.hover} @pointerleave=${blur} @blur=${blur} @keydown=${this.press}
          @click=${(event: MouseEvent) => this.frame?.drawn && this.pick(toValue(this.frame.x, event.offsetX))}></canvas>
        <p class="nothing">There is nothing finite to draw.</p>
        <div aria-live="polite">${this.focused ? this.readout(this.focused) : nothing}</div>
      </div>
      ${chart.note ? html`<p class="hint">${paragraph(chart.note, chart.sets && say("report.chart.click"))}</p>` : nothing}
      ${showsNumbers ? html`<tarifwerk-table .table=${numbersOf(chart)} .format=${this.format}></tarifwerk-table>` : nothing}`;
  }
}
