// The messages of the form.

export const FORM = {
  "form.auto": "auto · {value}",
  "form.absorbed": "Filled in from the text.",
  "form.error.column": "{column:quoted}: {reason}",
  "form.error.row": "{column:quoted}, row {row:plain}: {reason}",
  "form.layer.add": "Add a layer",
  "form.layer.remove": "Remove this layer",
  "form.layer.removed": "Removed layer {number:plain}.",
  "form.peril.add": "Add a peril",
  "form.peril.remove": "Remove this peril",
  "form.peril.removed": "Removed peril {number:plain}.",
  "form.redone": "Redone.",
  "form.undone": "Undone.",
} as const;
