//! Searches for a way to call the compiler, and a way to write a program, with which it works.

use std::time::Duration;

use super::output::{CodeOrResults, code_or_results_in, wrong_code_or_results};
use super::timeout_budget::TimeoutBudget;
use super::variants::{self, ONE_BARE_LINE};
use super::{calls, probes};
use crate::diagnostic::Text;
use crate::grade::crash::cause_of_crash;
use crate::grade::habit::Habit;
use crate::grade::judge::typed_lines;
use crate::grade::refusal::{RefusalSigns, sounds_alarming};
use crate::grade::runner::{Call, Delivery, Ending, Reply, Runner};
use crate::grade::target::error_reports;
use crate::grade::{Mode, Settings, rewrite};
use crate::micro::Keywords;

/// The time for one list of variants, which only a slow compiler uses up.
const MAX_TIME_FOR_VARIANTS: Duration = Duration::from_secs(20);
/// At most this many calls are tried with the whole list of variants.
const MAX_CALLS_IN_DEPTH: usize = 4;
/// A compiler may name the files that it misses one at a time.
const MAX_ROUNDS_OF_OWN_FILES: usize = 3;

/// One run of the first program: how it was written, how the compiler was called, and its reply.
pub(super) struct Attempt {
    pub call: Call,
    pub keywords: Keywords,
    pub habits: Vec<Habit>,
    /// The program with its statements rewritten for the habits, but not yet its layout.
    pub program: String,
    pub source: String,
    pub reply: Reply,
    /// `None` if it only accepts and refuses.
    pub code_or_results: Option<CodeOrResults>,
}

pub(super) struct Search<'a> {
    pub runner: &'a mut dyn Runner,
    pub settings: &'a Settings,
    budget: TimeoutBudget,
    /// The calls with which the compiler's reply depended on the program.
    pub calls_that_read: Vec<Call>,
    /// The call as the user typed it, with the files of its own that the compiler has asked for.
    typed: Call,
}

impl<'a> Search<'a> {
    pub(super) fn new(runner: &'a mut dyn Runner, settings: &'a Settings) -> Self {
        let typed = calls::as_typed(runner, settings);
        Self {
            runner,
            settings,
            budget: TimeoutBudget::default(),
            calls_that_read: Vec::new(),
            typed,
        }
    }

    pub(super) fn keyword_sets(&self) -> Vec<Keywords> {
        match self.settings.keywords {
            Some(keywords) => vec![keywords],
            None => vec![Keywords::Spanish, Keywords::English],
        }
    }

    pub(super) fn find(&mut self) -> Result<Option<Attempt>, Text> {
        let mut tried = self.typed.clone();
        let mut found = self.try_call(&mut tried)?;
        if self.is_enough(&found) {
            return Ok(found);
        }
        let typed = self.typed.clone();
        self.typed.own_files = tried.own_files;
        let reply = self.run(&typed, &source_of(probes::PLAIN, self.keyword_sets()[0], &[]))?;
        for mut call in calls::others(self.runner, self.settings, &reply) {
            // A compiler that gives only a verdict may have code to give, if it is told where.
            let may_add_code = |known: &Attempt| {
                call.output.is_some() && call.file == known.call.file && known.call.output.is_none()
            };
            if found.as_ref().is_some_and(|known| !may_add_code(known)) {
                continue;
            }
            let better = self.try_call(&mut call)?;
            if self.is_enough(&better) {
                return Ok(better);
            }
            found = found.or(better);
        }
        if found.is_none() {
            found = self.try_last_resorts()?;
        }
        if let Some(first) = &mut found
            && first.code_or_results.is_none()
        {
            first.code_or_results = wrong_code_or_results(self, first)?;
        }
        let may_be_verdict = self.settings.mode.is_none_or(|mode| mode == Mode::Verdict);
        Ok(found.filter(|success| success.code_or_results.is_some() || may_be_verdict))
    }

    /// Tries pairs of changes, and then a simpler program. This is for when no call has worked with
    /// a simple variant.
    fn try_last_resorts(&mut self) -> Result<Option<Attempt>, Text> {
        self.budget.renew();
        let mut variants = variants::pairs();
        // If no call seemed to read the program, the simple variants have not been tried yet.
        if self.calls_that_read.is_empty() {
            variants = [variants::simple(), variants].concat();
        }
        let call = self.best_call();
        if let Some(success) = self.try_variants(&call, probes::PLAIN, &variants)? {
            return Ok(Some(success));
        }
        // What it refuses can still be judged, if it takes any program at all.
        self.try_variants(&call, probes::ONE_ASSIGNMENT, &variants::simple())
    }

