//! A rate for each class, after Menn (1989), doi:10.5169/seals-967206.

pub mod rating;
