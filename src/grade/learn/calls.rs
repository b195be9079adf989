//! The ways in which a compiler may want to be called, the likeliest first.

use crate::grade::Settings;
use crate::grade::runner::{Call, Delivery, Reply, Runner};

/// The source's name is short and plain. Many compilers insist on the first of these endings.
const SOURCE_STEM: &str = "p";
const SOURCE_ENDINGS: [&str; 4] = [".m", ".txt", ".mic", ".micro"];
const OUTPUT_ENDINGS: [&str; 3] = [".txt", ".m", ".asm"];
/// The endings of a file that may be a compiler's fixed input.
const TEXT_ENDINGS: [&str; 7] = [".txt", ".m", ".mic", ".micro", ".in", ".dat", ".src"];
/// These names are tried last. They serve a compiler that cannot be searched for names, such as a `.jar`.
const USUAL_FIXED_FILES: [&str; 3] = ["entrada.txt", "input.txt", "programa.txt"];
/// What Java and Python print before the name of a file that is not there.
const BEFORE_MISSING_FILE: [&str; 3] =
    ["FileNotFoundException: ", "NoSuchFileException: ", "No such file or directory: '"];
const MENU_CHOICES: [&str; 2] = ["1", "2"];
const MAX_FIXED_FILES: usize = 10;
const MAX_ENDINGS_ASKED_FOR: usize = 3;

fn call(delivery: Delivery, file: &str) -> Call {
    Call {
        delivery,
        file: file.to_owned(),
        argument: file.to_owned(),
        output: None,
        answers: if delivery == Delivery::Question { vec![file.to_owned()] } else { Vec::new() },
        own_files: Vec::new(),
        executable: None,
    }
}

fn source_file(settings: &Settings, ending: &str) -> String {
    settings.source_name.clone().unwrap_or(format!("{SOURCE_STEM}{ending}"))
}

/// The call that the user's command and flags spell out.
pub(super) fn as_typed(runner: &dyn Runner, settings: &Settings) -> Call {
    let usual =
        if runner.has_source_argument() { Delivery::Argument } else { Delivery::StandardInput };
    call(settings.delivery.unwrap_or(usual), &source_file(settings, SOURCE_ENDINGS[0]))
}

/// The other calls. `reply` is to the call as typed, and may name a file or an ending.
pub(super) fn others(runner: &dyn Runner, settings: &Settings, reply: &Reply) -> Vec<Call> {
    let asked_for = endings_in(reply);
    let mut files = Vec::new();
    for ending in SOURCE_ENDINGS.into_iter().chain(asked_for.iter().map(String::as_str)) {
        files.push(source_file(settings, ending));
    }
    let mut outputs = Vec::new();
    if !runner.has_output_argument() {
        for ending in OUTPUT_ENDINGS.into_iter().chain(asked_for.iter().map(String::as_str)) {
            outputs.push(format!("out{ending}"));
        }
    }

    let mut calls = vec![call(Delivery::Argument, &files[0])];
    calls.extend(with_outputs(&calls[0], outputs.iter().take(1)));
    calls.push(call(Delivery::StandardInput, &files[0]));
    calls.extend(files.iter().map(|file| call(Delivery::Argument, file)));
    for file in &files[..2] {
        calls.push(call(Delivery::Question, file));
    }
    for file in fixed_files(runner, settings, reply) {
        calls.push(call(Delivery::FixedFile, &file));
    }
    for file in &files[..2] {
        calls.extend(rarer_calls(file, &outputs));
    }
    // A question may name the ending, and then the compiler often adds that ending itself.
    for file in &files[SOURCE_ENDINGS.len()..] {
        calls.push(call(Delivery::Question, file));
        calls.push(Call {
            answers: vec![stem_of(file).to_owned()],
            ..call(Delivery::Question, file)
        });
    }
    for choice in MENU_CHOICES {
        let answers = vec![choice.to_owned()];
        calls.push(Call { answers, ..call(Delivery::StandardInput, &files[0]) });
    }
    // The compiler may need a table or a grammar from its folder, and not say which.
    let mut own_files = runner.file_names_in_compiler();
    own_files.retain(|name| runner.has_own_file(name));
    for delivery in [Delivery::Argument, Delivery::StandardInput] {
        calls.push(Call { own_files: own_files.clone(), ..call(delivery, &files[0]) });
    }

    let typed = as_typed(runner, settings);
    let mut distinct = Vec::new();
    for call in calls {
        let is_allowed = settings.delivery.is_none_or(|delivery| delivery == call.delivery);
        if is_allowed && call != typed && !distinct.contains(&call) {
            distinct.push(call);
        }
    }
    distinct
}

fn with_outputs<'a>(call: &Call, outputs: impl Iterator<Item = &'a String>) -> Vec<Call> {
    outputs.map(|output| Call { output: Some(output.clone()), ..call.clone() }).collect()
}

/// The calls for a compiler that wants a second path, adds the ending itself, asks two questions, or
/// starts with a menu.
fn rarer_calls(file: &str, outputs: &[String]) -> Vec<Call> {
    let by_argument = call(Delivery::Argument, file);
    let mut calls = with_outputs(&by_argument, outputs.iter());
    let stem = stem_of(file);
    calls.push(Call { argument: stem.to_owned(), ..by_argument });
    let mut dialogues = vec![vec![stem], vec![file, "out.txt"]];
    dialogues.extend(MENU_CHOICES.map(|choice| vec![choice, file]));
    for answers in dialogues {
        let answers = answers.iter().map(|answer| answer.to_string()).collect();
        calls.push(Call { answers, ..call(Delivery::Question, file) });
    }
    calls
}

