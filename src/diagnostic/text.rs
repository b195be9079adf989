//! Messages in Spanish and English.

/// A human language that microc speaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Locale {
    English,
    Spanish,
}

impl Locale {
    pub(crate) fn pick<T>(self, english: T, spanish: T) -> T {
        match self {
            Self::English => english,
            Self::Spanish => spanish,
        }
    }
}

/// One message in both languages. There is no way to build it with only one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Text {
    pub english: String,
    pub spanish: String,
}

impl Text {
    pub(crate) fn get(&self, locale: Locale) -> &str {
        locale.pick(&self.english, &self.spanish)
    }
}

/// A message can be returned as an error. Whoever prints it then picks the language.
impl std::error::Error for Text {}

impl std::fmt::Display for Text {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.english)
    }
}

/// `text!("no {name} here", "aquí no hay {name}")`. After a `;`, `name = other` quotes the
/// `Text` called `other` in the matching language.
macro_rules! text {
    ($english:literal, $spanish:literal $(; $($name:ident = $quoted:expr),+)? $(,)?) => {
        $crate::diagnostic::Text {
            english: format!($english $($(, $name = $quoted.english)+)?),
            spanish: format!($spanish $($(, $name = $quoted.spanish)+)?),
        }
    };
}
pub(crate) use text;
