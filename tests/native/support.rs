//! What the tests share: calling the core with JSON, comparing numbers, and seeded chance.

pub use crate::cases::at;
use proptest::test_runner::{Config, RngSeed};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value as Json, json};
use tarifwerk::input::Value;
use tarifwerk::page::*;
use tarifwerk::*;

/// Calls a function by its JavaScript name. Infinity comes back as "Infinity", and NaN panics.
pub fn try_call(name: &str, input: impl Into<Value>) -> Result<Json> {
    fn with<I: DeserializeOwned, O: Serialize>(
        function: fn(&I) -> Result<O>,
        input: &Value,
    ) -> Result<Json> {
        Ok(to_json(serde_value::to_value(function(&input.decode()?)?).unwrap()))
    }
    let input = &input.into();
    match name {
        "priceTreaty" => with(price_treaty, input),
        "resampleTreaty" => with(resample_treaty, input),
        "pricePayBack" => with(price_pay_back, input),
        "priceRefund" => with(price_refund, input),
        "priceCredibility" => with(price_credibility, input),
        "testTariff" => with(test_tariff, input),
        "rateClasses" => with(rate_classes, input),
        "priceInterruption" => with(price_interruption, input),
        "treatyCurves" => with(treaty_curves, input),
        "payBackCurves" => with(pay_back_curves, input),
        "refundCurves" => with(refund_curves, input),
        "credibilityCurve" => with(credibility_curve, input),
        "interruptionCurves" => with(interruption_curves, input),
        "tailCurve" => with(tail_curve, input),
        "fitSeverity" => with(fit_severity, input),
        "fitExceedances" => with(fit_exceedances, input),
        "extrapolateTail" => with(extrapolate_tail, input),
        "priceLayer" => with(price_layer, input),
        "readTable" => with(read_table, input),
        "developExcess" => with(develop_excess, input),
        "exposureCurve" => with(exposure_curve, input),
        "fitExposureCurve" => with(fit_exposure_curve, input),
        "profitShare" => with(profit_share, input),
        "priceScheme" => with(price_scheme, input),
        "regressionCredibility" => with(regression_credibility, input),
        "durationCurve" => with(duration_curve, input),
        "bridgeTreaty" => with(bridge_treaty, input),
        "readSubmission" => with(read_submission, input),
        "readField" => with(read_field, input),
        "importTable" => with(import_table, input),
        "openWorkspace" => with(open_workspace, input),
        "priceSubmission" => with(price_submission, input),
        "proposeTreaty" => with(propose_treaty, input),
        "proposeScheme" => with(propose_scheme, input),
        "proposePortfolio" => with(propose_portfolio, input),
        "aggregateLoss" => with(aggregate_loss, input),
        "premiumRefund" => with(premium_refund, input),
        "resampleInterval" => with(resample_interval, input),
        "movingAverageRate" => with(moving_average_rate, input),
        "limitedFluctuation" => with(limited_fluctuation, input),
        "sequentialTest" => with(sequential_test, input),
        "buhlmannStraub" => with(buhlmann_straub, input),
        "hierarchicalCredibility" => with(hierarchical_credibility, input),
        "durationCredibility" => with(duration_credibility, input),
        "interruptionPremium" => with(interruption_premium, input),
        "payBack" => with(pay_back, input),
        "payBackPeriod" => with(pay_back_period, input),
        "writeWorkbook" => with(write_workbook, input),
        _ => panic!("no function {name}"),
    }
}

fn to_json(value: serde_value::Value) -> Json {
    use serde_value::Value::*;
    match value {
        F64(number) if number.is_nan() => panic!("the result holds NaN"),
        F64(number) if number.is_infinite() => {
            json!(if number > 0.0 { "Infinity" } else { "-Infinity" })
        }
        Option(Some(inner)) | Newtype(inner) => to_json(*inner),
        Seq(items) => items.into_iter().map(to_json).collect(),
        Map(fields) => fields
            .into_iter()
            .map(|(name, field)| (to_json(name).as_str().unwrap().to_owned(), to_json(field)))
            .collect(),
        other => json!(other),
    }
}

#[track_caller]
pub fn call(name: &str, input: Json) -> Json {
    match try_call(name, input.clone()) {
        Ok(result) => result,
        Err(error) => panic!("{name} refused {:.600}: {error}", input.to_string()),
    }
}