fn stem_of(file: &str) -> &str {
    file.rsplit_once('.').map_or(file, |(stem, _)| stem)
}

/// The names to try, for a compiler that always opens the same file.
fn fixed_files(runner: &dyn Runner, settings: &Settings, reply: &Reply) -> Vec<String> {
    if let Some(name) = &settings.source_name {
        return vec![name.clone()];
    }
    let mut names = file_names_in_reply(reply);
    names.extend(runner.file_names_in_compiler());
    // A C compiler may cut a name into pieces, but the student's own sample often has that name.
    names.extend(runner.file_names_in_folder());
    names.retain(|name| TEXT_ENDINGS.iter().any(|ending| name.to_lowercase().ends_with(ending)));
    names.truncate(MAX_FIXED_FILES);
    if let Some(name) = missing_file_in(&reply.stdout).or(missing_file_in(&reply.stderr)) {
        names.insert(0, name);
    }
    names.extend(USUAL_FIXED_FILES.map(str::to_owned));
    names
}

/// The file that Java or Python says is not there. It may have any ending, or none.
fn missing_file_in(text: &str) -> Option<String> {
    let (_, after) = BEFORE_MISSING_FILE.iter().find_map(|words| text.split_once(words))?;
    let name = path_like_words(after).next()?.trim_start_matches("./");
    stays_inside(name).then(|| name.to_owned())
}

/// The files of its own that a compiler names in a reply, as when it cannot open them.
pub(super) fn own_files_named_in(reply: &Reply, runner: &dyn Runner, call: &Call) -> Vec<String> {
    let mut names = file_names_in_reply(reply);
    names.extend(missing_program_in(reply));
    let is_written = |name: &String| reply.files.iter().any(|file| file.name == *name);
    names.retain(|name| {
        *name != call.file
            && !call.own_files.contains(name)
            && !is_written(name)
            && runner.has_own_file(name)
    });
    names.dedup();
    names
}

/// The program that a script could not start, as in `run.sh: 1: ./micro: not found`. Only the first
/// counts, since a later one may be what that first program would have made.
fn missing_program_in(reply: &Reply) -> Option<String> {
    let (_, after) = reply.stderr.split_once(": ./")?;
    let (name, _why) = after.split_once(": ")?;
    let is_one_word = path_like_words(name).eq([name]);
    (is_one_word && stays_inside(name) && !reply.executables.iter().any(|made| made == name))
        .then(|| name.to_owned())
}

fn file_names_in_reply(reply: &Reply) -> Vec<String> {
    file_names_in(&format!("{}\n{}", reply.stdout, reply.stderr))
}

/// The endings in a message such as `the file must end in .mc`.
fn endings_in(reply: &Reply) -> Vec<String> {
    let mut endings = Vec::new();
    for word in reply.lines().flat_map(path_like_words) {
        if let Some((_, ending)) = word.rsplit_once('.')
            && is_an_ending(ending)
            && !endings.contains(&format!(".{ending}"))
        {
            endings.push(format!(".{ending}"));
        }
    }
    endings.truncate(MAX_ENDINGS_ASKED_FOR);
    endings
}

/// The distinct words of `text` that look like the name of a file in the working folder or under it.
pub(crate) fn file_names_in(text: &str) -> Vec<String> {
    const MAX_NAMES: usize = 2000;
    let mut names = Vec::new();
    for word in path_like_words(text) {
        let name = word.trim_start_matches("./");
        let Some((stem, ending)) = name.rsplit_once('.') else { continue };
        let is_plausible = stem.len() < 80 && is_an_ending(ending) && !name.starts_with('-');
        if stays_inside(name) && is_plausible && !names.iter().any(|known| known == name) {
            names.push(name.to_owned());
        }
        if names.len() == MAX_NAMES {
            break;
        }
    }
    names
}

/// Whether a file of this name is in the working folder, or under it.
fn stays_inside(name: &str) -> bool {
    name.split('/').all(|part| !part.is_empty() && !part.starts_with('.'))
}

fn path_like_words(text: &str) -> impl Iterator<Item = &str> {
    let is_separator = |c: char| !c.is_ascii_alphanumeric() && !"_-./".contains(c);
    text.split(is_separator).map(|word| word.trim_end_matches('.'))
}

fn is_an_ending(word: &str) -> bool {
    (1..=5).contains(&word.len()) && word.chars().all(|c| c.is_ascii_alphabetic())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_name_never_leaves_the_working_folder() {
        let text =
            "open ./in.txt, ../up.txt, /etc/x.conf, a/../b.txt or \"datos/p.m\". Version 1.2";
        assert_eq!(file_names_in(text), ["in.txt", "datos/p.m"]);
        let missing = |name| missing_file_in(&format!("FileNotFoundException: {name} (No such"));
        assert_eq!(missing("test").unwrap(), "test");
        assert_eq!([missing("../test"), missing("/tmp/test")], [None, None]);
    }
}
