//! Checks a Scheme file through the embedding API, for builds that have no command.

#[path = "../../src/cli/check/expectation.rs"]
mod expectation;

use std::io::{Read, Write};
use std::path::Path;
use std::time::Duration;

use expectation::Case;
use tarry::{Builder, Engine, ErrorKind, Order};

const STACK: usize = 256 << 20;

/// The settings for the flags that the project's own files use.
fn builder(flags: &[String]) -> Builder {
    let mut builder = Engine::builder().thread_stack(STACK);
    let mut words = flags.iter().map(String::as_str);
    while let Some(flag) = words.next() {
        let mut value = || words.next().unwrap();
        let size = |text: &str| {
            let (number, unit) = text.split_at(text.len() - 1);
            number.parse::<usize>().unwrap() << (10 * (1 + "KMG".find(unit).unwrap()))
        };
        builder = match flag {
            "--order" => builder.order(match value() {
                "applicative" => Order::Applicative,
                "lazy-memo" => Order::LazyMemo,
                _ => Order::Lazy,
            }),
            "--dialect" => builder.dialect(value().parse().unwrap()),
            "--no-memo" => builder.memoize(false),
            "--no-native" => builder.native(false),
            "--fold-case" => builder.fold_case(true),
            "--sandbox" => builder.sandbox(true),
            "--seed" => builder.seed(value().parse().unwrap()),
            "-I" => builder.library_folder(value()),
            "--max-heap" => builder.max_heap(size(value())),
            "--max-stack" => builder.max_stack(size(value())),
            "--timeout" => builder.timeout(Duration::from_secs_f64(value().parse().unwrap())),
            _ => panic!("{flag} has no counterpart here"),
        };
    }
    builder
}

fn check_case(path: &Path, case: &Case) -> Option<String> {
    let (mut reports, writer) = std::io::pipe().unwrap();
    let reported = std::thread::spawn(move || {
        let mut text = String::new();
        reports.read_to_string(&mut text).map(|_| text).unwrap()
    });
    let mut engine = builder(&case.flags).build();
    engine.set_input(std::io::empty());
    engine.set_error_output(writer.try_clone().unwrap());
    engine.capture_output();
    let mut errors = engine.transcribe(path, &case.program);
    errors.retain(|error| error.kind() != ErrorKind::Exit(0));
    if let Some(exit) = errors.last().filter(|error| matches!(error.kind(), ErrorKind::Exit(_))) {
        write!(&writer, "{exit}").unwrap();
    }
    let output = engine.take_output();
    drop((engine, writer));
    let reported = reported.join().unwrap();
    let expected = case.output.iter().map(|line| line.text.as_str());
    let is_checked = !case.output.is_empty() || !case.errors.is_empty();
    let passes = (!is_checked || output.lines().map(str::trim_end).eq(expected))
        && case.missing_error(&reported).is_none()
        && (errors.is_empty() || !case.errors.is_empty());
    (!passes).then(|| format!("{}:\n{output}{reported}", path.display()))
}

/// The failure, if there is one.
pub fn check(path: &Path, _flags: &[&str]) -> Option<String> {
    let text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
    let is_page = path.extension().is_some_and(|extension| extension == "md");
    let cases = if is_page { Case::all_in_markdown(&text) } else { vec![Case::new(&text)] };
    std::thread::scope(|scope| {
        let work = || cases.iter().find_map(|case| check_case(path, case));
        std::thread::Builder::new()
            .stack_size(STACK)
            .spawn_scoped(scope, work)
            .unwrap()
            .join()
            .unwrap()
    })
}
