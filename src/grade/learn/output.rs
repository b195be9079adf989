//! Finds the code or the results in a reply, and so tells whether a compiler translates programs
//! or runs them.

use super::probes;
use super::search::{Attempt, Search, source_of};
use crate::diagnostic::Text;
use crate::grade::code::dialect::Dialect;
use crate::grade::code::learning;
use crate::grade::results::{Sighting, look_for};
use crate::grade::runner::{Channel, Reply};
use crate::grade::{Mode, Settings, target};

/// The code or the results in a reply.
#[derive(Clone)]
pub(super) struct CodeOrResults {
    pub mode: Mode,
    pub channel: Channel,
    pub dialect: Dialect,
    /// Whether they are right for the probe.
    pub are_right: bool,
}

impl CodeOrResults {
    fn code(channel: Channel, dialect: Dialect) -> Self {
        Self { mode: Mode::Code, channel, dialect, are_right: true }
    }

    fn results(channel: Channel) -> Self {
        Self { mode: Mode::Results, channel, dialect: Dialect::default(), are_right: true }
    }

    fn but_wrong(self) -> Self {
        Self { are_right: false, ..self }
    }
}

/// The code or the result of a probe. The compiler got `source`, which means the same as `probe`.
pub(super) fn code_or_results_in(
    reply: &Reply,
    source: &str,
    probe: &str,
    settings: &Settings,
) -> Option<CodeOrResults> {
    let mut channels = channels_of(reply, settings);
    if is_allowed(settings, Mode::Code) {
        for channel in &channels {
            let text = reply.text_in(channel);
            // A simple statement of C looks like an instruction, but the others do not.
            if !target::is_c(text)
                && let Some(dialect) = learning::learn(text, source, probe, &settings.forms)
            {
                return Some(CodeOrResults::code(channel.clone(), dialect));
            }
        }
    }
    if !is_allowed(settings, Mode::Results) {
        return None;
    }
    // A result on the screen counts before one in a file, which may be a table of symbols.
    channels.sort_by_key(|channel| *channel != Channel::Stdout);
    let has_result = |channel: &Channel| {
        let text = reply.text_in(channel);
        matches!(look_for(&[probes::RESULT], text, source), Sighting::Clear | Sighting::Joined)
    };
    channels.into_iter().find(has_result).map(CodeOrResults::results)
}

/// For a compiler that takes the first program, but gives nothing right for it. If it is clearly
/// meant to give code or results, it must not be marked as if it only accepted and refused.
pub(super) fn wrong_code_or_results(
    search: &mut Search,
    first: &Attempt,
) -> Result<Option<CodeOrResults>, Text> {
    let settings = search.settings;
    if settings.mode == Some(Mode::Verdict) || target::named_in(&first.reply).is_some() {
        return Ok(None);
    }
    if is_allowed(settings, Mode::Code) {
        for channel in channels_of(&first.reply, settings) {
            let text = first.reply.text_in(&channel);
            if let Some(dialect) = learning::as_in_textbook(text, &first.source, &settings.forms) {
                return Ok(Some(CodeOrResults::code(channel, dialect).but_wrong()));
            }
        }
    }
    if is_allowed(settings, Mode::Results) && writes_what_it_works_out(search, first)? {
        return Ok(Some(CodeOrResults::results(Channel::Stdout).but_wrong()));
    }
    Ok(None)
}

/// Whether it prints the value of a sum or of a difference of constants, because of `escribir`.
fn writes_what_it_works_out(search: &mut Search, first: &Attempt) -> Result<bool, Text> {
    // A translator may fold constants too, but its code for the first program has `u`'s value.
    if first.reply.lines().any(|line| line.contains(&probes::INPUT.to_string())) {
        return Ok(false);
    }
    let mut times_printed = |statement: String| -> Result<usize, Text> {
        let source = source_of(&statement, first.keywords, &first.habits);
        let reply = search.run(&first.call, &source)?;
        Ok(reply.stdout.matches(&probes::RESULT.to_string()).count())
    };
    for expression in probes::CONSTANT_EXPRESSIONS {
        let when_written = times_printed(format!("escribir({expression});"))?;
        if when_written > 0 && when_written > times_printed(format!("u := {expression};"))? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn channels_of(reply: &Reply, settings: &Settings) -> Vec<Channel> {
    let mut channels = reply.channels();
    channels.retain(|channel| settings.channel.as_ref().is_none_or(|given| given == channel));
    channels
}

/// Whether to look for output of this kind. With `--mode verdict` it is looked for too, because it
/// shows that the compiler was called rightly.
fn is_allowed(settings: &Settings, mode: Mode) -> bool {
    settings.mode.is_none_or(|given| given == mode || given == Mode::Verdict)
}
