//! Takes a treaty's input to its loss source and its tower: the ground that its quote, its doubts and its charts share.

use super::input::{FurtherInflation, TreatyInput};
use crate::common::cache::Same;
use crate::common::check;
use crate::common::error::{Result, Warning, ensure, error, warning};
use crate::legacy::{self, CurrentExperience};
use crate::models::contract::long_tail::LongTail;
use crate::models::contract::tower::Tower;
use crate::models::history::History;
use crate::models::loss_source::blend::Blend;
use crate::models::loss_source::exposure::{ProfileInput, ProfileSource};
use crate::models::loss_source::fitted::{FittedTail, Tail};
use crate::models::loss_source::limits::LimitProfile;
use crate::models::loss_source::tail::{Adjustment, Basis, TailSource, not_one_family};
use crate::models::loss_source::{AnnualClaims, LossSource};
use std::borrow::Cow;
use std::rc::Rc;

/// The factors by which claims grow after the fit.
#[derive(Clone, Copy)]
pub struct Growth {
    pub by_wages: f64,
    pub in_all: f64,
}

pub struct Treaty<'a> {
    /// In today's terms, whichever release it was written for.
    pub input: Cow<'a, TreatyInput>,
    pub source: LossSource,
    pub tower: Tower,
    pub growth: Growth,
    /// The policy limits that cap the claims of its tail.
    pub limit_profile: Option<LimitProfile>,
    pub warnings: Vec<Warning>,
}

impl<'a> Treaty<'a> {
    pub fn of(input: &'a TreatyInput) -> Result<Self> {
        ensure!(
            input.questions.is_empty(),
            "questions",
            "open-question",
            "The file can be read in more than one way. Please choose one."
        );

        let input = current(input)?;
        let long_tail = LongTail::of(&input.payment_pattern, input.index_clause, input.interest)?;
        let growth = Growth::of(&input)?;
        let basis = basis(&input)?;
        let limit_profile = limit_profile(&input, basis.as_ref());
        ensure!(
            basis.is_some() || limit_profile.is_none(),
            "limitProfile",
            "limits-need-tail",
            "These limits cap a tail. A risk profile has a column for its own."
        );
        let tail = basis
            .map(|basis| tail_source(&input, basis, growth, limit_profile.as_ref()))
            .transpose()?;
        let typed_end =
            check::optional("largestPossibleClaim", input.largest_possible_claim, check::positive)?;
        let averaged = tail.as_ref().filter(|source| matches!(source.tail, Tail::Averaged(_)));
        let tower = Tower::of(&input.layers, long_tail, |layers| {
            typed_end.or(averaged.map(|source| source.usual_end(layers)))
        })?;
        let mut warnings = tail
            .iter()
            .flat_map(|source| &source.fit)
            .flat_map(|fit| fit.warnings.clone())
            .collect();
        let profile = profile_source(&input, tail.as_deref(), &tower, &mut warnings)?;
        let source = match (tail, profile) {
            (Some(tail), None) => LossSource::Tail(tail),
            (None, Some(_)) if input.extrapolate_to.is_some() => return Err(not_one_family()),
            (None, Some(profile)) => LossSource::Profile(profile),
            (Some(tail), Some(profile)) => {
                let typed: Vec<_> =
                    input.layers.iter().map(|layer| layer.experience_weight).collect();
                LossSource::Blend(Blend::of(tail, profile, &tower.spans(), &typed)?)
            }
            (None, None) => return Err(no_single_source()),
        };
        Ok(Self { input, source, tower, growth, limit_profile, warnings })
    }

    pub fn fit(&self) -> Option<&FittedTail> {
        self.source.tail()?.fit.as_deref()
    }

    /// The claims that the tail was fitted to, with their years as they are developed.
    pub fn history(&self) -> Option<(&History, &FittedTail)> {
        let fit = self.fit()?;
        Some((fit.evidence.history()?, fit))
    }

    /// The claims that a layer is priced on, by all its methods together.
    pub fn claims_of(&self, layer: usize) -> Result<AnnualClaims> {
        self.source.claims(layer, self.tower.covers[layer].attachment)
    }
}

fn current(input: &TreatyInput) -> Result<Cow<'_, TreatyInput>> {
    let translate = |old| legacy::current_experience(old, &input.restatement());
    Ok(match input.experience.as_ref().map(translate).transpose()?.flatten() {
        Some(CurrentExperience { experience, treaty_year }) => {
            Cow::Owned(TreatyInput { experience: Some(experience), treaty_year, ..input.clone() })
        }
        None => Cow::Borrowed(input),
    })
}