/// The error that a call must give.
#[track_caller]
pub fn refusal(name: &str, input: impl Into<Value>) -> Error {
    try_call(name, input).expect_err("the input is refused")
}

/// `base` with the fields of `changes` put over its own.
pub fn with(base: &Json, changes: Json) -> Json {
    let mut merged = base.clone();
    merged.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    merged
}

#[track_caller]
pub fn number(result: &Json, path: &str) -> f64 {
    let value = at(result, path);
    let Some(number) = value.as_f64().or((value == "Infinity").then_some(f64::INFINITY)) else {
        panic!("{path} is no number in {:.600}", result.to_string())
    };
    number
}

pub fn numbers(result: &Json, path: &str) -> Vec<f64> {
    (0..at(result, path).as_array().unwrap().len())
        .map(|index| number(result, &format!("{path}.{index}")))
        .collect()
}

pub fn warns(result: &Json, code: &str) -> bool {
    result["warnings"].as_array().unwrap().iter().any(|warning| warning["code"] == code)
}

#[track_caller]
pub fn assert_close(got: f64, want: f64, relative: f64) {
    assert!(
        got == want || (got - want).abs() <= relative * want.abs(),
        "got {got}, want {want}, off by {:e}",
        got / want - 1.0
    );
}

#[track_caller]
pub fn assert_within(got: f64, want: f64, absolute: f64) {
    assert!((got - want).abs() <= absolute, "got {got}, want {want} ± {absolute}");
}

/// The same cases on every run. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` ask for others.
pub fn seeded(cases: u32) -> Config {
    let asked = Config::default();
    let is_set = |name| std::env::var_os(name).is_some();
    Config {
        cases: if is_set("PROPTEST_CASES") { asked.cases } else { cases },
        rng_seed: if is_set("PROPTEST_RNG_SEED") { asked.rng_seed } else { RngSeed::Fixed(1970) },
        failure_persistence: None,
        max_shrink_iters: 50,
        ..asked
    }
}

/// Random numbers for simulations, sharing no code with the crate's.
pub struct Dice(u64);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1)
    }

    /// xorshift64*
    pub fn uniform(&mut self) -> f64 {
        self.0 ^= self.0 >> 12;
        self.0 ^= self.0 << 25;
        self.0 ^= self.0 >> 27;
        ((self.0.wrapping_mul(0x2545_f491_4f6c_dd1d) >> 12) as f64 + 0.5) / (1u64 << 52) as f64
    }

    pub fn exponential(&mut self) -> f64 {
        -self.uniform().ln()
    }

    pub fn normal(&mut self) -> f64 {
        (2.0 * self.exponential()).sqrt() * (std::f64::consts::TAU * self.uniform()).cos()
    }

    /// Marsaglia and Tsang, with scale 1.
    pub fn gamma(&mut self, shape: f64) -> f64 {
        if shape < 1.0 {
            return self.gamma(shape + 1.0) * self.uniform().powf(1.0 / shape);
        }
        let d = shape - 1.0 / 3.0;
        loop {
            let z = self.normal();
            let v = (1.0 + z / (9.0 * d).sqrt()).powi(3);
            if v > 0.0 && self.uniform().ln() < 0.5 * z * z + d - d * v + d * v.ln() {
                return d * v;
            }
        }
    }

    pub fn pareto(&mut self, threshold: f64, alpha: f64) -> f64 {
        threshold * self.uniform().powf(-1.0 / alpha)
    }
}

/// A made-up data set, or a public one. A test that needs one of those is marked to be ignored.
pub fn data(name: &str) -> Vec<u8> {
    if name.starts_with("synthetic/") {
        return fixture(name);
    }
    let folder = std::env::var_os("TARIFWERK_DATA").expect("TARIFWERK_DATA is set");
    std::fs::read(std::path::Path::new(&folder).join(name)).unwrap()
}

pub fn fixture(path: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// An input with the bytes of a file as its `data`.
pub fn with_data(input: Json, bytes: Vec<u8>) -> Value {
    let Value::Object(mut fields) = input.into() else { panic!("an input is an object") };
    fields.retain(|(name, _)| name != "data");
    fields.push(("data".into(), Value::Bytes(bytes)));
    Value::Object(fields)
}
