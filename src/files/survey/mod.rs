//! Judges which block of a file and which of its columns are meant.
//!
//! [`blocks`] cuts each sheet into tables. [`profile`] describes each column, by the [`vocabulary`]
//! of its header and by its values. [`scores`] says how well a column suits a role, and [`column_roles`]
//! hands the roles out. [`facts`] reads titles and notes. [`tables`] puts those together, and
//! [`choice`] weighs whole tables.
//!
//! The values alone decide the rest: [`kinds`] knows the tables that list no single claims, [`structure`]
//! and [`repeats`] find how rows and columns make up a claim, and [`lists`] how several lists belong together.

mod bands;
pub mod blocks;
pub mod choice;
pub mod column_roles;
pub mod facts;

mod kinds;
pub mod lists;
mod losses;
mod neighbours;
pub mod profile;
mod repeats;
pub mod scores;
mod structure;
pub mod tables;
mod timing;
pub mod tokens;
pub mod vocabulary;
