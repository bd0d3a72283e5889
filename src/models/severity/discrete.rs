//! A finite list of sizes.

use super::distribution::{Atom, Distribution, Support};
use crate::common::check;
use crate::common::error::Result;
use crate::numerics::mul_or_zero;

pub struct Discrete {
    /// Distinct sizes in rising order, each with its chance above 0.
    atoms: Vec<Atom>,
    /// The chance of each size or a later one, and a closing 0.
    tails: Vec<f64>,
}

impl Discrete {
    pub fn new(values: &[f64], probabilities: &[f64]) -> Result<Self> {
        check::length("values", values.len(), 1, 2_000_000)?;
        check::each("values", values, check::non_negative)?;
        check::same_length("probabilities", probabilities.len(), "values", values.len())?;
        let chances = check::distribution("probabilities", probabilities)?;

        let pairs = values.iter().zip(chances).map(|(&value, chance)| Atom { value, chance });
        let mut atoms: Vec<Atom> = pairs.filter(|atom| atom.chance > 0.0).collect();
        atoms.sort_by(|a, b| a.value.total_cmp(&b.value));
        atoms.dedup_by(|later, kept| {
            let same = later.value == kept.value;
            kept.chance += if same { later.chance } else { 0.0 };
            same
        });
        let mut tails = vec![0.0; atoms.len() + 1];
        for (index, atom) in atoms.iter().enumerate().rev() {
            tails[index] = (tails[index + 1] + atom.chance).min(1.0);
        }
        tails[0] = 1.0;
        Ok(Self { atoms, tails })
    }

    fn first_above(&self, x: f64) -> usize {
        self.atoms.partition_point(|atom| atom.value <= x)
    }
}

impl Distribution for Discrete {
    fn ln_survival(&self, x: f64) -> f64 {
        self.survival(x).ln()
    }

    fn survival(&self, x: f64) -> f64 {
        self.tails[self.first_above(x)]
    }

    fn hazard(&self, x: f64) -> f64 {
        let next = self.first_above(x);
        let on_atom = next > 0 && self.atoms[next - 1].value == x;
        if on_atom || next == self.atoms.len() { f64::INFINITY } else { 0.0 }
    }

    fn excess_moment(&self, from: f64, width: f64, order: i32) -> f64 {
        let first = self.first_above(from);
        if first == self.atoms.len() {
            return 0.0;
        }
        let beyond = self.first_above(from + width);
        let inside = self.atoms[first..beyond]
            .iter()
            .map(|atom| atom.chance * (atom.value - from).powi(order));
        let full = mul_or_zero(self.tails[beyond], width.powi(order));
        (inside.sum::<f64>() + full) / self.tails[first]
    }

    fn support(&self) -> Support {
        Support { least: self.atoms[0].value, greatest: self.atoms[self.atoms.len() - 1].value }
    }

    fn threshold(&self) -> f64 {
        0.0
    }

    fn kinks(&self) -> Vec<f64> {
        self.atoms.iter().map(|atom| atom.value).collect()
    }

    fn atoms(&self) -> Vec<Atom> {
        self.atoms.clone()
    }

    fn is_discrete(&self) -> bool {
        true
    }

    fn exceeded_with(&self, ln_chance: f64) -> f64 {
        let chance = ln_chance.exp();
        self.atoms[self.tails[1..].partition_point(|&tail| tail > chance)].value
    }
}