    pub(super) fn best_call(&self) -> Call {
        self.calls_that_read.first().unwrap_or(&self.typed).clone()
    }

    /// A file that was taken for one of the compiler's own may be the output of an old run. It would
    /// pass for the code of a program that was refused, so it is dropped if the compiler can do without.
    pub(super) fn drop_old_outputs(&mut self, success: &mut Attempt) -> Result<(), Text> {
        let mut call = success.call.clone();
        call.own_files.retain(|name| !success.reply.files.iter().any(|file| file.name == *name));
        if call != success.call
            && self.run(&call, &success.source)?.says_the_same_as(&success.reply)
        {
            success.call = call;
        }
        Ok(())
    }

    fn is_enough(&self, found: &Option<Attempt>) -> bool {
        let wants_verdict = self.settings.mode == Some(Mode::Verdict);
        found.as_ref().is_some_and(|success| success.code_or_results.is_some() || wants_verdict)
    }

    fn try_call(&mut self, call: &mut Call) -> Result<Option<Attempt>, Text> {
        if self.calls_that_read.len() == MAX_CALLS_IN_DEPTH || !self.reads_the_program(call)? {
            return Ok(None);
        }
        self.calls_that_read.push(call.clone());
        self.try_variants(call, probes::PLAIN, &variants::simple())
    }

    /// Whether the reply depends on the program. This also adds to `call` any file that the compiler
    /// says it misses, and any executable that it makes.
    fn reads_the_program(&mut self, call: &mut Call) -> Result<bool, Text> {
        let sets = self.keyword_sets();
        let in_each_set =
            |habits| sets.iter().map(move |set| source_of(probes::PLAIN, *set, habits));
        let mut sources: Vec<_> = in_each_set(&[]).collect();
        sources.push("\n\n@ 1\n".to_owned());
        sources.extend(in_each_set(ONE_BARE_LINE));

        let mut first: Option<Reply> = None;
        let mut differs = false;
        for (index, source) in sources.iter().enumerate() {
            if self.budget.is_spent() {
                break;
            }
            let reply = self.run_with_what_it_needs(call, source)?;
            if self.has_code_or_results(&reply, source) {
                return Ok(true);
            }
            let first = first.get_or_insert_with(|| reply.clone());
            differs |= !reply.says_the_same_as(first);
            let has_tried_each_set = index + 1 >= sets.len();
            let always_hangs = index >= sets.len() && reply.ending == Ending::TimedOut;
            if has_tried_each_set && (differs || always_hangs) {
                break;
            }
        }
        Ok(differs)
    }

    fn run_with_what_it_needs(&mut self, call: &mut Call, source: &str) -> Result<Reply, Text> {
        let mut reply = self.run(call, source)?;
        for _ in 0..MAX_ROUNDS_OF_OWN_FILES {
            if self.has_code_or_results(&reply, source) {
                break;
            }
            let own_files = calls::own_files_named_in(&reply, self.runner, call);
            if call.executable.is_none() && !reply.executables.is_empty() {
                call.executable = reply.executables.first().cloned();
            } else if !own_files.is_empty() {
                call.own_files.extend(own_files);
            } else {
                break;
            }
            reply = self.run(call, source)?;
        }
        Ok(reply)
    }

    /// The first variant that works with no complaint, or else the first that works at all.
    fn try_variants(
        &mut self,
        call: &Call,
        probe: &str,
        variants: &[Vec<Habit>],
    ) -> Result<Option<Attempt>, Text> {
        let deadline = self.runner.time_used() + MAX_TIME_FOR_VARIANTS;
        // The first attempt that gave code or results, but also an error or a crash.
        let mut troubled: Option<Attempt> = None;
        let mut variants = variants.to_vec();
        while !variants.is_empty() && self.runner.time_used() < deadline {
            let habits = variants.remove(0);
            let sets = match &troubled {
                Some(attempt) => vec![attempt.keywords],
                None => self.keyword_sets(),
            };
            for attempt in self.attempts(call, probe, &habits, sets)? {
                let is_clean = trouble_in(&attempt.reply).is_none();
                if attempt.code_or_results.is_none() {
                    if is_clean && troubled.is_none() && self.notices_mistakes(&attempt)? {
                        return Ok(Some(attempt));
                    }
                } else if is_clean {
                    return Ok(Some(attempt));
                } else if troubled.is_none()
                    && attempt.reply.ending != Ending::TimedOut
                    && !self.takes_keywords_for_names(&attempt)?
                {
                    // The compiler understands this variant, so one more change may satisfy it.
                    variants = variants::after(&attempt.habits);
                    troubled = Some(attempt);
                }
            }
        }
        if let Some(success) = &mut troubled {
            success.habits.extend(trouble_in(&success.reply));
        }
        Ok(troubled)
    }

