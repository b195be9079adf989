//! The course's automaton at work on a program, one character at a time.

use super::automaton::{self, Class, START, State};
use crate::micro::{KEYWORDS, Keywords, Kind, Program};
use crate::source::{Span, first_line, is_unprintable};

/// One call of the course's `fgetc`, and what the automaton does with the character.
#[derive(Clone, Copy)]
pub(crate) struct Read {
    /// `None` is the end of the text.
    pub character: Option<char>,
    pub span: Span,
    pub class: Class,
    pub from: State,
    pub to: State,
    /// The lexeme so far. It never includes the sentinel, which is the character that ends it.
    pub lexeme: Span,
    pub is_pushed_back: bool,
    /// The token that this read ends, after a name has been looked up among the keywords.
    pub token: Option<Kind>,
}

impl Read {
    /// The character, written so that white space can be seen.
    pub(crate) fn shown_character(&self, keywords: Keywords) -> String {
        match self.character {
            None => Class::EndOfText.name(keywords).to_owned(),
            Some(' ') => "' '".to_owned(),
            Some(character @ ('\n' | '\t')) => character.escape_default().to_string(),
            Some(character) if self.class == Class::Space || is_unprintable(character) => {
                format!("U+{:04X}", u32::from(character))
            }
            Some(character) => character.to_string(),
        }
    }

    #[cfg(feature = "workbench")]
    pub(crate) fn is_sentinel(&self) -> bool {
        automaton::follows_sentinel(self.to)
    }

    pub(crate) fn ends_keyword(&self) -> bool {
        self.token.is_some_and(|kind| KEYWORDS.contains(&kind))
    }
}

/// The reads of a whole text. After a lexical error they go on, as the course's scanner does.
#[derive(Clone)]
pub(super) struct Reads<'s> {
    program: Program<'s>,
    /// The place of a `fdt` or the like after the program's last keyword, if there is one.
    end_marker: Option<Span>,
    offset: usize,
    state: State,
    lexeme: Span,
    is_over: bool,
}

impl<'s> Reads<'s> {
    pub(super) fn new(program: Program<'s>, end_marker: Option<Span>) -> Self {
        let lexeme = Span::default();
        Self { program, end_marker, offset: 0, state: START, lexeme, is_over: false }
    }

    /// The automaton knows nothing of comments or of an end marker, so it is never given them.
    fn skip_comment_or_end_marker(&mut self) {
        if let Some(marker) = self.end_marker
            && marker.start as usize == self.offset
        {
            self.offset = marker.end as usize;
        }
        let rest = &self.program.text[self.offset..];
        let starts_script = self.offset == 0 && rest.starts_with("#!");
        if starts_script || rest.starts_with("--") || rest.starts_with("//") {
            self.offset += first_line(rest).len();
        }
    }

    /// The automaton knows no keywords. The course finds them in the symbol table.
    fn look_up_name(&self) -> Kind {
        let name = self.lexeme.of(self.program.text);
        Kind::of_word(name.as_bytes(), self.program.keywords)
    }
}

impl Iterator for Reads<'_> {
    type Item = Read;

    fn next(&mut self) -> Option<Read> {
        if self.is_over {
            return None;
        }
        self.skip_comment_or_end_marker();
        let character = self.program.text[self.offset..].chars().next();
        let span = Span::new(self.offset, self.offset + character.map_or(0, char::len_utf8));
        let class = Class::of(character);
        let from = self.state;
        let to = automaton::next_state(from, class).expect("each token starts in state 0 again");

        if from == START {
            self.lexeme = span.with_length(0);
        }
        let is_sentinel = automaton::follows_sentinel(to);
        if !is_sentinel && class != Class::Space {
            self.lexeme.end = span.end;
        }
        let is_pushed_back = is_sentinel && class != Class::Space;
        if !is_pushed_back {
            self.offset = span.end as usize;
        }
        let token = match automaton::token_of(to) {
            Some(Kind::Id) => Some(self.look_up_name()),
            other => other,
        };
        self.state = if token.is_some() { START } else { to };
        self.is_over = token == Some(Kind::Eof);
        Some(Read { character, span, class, from, to, lexeme: self.lexeme, is_pushed_back, token })
    }
}
