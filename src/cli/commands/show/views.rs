//! The views that `microc show` has, and the formats and flags that each of them takes.

use anyhow::{Result, bail};
use clap::ArgMatches;

use super::Options;
use crate::cli::flags::{Choices, is_set};
use crate::diagnostic::text;
use crate::language::{Language, has_source_extension};
use crate::source::printable;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum View {
    Tokens,
    Tree,
    Symbols,
    Tac,
    Ast,
    Errors,
    Automaton,
    Grammar,
    Ll1,
    Derivation,
}

pub(super) const VIEWS: Choices<View> = Choices(&[
    ("tokens", View::Tokens),
    ("tree", View::Tree),
    ("symbols", View::Symbols),
    ("tac", View::Tac),
    ("ast", View::Ast),
    ("errors", View::Errors),
    ("automaton", View::Automaton),
    ("grammar", View::Grammar),
    ("ll1", View::Ll1),
    ("derivation", View::Derivation),
]);

/// Another form of one view, which a switch asks for. No view has two.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Variant {
    Categories,
    Reserved,
    Warnings,
    Bnf,
    Rightmost,
}

const VARIANTS: Choices<Variant> = Choices(&[
    ("categories", Variant::Categories),
    ("reserved", Variant::Reserved),
    ("warnings", Variant::Warnings),
    ("bnf", Variant::Bnf),
    ("rightmost", Variant::Rightmost),
]);

impl Variant {
    fn view(self) -> View {
        match self {
            Self::Categories => View::Tokens,
            Self::Reserved => View::Symbols,
            Self::Warnings => View::Errors,
            Self::Bnf => View::Grammar,
            Self::Rightmost => View::Derivation,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Text,
    Json,
    Dot,
    Svg,
    Markdown,
}

pub(super) const FORMATS: Choices<Format> = Choices(&[
    ("text", Format::Text),
    ("json", Format::Json),
    ("dot", Format::Dot),
    ("svg", Format::Svg),
    ("markdown", Format::Markdown),
]);

impl View {
    /// The others are about the course's Micro itself.
    pub(super) fn takes_file(self) -> bool {
        !matches!(self, Self::Automaton | Self::Grammar | Self::Ll1)
    }

    fn exists_in(self, language: Language) -> bool {
        match self {
            Self::Tac | Self::Automaton | Self::Grammar | Self::Ll1 | Self::Derivation => {
                language == Language::Micro
            }
            Self::Tokens => language != Language::MicroRuby,
            Self::Tree | Self::Symbols | Self::Ast | Self::Errors => true,
        }
    }

    fn formats(self) -> &'static [Format] {
        match self {
            Self::Tree | Self::Ast => &[Format::Text, Format::Json, Format::Dot, Format::Svg],
            Self::Automaton => {
                &[Format::Text, Format::Json, Format::Markdown, Format::Dot, Format::Svg]
            }
            Self::Tokens
            | Self::Symbols
            | Self::Errors
            | Self::Grammar
            | Self::Ll1
            | Self::Derivation => &[Format::Text, Format::Json, Format::Markdown],
            Self::Tac => &[Format::Text],
        }
    }

    fn runs_the_program(self, language: Language) -> bool {
        self == Self::Errors || (self == Self::Symbols && language != Language::Micro)
    }
}

/// The variant of `view` that the user asked for, if any. That of another view is refused.
pub(super) fn chosen_variant(matches: &ArgMatches, view: View) -> Result<Option<Variant>> {
    let mut chosen = None;
    for &(switch, variant) in VARIANTS.0 {
        if !is_set(matches, switch) {
            continue;
        }
        if variant.view() != view {
            let view = VIEWS.word_for(view);
            let owner = VIEWS.word_for(variant.view());
            bail!(text!(
                "`--{switch}` does not change `{view}`; it applies to `{owner}`",
                "`--{switch}` no cambia `{view}`; se aplica a `{owner}`"
            ));
        }
        chosen = Some(variant);
    }
    Ok(chosen)
}

pub(super) fn refuse_view_or_format(options: &Options, language: Language) -> Result<()> {
    let view = VIEWS.word_for(options.view);
    if !options.view.exists_in(language) {
        let views = VIEWS.quoted_words(|view| view.exists_in(language));
        let language = language.name();
        bail!(text!(
            "{language} has no `{view}` to show; it has {views}",
            "{language} no tiene `{view}`; tiene {views}"
        ));
    }
    if let Some(variant) = options.variant
        && variant != Variant::Warnings
        && language != Language::Micro
    {
        let switch = VARIANTS.word_for(variant);
        bail!(text!("`--{switch}` is only for Micro", "`--{switch}` es solo para Micro"));
    }
    if !options.view.formats().contains(&options.format) {
        let format = FORMATS.word_for(options.format);
        let formats = FORMATS.quoted_words(|format| options.view.formats().contains(&format));
        bail!(text!(
            "`{view}` cannot be shown as `{format}`; its formats are {formats}",
            "`{view}` no se puede mostrar como `{format}`; sus formatos son {formats}"
        ));
    }
    Ok(())
}

pub(super) fn refuse_flags_without_effect(options: &Options, language: Language) -> Result<()> {
    let view = VIEWS.word_for(options.view);
    let no_effect = |flag: &str, views: &str| {
        text!(
            "`{flag}` does not change `{view}`; it applies to {views}",
            "`{flag}` no cambia `{view}`; se aplica a {views}"
        )
    };
    let shows_syntax = !matches!(options.view, View::Symbols | View::Tac | View::Errors);
    if options.variant == Some(Variant::Reserved) && options.flags.options.fold {
        bail!(text!(
            "`-O` does not change `symbols --reserved`",
            "`-O` no cambia `symbols --reserved`"
        ));
    }
    if shows_syntax && options.flags.options.fold {
        bail!(no_effect("-O", "`tac`, `symbols`, `errors`"));
    }
    if shows_syntax && options.flags.options.until_as_while {
        bail!(no_effect("--until-as-while", "`symbols`, `errors`"));
    }
    if let Some(word) = options.numbers.first()
        && !options.view.runs_the_program(language)
    {
        let word = printable(&word.to_string_lossy());
        if has_source_extension(&word) {
            bail!(text!("`{view}` takes one file at a time", "`{view}` lleva un archivo a la vez"));
        }
        if word.contains(char::is_alphabetic) {
            bail!(text!(
                "`{view}` takes one file; to save the result, use `-o {word}`",
                "`{view}` lleva un solo archivo; para guardar el resultado, use `-o {word}`"
            ));
        }
        let views = VIEWS.quoted_words(|view| view.runs_the_program(language));
        bail!(no_effect(&word, &views));
    }
    // `symbols` takes a timeout even for Micro, so that one command serves files in any language.
    if (shows_syntax || options.view == View::Tac) && options.flags.timeout.is_some() {
        bail!(no_effect("--timeout", "`symbols`, `errors`"));
    }
    Ok(())
}
