//! Judges which block of a file and which of its columns are meant.
//!
//! [`blocks`] cuts each sheet into tables. [`profile`] describes each column, by the [`vocabulary`]
//! of its header and by its values. [`scores`] says how well a column suits a role, and [`column_roles`]
//! hands the roles out. [`facts`] reads titles and notes. [`tables`] puts those together, and
//! [`choice`] weighs whole tables.

mod bands;
pub mod blocks;
pub mod choice;
pub mod column_roles;
pub mod facts;

mod losses;
pub mod profile;
pub mod scores;
pub mod tables;
pub mod tokens;
pub mod vocabulary;
