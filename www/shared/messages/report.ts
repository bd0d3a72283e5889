// The messages of tables, charts, the note and the workbook.

export const REPORT = {
  "report.audit.legend":
    "Blue cells may be changed, and the formulas follow. Grey ones were fitted or worked out by Tarifwerk, and stay as they are.",
  "report.changeIn": "Change in {figure}",
  "report.chart.click": "Click to set the threshold.",
  "report.chart.description": "Chart: {y} by {x}.",
  "report.chart.image": "PNG of {title}",
  "report.chart.keys": "Arrow keys read its points.",
  "report.chart.keysThatPick": "Arrow keys read its points, and Enter takes one.",
  "report.chart.numbers": "Numbers of {title}",
  "report.chart.numbersTitle": "Numbers of {title:quoted}",
  "report.furtherWarnings": "{count:count} {count:further warning/further warnings}",
  "report.note.firstRows": "These are the first {shown} of {all} rows. The workbook has them all.",
  "report.note.incomplete":
    "Some tables and charts were not ready. To have them all, print with the button “Pricing note”.",
  "report.note.noResult":
    "Tarifwerk has no result for the present inputs, so there is no note to print.",
  "report.prepared": "{date} with Tarifwerk {version}, {calculator}",
  "report.table.copy": "Copy {title}",
  "report.table.find": "Find in {title}",
  "report.table.rows": "Rows {first} to {last} of {all}",
  "report.typedCell": "row {row:plain}, {column}: {text:quoted}",
} as const;