    /// One variant in each keyword set, the most promising first. A lax compiler can make some code
    /// of a program in the wrong set, so the first that gives code is not always the best.
    fn attempts(
        &mut self,
        call: &Call,
        probe: &str,
        habits: &[Habit],
        sets: Vec<Keywords>,
    ) -> Result<Vec<Attempt>, Text> {
        let alarms = |it: &Attempt| it.reply.lines().filter(|line| sounds_alarming(line)).count();
        let mut attempts = Vec::new();
        for keywords in sets {
            if self.budget.is_spent() {
                break;
            }
            let program = rewrite::statements(&probes::source(probe, keywords), habits, &[]);
            let source = rewrite::layout(&program, habits);
            let reply = self.run(call, &source)?;
            let mut code_or_results = None;
            if probe == probes::PLAIN {
                code_or_results = code_or_results_in(&reply, &source, &program, self.settings);
            }
            let habits = habits.to_vec();
            let call = call.clone();
            let attempt =
                Attempt { call, keywords, habits, program, source, reply, code_or_results };
            let is_perfect = attempt.code_or_results.is_some() && alarms(&attempt) == 0;
            attempts.push(attempt);
            if is_perfect {
                break;
            }
        }
        attempts.sort_by_key(|attempt| (attempt.code_or_results.is_none(), alarms(attempt)));
        Ok(attempts)
    }

    /// Whether the compiler gave code although it does not know these keywords. One that goes on
    /// after an error translates the assignments whatever the keywords are. It gives itself away by
    /// replying in the same way when the program's first letter is left out.
    fn takes_keywords_for_names(&mut self, attempt: &Attempt) -> Result<bool, Text> {
        let errors = |reply: &Reply| error_reports(reply).len();
        if errors(&attempt.reply) == 0 {
            return Ok(false);
        }
        let misspelt = &attempt.source[1..];
        let reply = self.run(&attempt.call, misspelt)?;
        let found = code_or_results_in(&reply, misspelt, &attempt.program, self.settings);
        Ok(found.is_some() && errors(&reply) == errors(&attempt.reply))
    }

    /// Whether the compiler tells this program from the same one with a syntax error in it.
    fn notices_mistakes(&mut self, attempt: &Attempt) -> Result<bool, Text> {
        let mut signs = RefusalSigns::default();
        signs.learn_acceptance(&attempt.reply, &attempt.source);
        for wrong in probes::with_syntax_errors(&attempt.program) {
            let source = rewrite::layout(&wrong, &attempt.habits);
            let reply = self.run(&attempt.call, &source)?;
            let is_refused =
                signs.shows_refusal(&reply, &source) || signs.stops_early(&reply, &source);
            if is_refused && reply.ending != Ending::TimedOut {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A compiler that reads its source from standard input gets no numbers there, because it would
    /// take them for a part of the source.
    pub(super) fn run(&mut self, call: &Call, source: &str) -> Result<Reply, Text> {
        let mut input = String::new();
        if call.delivery != Delivery::StandardInput || call.executable.is_some() {
            input = typed_lines(&[probes::INPUT]);
        }
        let reply = self.runner.run_within(self.budget.limit(), call, source, &input)?;
        self.budget.note(&reply);
        Ok(reply)
    }

    /// Whether the reply has the code or the result of the first program. `source` may differ from
    /// that program only in its keywords and its layout.
    fn has_code_or_results(&self, reply: &Reply, source: &str) -> bool {
        let probe = probes::source(probes::PLAIN, Keywords::Spanish);
        code_or_results_in(reply, source, &probe, self.settings).is_some()
    }
}

/// The habit that would explain a crash or an error message in the reply to a right program.
pub(super) fn trouble_in(reply: &Reply) -> Option<Habit> {
    if reply.ending.exit_code().is_none() || cause_of_crash(reply).is_some() {
        return Some(Habit::AlwaysEndsBadly);
    }
    (!error_reports(reply).is_empty()).then_some(Habit::AlwaysComplains)
}

/// The probe as a whole program, rewritten to avoid the `habits`.
pub(super) fn source_of(probe: &str, keywords: Keywords, habits: &[Habit]) -> String {
    let statements =
        rewrite::statements(&probes::source(probe, keywords), habits, &[probes::INPUT]);
    rewrite::layout(&statements, habits)
}
