//! `glue <module> <folder> [--names]`: writes the module, its JavaScript and its types to the folder.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, folder, flags @ ..] = &arguments[..] else {
        bail!("Name a module and a folder.");
    };
    Bindgen::new()
        .input_path(module)
        .out_name("core")
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(flags.is_empty())
        .remove_producers_section(true)
        .generate(folder)
}
