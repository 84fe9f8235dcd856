//! Guards the arrows of docs/code-map.md.
#![cfg(not(target_arch = "wasm32"))]

use std::path::{Path, PathBuf};

/// A module may use those of earlier rows, and no others.
const LAYERS: &[&[&str]] = &[
    &["base", "interpreter"],
    &["math"],
    &["params", "scene"],
    &["engine"],
    &["network", "bursty"],
    &["labs"],
    &["scenario"],
    &["import", "charts"],
    &["app"],
    &["web", "cli"],
];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| {
            if path.is_dir() {
                sources(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

/// Each file of the product, as its path's parts and its code above any tests.
fn product() -> Vec<(Vec<String>, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let files = sources(&root).into_iter().map(|path| {
        let parts = path
            .strip_prefix(&root)
            .unwrap()
            .with_extension("")
            .iter()
            .map(|part| part.to_str().unwrap().to_owned())
            .collect::<Vec<_>>();
        (
            parts,
            std::fs::read_to_string(path)
                .unwrap()
                .split("#[cfg(test)]\nmod tests {")
                .next()
                .unwrap()
                .to_owned(),
        )
    });
    files
        .filter(|(parts, _)| {
            !["lib", "bin", "conformance", "fuzzing"].contains(&parts[0].as_str())
                && !parts.iter().any(|part| part == "tests")
        })
        .collect()
}

/// The names that follow `prefix`, one or in braces.
fn named_after<'a>(code: &'a str, prefix: &str) -> Vec<&'a str> {
    let word = |text: &'a str| {
        text.trim_start()
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .next()
            .unwrap()
    };
    let names = |rest: &'a str| {
        rest.strip_prefix('{').map_or(vec![word(rest)], |list| {
            list.split('}')
                .next()
                .unwrap()
                .split(',')
                .map(word)
                .collect()
        })
    };
    code.split(prefix).skip(1).flat_map(names).collect()
}

#[test]
fn modules_use_only_lower_layers() {
    let layer = |name: &str| {
        LAYERS
            .iter()
            .position(|row| row.contains(&name))
            .unwrap_or_else(|| panic!("{name} is in no layer"))
    };
    for (parts, code) in product() {
        for used in named_after(&code, "crate::")
            .into_iter()
            .filter(|used| *used != parts[0])
        {
            assert!(
                layer(used) < layer(&parts[0]),
                "{} uses {used}",
                parts.join("/")
            );
        }
    }
}

#[test]
fn only_the_list_of_labs_names_a_lab() {
    let product = product();
    let labs: Vec<&String> = product
        .iter()
        .filter(|(parts, _)| parts.len() == 3 && parts[0] == "labs" && parts[2] == "mod")
        .map(|(parts, _)| &parts[1])
        .collect();
    assert!(labs.len() >= 2);
    for (parts, code) in &product {
        for lab in labs
            .iter()
            .filter(|&&lab| parts.get(1) != Some(lab) && parts[..] != ["labs", "mod"])
        {
            let imported = ["labs::", "super::"].iter().any(|prefix| {
                parts[0] == "labs" && named_after(code, prefix).contains(&lab.as_str())
            });
            assert!(
                !imported && (parts[0] == "labs" || !code.contains(&format!("\"{lab}\""))),
                "{} names {lab}",
                parts.join("/")
            );
        }
    }
}

#[test]
fn the_browser_and_plotters_stay_in_their_modules() {
    for (parts, code) in product() {
        for (library, homes) in [
            ("yew::", &["web"][..]),
            ("plotters", &["charts"]),
            ("web_sys", &["web", "charts"]),
            ("js_sys", &["web"]),
            ("gloo_", &["web"]),
            ("getrandom", &["web"]),
            ("clap", &["cli"]),
        ] {
            assert!(
                !code.contains(library) || homes.contains(&parts[0].as_str()),
                "{} uses {library}",
                parts.join("/")
            );
        }
    }
}

/// Only the files that put a lab together may name its view. So no model can depend on how it is drawn.
#[test]
fn views_read_models_and_never_the_reverse() {
    let mut models = 0;
    for (parts, code) in product() {
        // An argument reads the models too, and draws them.
        let is_view = parts.iter().any(|part| part == "view" || part == "why");
        let is_assembly = match &parts[..] {
            [_, _, file] => ["mod", "instance"].contains(&file.as_str()) && parts[0] == "labs",
            [_, file] => file == "mod",
            _ => false,
        };
        if is_view || is_assembly || !["labs", "bursty"].contains(&parts[0].as_str()) {
            continue;
        }
        models += 1;
        for banned in [
            "view::",
            "::view;",
            "view}",
            "why::",
            "Scene",
            "super::instance",
        ] {
            assert!(!code.contains(banned), "{} uses {banned}", parts.join("/"));
        }
    }
    assert!(models > 100, "{models}");
}

/// It would take its logarithms from the system, and so give other numbers on other machines.
#[test]
fn only_tests_use_rand_distr() {
    let manifest = include_str!("../Cargo.toml");
    let mut tables = manifest.split("\n[");
    assert!(tables.all(|table| {
        let heading = table.lines().next().unwrap();
        heading.contains("dev-dependencies") || !table.contains("\nrand_distr")
    }));
}