fn no_single_source() -> crate::common::error::Error {
    error!(
        "experience",
        "one-source", "Give one of experience, counts and parameters, or a profile."
    )
}

fn basis(input: &TreatyInput) -> Result<Option<Basis>> {
    let is_extrapolated = input.extrapolate_to.is_some();
    let basis = match (&input.experience, &input.counts, &input.parameters) {
        (Some(experience), None, None) => {
            let history = History::of(experience.list(), input.restatement())?;
            Basis::Fitted(Same(FittedTail::of_claims(
                history,
                experience,
                input.estimate,
                is_extrapolated,
            )?))
        }
        (None, Some(table), None) => {
            Basis::Fitted(Same(FittedTail::of_counts(table, is_extrapolated)?))
        }
        (None, None, Some(parameters)) => Basis::Given(parameters.clone()),
        (None, None, None) => return Ok(None),
        _ => return Err(no_single_source()),
    };
    Ok(Some(basis))
}

/// The policy limits that are given, or else those of the listed claims if they are to be estimated.
fn limit_profile(input: &TreatyInput, basis: Option<&Basis>) -> Option<LimitProfile> {
    let listed = || {
        let evidence = &basis?.fit().filter(|_| input.estimate.limit_profile)?.evidence;
        LimitProfile::of_listed(evidence.history()?, evidence.listed_from)
    };
    input.limit_profile.clone().or_else(listed)
}

fn tail_source(
    input: &TreatyInput,
    basis: Basis,
    growth: Growth,
    limits: Option<&LimitProfile>,
) -> Result<Rc<TailSource>> {
    let given =
        input.count_spread.or(input.parameters.as_ref().map(|given| given.frequency.into()));
    let estimated = basis
        .fit()
        .filter(|_| given.is_none() && input.estimate.count_spread)
        .map(FittedTail::count_spread);
    let adjustment = Adjustment {
        growth: growth.in_all,
        is_spread_estimated: estimated.is_some(),
        spread: given.or(estimated.transpose()?).unwrap_or_default(),
        extrapolate_to: input.extrapolate_to,
        limits: limits
            .map(LimitProfile::checked)
            .transpose()
            .map_err(|error| error.within("limitProfile"))?,
    };
    TailSource::of(basis, adjustment)
}

/// None without a profile, or with one that is just as a submission gave it.
fn profile_source(
    input: &TreatyInput,
    tail: Option<&TailSource>,
    tower: &Tower,
    warnings: &mut Vec<Warning>,
) -> Result<Option<Rc<ProfileSource>>> {
    let Some(profile) = &input.profile else { return Ok(None) };
    if profile.loss_ratio.is_none() && profile.curve.is_none() && tail.is_some() {
        warning!(
            warnings,
            "profile.lossRatio",
            "profile-unused",
            "The risk profile does not enter the price until it has a loss ratio and a curve."
        );
        return Ok(None);
    }

    // An index clause moves the layers, which are priced without it too.
    let stated = input
        .layers
        .iter()
        .flat_map(|layer| [layer.attachment, layer.attachment + layer.limit.unwrap_or(0.0)]);
    let source = ProfileSource::of(ProfileInput {
        profile: Rc::new(profile.clone()),
        subject_premium: input.subject_premium,
        spread: tail.map(|tail| tail.adjustment.spread).or(input.count_spread).unwrap_or_default(),
        amounts: tower
            .covers
            .iter()
            .flat_map(|cover| [cover.attachment, cover.top()])
            .chain(stated)
            .collect(),
    })?;
    warnings.extend_from_slice(&source.warnings);
    Ok(Some(source))
}

impl Growth {
    fn of(input: &TreatyInput) -> Result<Self> {
        let FurtherInflation { wages, superimposed, years } =
            input.further_inflation.unwrap_or_default();
        check::between("furtherInflation.years", years, 0.0, 50.0)?;
        let [undated, beyond] = [input.inflation, input.superimposed_inflation]
            .map(|rate| rate.filter(|_| input.experience.is_none()).unwrap_or(0.0));
        let by_wages = (1.0 + check::growth("inflation", undated)?)
            * (1.0 + check::growth("furtherInflation.wages", wages)?).powf(years);
        let in_all = by_wages
            * (1.0 + check::growth("superimposedInflation", beyond)?)
            * (1.0 + check::growth("furtherInflation.superimposed", superimposed)?).powf(years);
        ensure!(
            [by_wages, in_all].iter().all(|factor| (1e-6..1e6).contains(factor)),
            "furtherInflation.years",
            "inflation-too-long",
            "Inflation over so many years makes claims change more than a millionfold."
        );
        Ok(Self { by_wages, in_all })
    }
}
