//! Keeps a stage's last results under its input, so that a change reruns only what follows from it.
//!
//! Every stage is a pure function, so a cache changes no figure. It lives in the thread, and a new
//! wasm instance simply starts with empty ones.

use super::error::Result;
use crate::numerics::quadrature::Watch;
use std::cell::RefCell;
use std::rc::Rc;
use std::thread::LocalKey;

/// A cache lets go of its older results once they hold more claims or rows than this in all.
const MOST_ROWS: usize = 2_000_000;

pub struct Cache<Input, Output> {
    /// The one that was used last stands last.
    entries: RefCell<Vec<Entry<Input, Output>>>,
    capacity: usize,
    rows_of: fn(&Input) -> usize,
}

struct Entry<Input, Output> {
    input: Input,
    output: Output,
    /// The error that its integrals left, which whoever takes the result must hear of again.
    unsettled: f64,
}

type Stage<Input, Output> = &'static LocalKey<Cache<Input, Output>>;

impl<Input, Output> Cache<Input, Output> {
    pub const fn new(capacity: usize) -> Self {
        Self::of_lists(capacity, |_| 0)
    }

    /// For inputs that may be long. `rows_of` says how many claims or rows one holds.
    pub const fn of_lists(capacity: usize, rows_of: fn(&Input) -> usize) -> Self {
        Self { entries: RefCell::new(Vec::new()), capacity, rows_of }
    }
}

/// The result that is kept for an input that passes a test.
pub fn peek<Input, Output: Clone>(
    stage: Stage<Input, Output>,
    is_same: impl Fn(&Input) -> bool,
) -> Option<Output> {
    stage.with(|cache| {
        let mut entries = cache.entries.borrow_mut();
        let place = entries.iter().rposition(|entry| is_same(&entry.input))?;
        entries[place..].rotate_left(1);
        let entry = entries.last()?;
        Watch::note(entry.unsettled);
        Some(entry.output.clone())
    })
}

/// The result that is kept for this input, or else the one that `run` gives. An error is not kept.
pub fn cached<Input: PartialEq, Output: Clone>(
    stage: Stage<Input, Output>,
    input: Input,
    run: impl FnOnce(&Input) -> Result<Output>,
) -> Result<Output> {
    if let Some(output) = peek(stage, |own| *own == input) {
        return Ok(output);
    }
    stage.with(|Cache { entries, capacity, rows_of }| {
        let mut entries = entries.borrow_mut();
        let mut rows: usize = entries.iter().map(|entry| rows_of(&entry.input)).sum();
        while entries.len() >= *capacity || rows > 0 && rows + rows_of(&input) > MOST_ROWS {
            rows -= rows_of(&entries.remove(0).input);
        }
    });
    #[cfg(test)]
    runs::count::<Output>();
    let integrals = Watch::start();
    let output = run(&input)?;
    let entry = Entry { input, output: output.clone(), unsettled: integrals.worst_error() };
    stage.with(|cache| cache.entries.borrow_mut().push(entry));
    Ok(output)
}

/// An earlier stage's result as part of a later one's input. It equals only itself, so comparing costs nothing.
pub struct Same<T: ?Sized>(pub Rc<T>);

impl<T: ?Sized> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// Lets a test see how often a stage has run. A stage is known by the type of its result.
#[cfg(test)]
pub mod runs {
    use std::any::type_name;
    use std::cell::RefCell;

    thread_local! {
        static RUNS: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) };
    }

    pub(super) fn count<Output>() {
        RUNS.with_borrow_mut(|runs| runs.push(type_name::<Output>()));
    }

    pub fn of<Output>() -> usize {
        RUNS.with_borrow(|runs| runs.iter().filter(|name| **name == type_name::<Output>()).count())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    thread_local! {
        static SQUARES: Cache<usize, usize> = const { Cache::of_lists(2, |&rows| rows) };
    }

    fn runs_after(inputs: &[usize]) -> usize {
        for &input in inputs {
            assert_eq!(cached(&SQUARES, input, |input| Ok(input * input)), Ok(input * input));
        }
        runs::of::<usize>()
    }

    #[test]
    fn the_result_that_was_used_longest_ago_gives_way() {
        assert_eq!(runs_after(&[1, 2, 1, 3, 1]), 3);
        assert_eq!(runs_after(&[2]), 4);
    }

    #[test]
    fn long_lists_give_way_sooner() {
        assert_eq!(runs_after(&[1_500_000, 1_500_000, 1_400_000, 1_500_000]), 3);
    }

    #[test]
    fn an_unsettled_integral_is_heard_of_each_time() {
        let rough = |_: &usize| {
            Watch::note(0.01);
            Ok(0)
        };
        for _ in 0..2 {
            let integrals = Watch::start();
            assert_eq!((cached(&SQUARES, 0, rough), integrals.worst_error()), (Ok(0), 0.01));
        }
        assert_eq!(runs::of::<usize>(), 1);
    }
}
