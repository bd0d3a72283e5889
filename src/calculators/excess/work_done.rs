//! How often each stage runs. A cache changes no figure, so only these tests would miss one.

use super::charts::{TreatyCurvesInput, treaty_curves};
use super::from_file::{PriceSubmissionInput, price_submission};
use super::input::TreatyInput;
use super::price::price_treaty;
use crate::common::cache::runs;
use crate::common::error::Result;
use crate::common::input::Bytes;
use crate::files::survey::tables::OwnedSurvey;
use crate::files::workbook::source::Workbook;
use crate::models::contract::layer_price::LayerPrice;
use crate::models::history::History;
use crate::models::severity::Averaged;
use std::rc::Rc;

fn motor() -> Result<TreatyInput> {
    let data = Bytes(include_bytes!("../../../tests/submissions/motor-2027.xlsx").into());
    Ok(price_submission(&PriceSubmissionInput { data, ..Default::default() })?.input)
}

#[test]
fn a_file_is_parsed_and_surveyed_once() -> Result<()> {
    motor()?;
    motor()?;
    assert_eq!((runs::of::<Rc<Workbook>>(), runs::of::<Rc<OwnedSurvey>>()), (1, 1));
    Ok(())
}

#[test]
fn the_price_its_what_if_and_its_charts_share_one_fit() -> Result<()> {
    let treaty = motor()?;
    assert!(price_treaty(&treaty)?.maturity.is_some_and(|maturity| maturity.added.is_some()));
    treaty_curves(&TreatyCurvesInput { treaty, layer: 0, only: None })?;
    assert_eq!((runs::of::<Rc<History>>(), runs::of::<Averaged>()), (1, 1));
    Ok(())
}

#[test]
fn a_change_reruns_only_what_follows_from_it() -> Result<()> {
    let mut treaty = motor()?;
    let done = || (runs::of::<Averaged>(), runs::of::<LayerPrice>());
    assert_eq!(done(), (1, 3));
    treaty.loading.iter_mut().for_each(|loading| loading.brokerage = 0.1);
    price_treaty(&treaty)?;
    assert_eq!(done(), (1, 3));
    treaty.layers[1].aggregate_deductible = Some(1e6);
    price_treaty(&treaty)?;
    assert_eq!(done(), (1, 4));
    treaty.inflation = Some(0.03);
    price_treaty(&treaty)?;
    assert_eq!(done(), (2, 7));
    Ok(())
}
