//! Looks for a program's results among all that a compiler prints when it runs the program.

/// How the results appear in the output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sighting {
    Clear,
    /// All are there, but some have nothing between them: `12003400` for 1200 and 3400.
    Joined,
    /// Their digits are there, but inside longer numbers.
    Buried,
    Missing,
}

/// The lines of `output` that do not repeat a line of `source`.
pub(super) fn without_echo<'o>(output: &'o str, source: &str) -> Vec<&'o str> {
    let statements: Vec<_> =
        source.lines().map(str::trim).filter(|line| line.len() > 1 && line.contains(';')).collect();
    let is_echo = |line: &str| {
        line.contains(';') && statements.iter().any(|echo| line.trim_end().ends_with(echo))
    };
    output.lines().filter(|line| !is_echo(line)).collect()
}

/// The results must come in order, but anything may stand between them.
pub(super) fn look_for(results: &[i64], output: &str, source: &str) -> Sighting {
    let results: Vec<_> = results.iter().map(i64::to_string).collect();
    let lines = without_echo(output, source);
    let numbers: Vec<_> = lines.into_iter().flat_map(numbers_in).collect();

    let mut unseen = numbers.iter();
    if results.iter().all(|result| unseen.any(|number| number == result)) {
        return Sighting::Clear;
    }
    let mut missing = results.as_slice();
    for number in &numbers {
        missing = &missing[results_that_make_up(number, missing)..];
    }
    if missing.is_empty() {
        return Sighting::Joined;
    }
    if are_buried(&results, &numbers.join(" ")) { Sighting::Buried } else { Sighting::Missing }
}

/// The numbers on a line, without leading zeros, and without a fraction that is all zeros.
fn numbers_in(line: &str) -> Vec<String> {
    let mut numbers = Vec::new();
    let mut rest = line;
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        let before = &rest[..start];
        let sign = if before.ends_with('-') && !before.ends_with("--") { "-" } else { "" };
        let has_loose_sign = sign.is_empty() && before.trim_end().ends_with('-');
        let (digits, after) = split_digits(&rest[start..]);
        let mut number = format!("{sign}{}", digits.trim_start_matches('0'));
        if number == sign {
            number = "0".to_owned();
        }
        rest = after;
        if let Some(after_point) = rest.strip_prefix('.') {
            let (fraction, after) = split_digits(after_point);
            if fraction.contains(|digit| digit != '0') {
                number = format!("{number}.{fraction}");
            }
            rest = after;
        }
        // In `- 5` and `---5` the sign may belong to the number, or be a mere dash.
        if has_loose_sign {
            numbers.push(format!("-{number}"));
        }
        numbers.push(number);
    }
    numbers
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
}

/// How many of the first `results`, written with nothing between them, are exactly `number`.
fn results_that_make_up(number: &str, results: &[String]) -> usize {
    let mut rest = number;
    for (index, result) in results.iter().enumerate() {
        let Some(after) = rest.strip_prefix(result.as_str()) else { break };
        if after.is_empty() {
            return index + 1;
        }
        rest = after;
    }
    0
}

/// Whether each result stands, in order, inside a longer number. A short result does not count, since
/// it may be there by chance. Nor does one with the wrong sign.
fn are_buried(results: &[String], numbers: &str) -> bool {
    let mut rest = numbers;
    for result in results {
        let mut places = rest.match_indices(result.as_str());
        let Some((start, _)) = places.find(|(start, _)| !rest[..*start].ends_with('-')) else {
            return false;
        };
        rest = &rest[start + result.len()..];
    }
    results.iter().all(|result| result.len() >= 4)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_are_found_among_prompts_but_not_in_an_echo() {
        let look = |output| look_for(&[1200, -3400], output, "escribir(1200, 0-3400);");
        assert_eq!(look("x1? => 1200.000\n2) -3400."), Sighting::Clear);
        assert_eq!(look("- 1200\n- 3400"), Sighting::Clear);
        assert_eq!(look("---1200---\n----3400---"), Sighting::Clear);
        assert_eq!(look("1200-3400"), Sighting::Clear);
        assert_eq!(look("71200 -3400"), Sighting::Buried);
        assert_eq!(look("-1200 -3400"), Sighting::Missing);
        assert_eq!(look("-3400 1200"), Sighting::Missing);
        assert_eq!(look("1: escribir(1200, 0-3400);"), Sighting::Missing);
        assert_eq!(look_for(&[1200, 3400], "12003400", ""), Sighting::Joined);
    }
}
