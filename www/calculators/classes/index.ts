import { DROP_HINT, type RoleSpec, when } from "../../shared/form/spec.ts";
import { type Calculator, field } from "./keys.ts";
import method from "./method.html";
import { run } from "./run.ts";

const ROLES: RoleSpec[] = [
  { role: "class", need: "required", label: "Class", path: "classes" },
  { role: "group", need: "optional", label: "Group", path: "groups" },
  { role: "period", need: "extra", label: "Period", path: "periods" },
  { role: "ratio", need: "either", label: "Ratio", path: "values", across: true },
  { role: "total", need: "either", label: "Loss total", path: "totals", across: true },
  { role: "exposure", need: "optional", label: "Weight", path: "weights", across: true },
];

const ESTIMATORS = {
  standard: "Standard (Bühlmann-Straub)",
  iterative: "Iterative (Bichsel-Straub)",
  menn: "Menn's",
};
const UNITS = {
  auto: "To suit their size",
  number: "Plain numbers",
  rate: "Per cent",
  perMille: "Per mille",
};

export const classes: Calculator = {
  id: "classes",
  title: "Class rates",
  question: "What rate does each class deserve?",
  method,
  standIns: { unit: "auto" },
  assumptions: ({ classes }) => ({ estimator: classes }),
  tables: {
    experience: {
      name: "Synthetic accident losses",
      csv: (core) => core.syntheticTable({ kind: "classExperience" }).csv,
    },
  },
  examples: [
    {
      id: "syntheticIndustries",
      label: "Synthetic industries",
      description:
        "Synthetic losses of six industries in three countries. They are no real portfolio.",
      texts: {},
    },
  ],
  form: (texts, { has }) => [
    {
      title: "Experience",
      note: "A row for each class and period, or a row for each class with the periods across. Give either ratios or loss totals. A group adds a second level, such as the country.",
      fields: [field.table("experience", "Experience", DROP_HINT, ROLES)],
    },
    {
      title: "Rates",
      fields: [
        field.toggle(
          "trend",
          "With a trend",
          "Hachemeister's regression on the period, on one level",
        ),
        ...when(
          texts.trend,
          field.number("projectTo", "Project to", "A period, counted as in the table", {
            blank: "theNext",
            unit: "year",
            path: "at",
          }),
        ),
        ...when(
          !texts.trend,
          has("experience", "group")
            ? field.choice(
                "levels",
                "Estimator",
                "Set the group to none for the three one-level estimators",
                { "": "Two levels (Bühlmann-Gisler)" },
              )
            : field.choice(
                "estimator",
                "Estimator",
                "How the two variances and the collective mean are estimated",
                ESTIMATORS,
              ),
        ),
        field.choice("unit", "Show rates as", "The loss for each unit of weight", UNITS),
      ],
    },
  ],
  route: () => ({ table: "experience" }),
  run,
};
