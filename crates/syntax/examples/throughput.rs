//! Times reading or writing functional syntax, or a bare loop that only tokenises and interns it.
//!
//! `cargo run --release -p mutandis-syntax --example throughput -- bare|read|write FILE`
//!
//! A process does one of them, so that its peak memory is of that one, and none finds a warm heap.

use std::error::Error;
use std::hint::black_box;
use std::path::Path;
use std::time::Instant;

use logic::Terms;
use mutandis_syntax::{Inputs, Syntax};

const USAGE: &str = "usage: throughput bare|read|write FILE";

fn timed<T>(work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    println!("{:.6} s", start.elapsed().as_secs_f64());
    result
}

fn tokenise_and_intern(terms: &mut Terms, text: &str) {
    let mut start = 0;
    for (end, byte) in text.bytes().enumerate() {
        if matches!(byte, b' ' | b'\n' | b'(' | b')') {
            if start < end {
                black_box(terms.name(&text[start..end]));
            }
            start = end + 1;
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [phase, path] = arguments.as_slice() else { return Err(USAGE.into()) };
    let (mut inputs, mut terms) = (Inputs::default(), Terms::default());
    let source = inputs.open(Path::new(path))?;
    match phase.to_str() {
        Some("bare") => timed(|| tokenise_and_intern(&mut terms, inputs[source].text())),
        Some("read") => drop(timed(|| inputs.read(&mut terms, &[source]))?),
        Some("write") => {
            let document = inputs.read(&mut terms, &[source])?;
            timed(|| inputs.write(&mut terms, &document, Syntax::Functional, &mut std::io::sink()))?;
        }
        _ => return Err(USAGE.into()),
    }
    Ok(())
}
