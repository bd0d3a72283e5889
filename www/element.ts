// The entry of tarifwerk.js: defines <tarifwerk-app>.

import { AppElement } from "./app/app-element.ts";
import { ChartElement } from "./shared/report/chart-element.ts";
import { TableElement } from "./shared/report/table-element.ts";

// A page may well include the script twice.
if (!customElements.get("tarifwerk-app")) {
  customElements.define("tarifwerk-table", TableElement);
  customElements.define("tarifwerk-chart", ChartElement);
  customElements.define("tarifwerk-app", AppElement);
}
