// The npm package: `await init()`, then plain synchronous calls.

import { compile } from "./core/compile.ts";
import { type Core, instantiate } from "./core/instance.ts";

let core: Core | undefined;

/** Prepares the WebAssembly core. Call it once, before any other function. */
export async function init(): Promise<void> {
  core ??= await instantiate(await compile());
}

export default init;

function exported<Name extends keyof Core>(name: Name): Core[Name] {
  const call = (input: unknown): unknown => {
    if (!core) throw new Error(`Tarifwerk: await init() before calling ${name}`);
    return Reflect.apply(core[name], undefined, [input]);
  };
  return call as Core[Name];
}

export const priceSubmission = exported("priceSubmission");
export const priceTreaty = exported("priceTreaty");
export const resampleTreaty = exported("resampleTreaty");
export const resampleInterval = exported("resampleInterval");
export const pricePayBack = exported("pricePayBack");
export const priceRefund = exported("priceRefund");
export const movingAverageRate = exported("movingAverageRate");
export const priceCredibility = exported("priceCredibility");
export const testTariff = exported("testTariff");
export const rateClasses = exported("rateClasses");
export const priceInterruption = exported("priceInterruption");
export const tailCurve = exported("tailCurve");
export const fitSeverity = exported("fitSeverity");
export const fitExceedances = exported("fitExceedances");
export const extrapolateTail = exported("extrapolateTail");
export const priceLayer = exported("priceLayer");
export const aggregateLoss = exported("aggregateLoss");
export const premiumRefund = exported("premiumRefund");
export const limitedFluctuation = exported("limitedFluctuation");
export const sequentialTest = exported("sequentialTest");
export const buhlmannStraub = exported("buhlmannStraub");
export const hierarchicalCredibility = exported("hierarchicalCredibility");
export const durationCredibility = exported("durationCredibility");
export const interruptionPremium = exported("interruptionPremium");
export const payBack = exported("payBack");
export const payBackPeriod = exported("payBackPeriod");
export const readTable = exported("readTable");
export const readSubmission = exported("readSubmission");
export const developExcess = exported("developExcess");
export const exposureCurve = exported("exposureCurve");
export const fitExposureCurve = exported("fitExposureCurve");
export const profitShare = exported("profitShare");
export const priceScheme = exported("priceScheme");
export const regressionCredibility = exported("regressionCredibility");
export const durationCurve = exported("durationCurve");
export const bridgeTreaty = exported("bridgeTreaty");
