// This file is only compiled. Each expected error shows that a type is no wider than it should be.
import type { components } from "./gridplan";

type Schemas = components["schemas"];

export const problem: Schemas["problem"] = {
  horizon: { hours: 24, minutes: 30 },
  elements: [
    { type: "grid", name: "grid", import_price: { daily: [{ value: "28p" }] } },
    { type: "battery", name: "battery", capacity: 10, cyclic: true },
    // @ts-expect-error A load needs its forecast.
    { type: "load", name: "house" },
    // @ts-expect-error There is no such field.
    { type: "solar", name: "roof", forecast: [1, 2], curtail: false },
  ],
};

export function leastPower(result: Schemas["result"]): number | undefined {
  // @ts-expect-error There is no such status.
  if (result.status === "great") return undefined;
  return result.elements?.battery.now?.control?.min_power;
}
