//! Learns a compiler's dialect from its code for a probe, which is a program whose meaning is known:
//!
//! ```text
//! leer(u);  v := 1234;  w := u + v;  escribir(w);
//! ```
//!
//! The line with `1234` and `v` must be a store. The line with `u`, `v` and what is later stored
//! in `w` must be the addition. A form that names only `u` reads, and one that names only `w`
//! writes. A guess is kept only if the code, read in that way, computes what the probe does.

use super::dialect::{Dialect, lines_of};
use super::form::{Form, Part};
use super::{Opcode, constant, is_spelling_of, machine, spelling, words_of};
use crate::grade::oracle::Oracle;

/// A trace can have many lines that look like an instruction. Only the likeliest are tried.
const MAX_GUESSES: usize = 4;
/// An instruction has an opcode, and perhaps a number and a type. A list of tokens has more words.
const MAX_WORDS_OF_AN_OPERATION: usize = 3;
/// What the probes store in `v`.
const CONSTANT: i64 = 1234;
/// What the code is given for `u`. The compiler got another number, so that the trace of an
/// interpreter, such as `Read u` and `Write 6055`, cannot pass for code.
const INPUT: i64 = 3907;
/// The probes' own numbers are larger than this, and the number of a line is not.
const LARGEST_LINE_NUMBER: i64 = 999;

/// The words of each line that the compiler printed for a probe.
struct ProbeCode<'l> {
    lines: Vec<Vec<&'l str>>,
}

/// `None` if `output` has no three-address code for `probe`, which the compiler got as `source`.
/// The `given` forms are the user's.
pub(in crate::grade) fn learn(
    output: &str,
    source: &str,
    probe: &str,
    given: &[Form],
) -> Option<Dialect> {
    let oracle = Oracle::new(probe)?;
    let input = vec![INPUT; oracle.reads];
    let expected = oracle.behaviour(&input);
    for mut dialect in guesses(output, source, given) {
        let code = dialect.read(output, source).instructions;
        let computed = machine::run(&code, &oracle.variables, &input).behaviour;
        let has_values = computed.final_values == expected.final_values;
        if !computed.acts_like(&expected) || (expected.written.is_empty() && !has_values) {
            continue;
        }
        dialect.renames_variables = !has_values;
        for form in &mut dialect.forms[given.len()..] {
            obey_name(form);
        }
        return Some(dialect);
    }
    None
}

/// The textbook's dialect, if all of the code is written in it. This is for code that does not
/// compute the probe. Such code can be called wrong only if it is wholly understood: it computes
/// with `u` or `v` as the left value, no line about a variable is left unread, and no constant is
/// written in another way.
pub(in crate::grade) fn as_in_textbook(
    output: &str,
    source: &str,
    given: &[Form],
) -> Option<Dialect> {
    let dialect = Dialect { forms: given.to_vec(), ..Dialect::default() };
    let listing = dialect.read(output, source);
    let variables = ["u", "v", "w"].map(str::to_owned);
    let computes = listing.instructions.iter().any(|instruction| {
        matches!(instruction.opcode, Opcode::Compute(_))
            && variables[..2].contains(&instruction.operands[0])
    });
    let number = CONSTANT.to_string();
    let is_mentioned = listing.lines.iter().any(|line| line.contains(&number));
    let is_an_operand = listing.instructions.iter().any(|it| it.operands.contains(&number));
    let has_unread_constant = is_mentioned && !is_an_operand;
    let is_understood = listing.unread_lines(&variables).is_empty() && !has_unread_constant;
    (computes && is_understood).then_some(dialect)
}

/// Adds the form of a subtraction, from the code for the probe with `-` in place of `+`.
pub(in crate::grade) fn learn_subtraction(dialect: &mut Dialect, output: &str, probe: &str) {
    let lines = lines_of(output, probe);
    let lines: Vec<_> = lines.iter().map(|line| dialect.separated(line)).collect();
    let code = ProbeCode::new(&lines);
    let find = |opcode| dialect.forms.iter().find(|form| form.opcode == opcode);
    let Some(store) = find(Opcode::Store) else { return };
    // The user may have given this form.
    if find(Opcode::SUBTRACT).is_some() {
        return;
    }
    let is_known = |guess: &Form| dialect.forms.iter().any(|form| form.parts == guess.parts);
    let mut guesses = code.computations(Opcode::SUBTRACT, store);
    // A compiler that writes a subtraction just like an addition has no form for it.
    if guesses.iter().any(is_known) {
        return;
    }
    let length = find(Opcode::ADD).map(|addition| addition.parts.len());
    guesses.sort_by_key(|guess| Some(guess.parts.len()) != length);
    if let Some(mut form) = guesses.into_iter().next() {
        obey_name(&mut form);
        dialect.forms.push(form);
    }
}

/// Gives a form the meaning that its name usually has, so `Sumar` always adds. A compiler that writes
/// `Sumar` for a subtraction has a fault, which must not be learnt as its spelling.
fn obey_name(form: &mut Form) {
    if let Some(named @ (Opcode::Compute(_) | Opcode::Read | Opcode::Write)) = form.named_opcode() {
        form.opcode = named;
    }
}

/// The dialects that the code might be in, ending with the textbook's own.
fn guesses(output: &str, probe: &str, given: &[Form]) -> Vec<Dialect> {
    let plain = Dialect { forms: given.to_vec(), ..Dialect::default() };
    let lines = lines_of(output, probe);
    let mut guesses = Vec::new();
    for store in ProbeCode::new(&lines).stores() {
        let mut base = plain.clone();
        base.joined_temporary = ProbeCode::new(&lines).joined_temporary(&store);
        let lines: Vec<_> = lines.iter().map(|line| base.separated(line)).collect();
        let code = ProbeCode::new(&lines);
        let additions = code.computations(Opcode::ADD, &store);
        if additions.is_empty() {
            continue;
        }
        let mut dialects = with_each(vec![base], vec![store]);
        dialects = with_each(dialects, additions);
        dialects = with_each(dialects, code.reads_or_writes(Opcode::Write, "w"));
        dialects = with_each(dialects, code.reads_or_writes(Opcode::Read, "u"));
        guesses.extend(dialects);
    }
    guesses.push(plain);
    guesses
}

/// Extends each dialect with each of the forms in turn, unless it has a form for that opcode already.
/// The dialect is also kept as it is, after its extensions.
fn with_each(dialects: Vec<Dialect>, forms: Vec<Form>) -> Vec<Dialect> {
    let mut extended = Vec::new();
    for dialect in dialects {
        let is_new = |form: &&Form| dialect.forms.iter().all(|known| known.opcode != form.opcode);
        for form in forms.iter().filter(is_new) {
            let mut longer = dialect.clone();
            longer.forms.push(form.clone());
            extended.push(longer);
        }
        extended.push(dialect);
    }
    extended
}

fn spelling_in<'l>(line: &[&'l str], name: &str) -> Option<&'l str> {
    line.iter().copied().find(|word| is_spelling_of(word, name))
}

/// Forms whose name is a usual one come first, and then short ones.
fn likeliest(mut forms: Vec<Form>) -> Vec<Form> {
    forms.sort_by_key(|form| (form.named_opcode().is_none(), form.parts.len()));
    forms.dedup();
    forms.truncate(MAX_GUESSES);
    forms
}

impl<'l> ProbeCode<'l> {
    fn new(lines: &'l [String]) -> Self {
        Self { lines: lines.iter().map(|line| words_of(line)).collect() }
    }

    /// The forms of the lines that have both the probe's constant and `v`.
    fn stores(&self) -> Vec<Form> {
        let mut forms = Vec::new();
        for line in &self.lines {
            let value = line.iter().find(|word| constant(word) == Some(CONSTANT));
            if let (Some(value), Some(target)) = (value, spelling_in(line, "v")) {
                forms.extend(Form::of_line(Opcode::Store, line, &[value, target]));
            }
        }
        likeliest(forms)
    }

    /// The name whose value is stored in `w`.
    fn temporary(&self, store: &Form) -> Option<String> {
        let mut stores = self.lines.iter().filter_map(|line| store.read(0, line));
        let store_in_w = stores.find(|store| is_spelling_of(&store.operands[1], "w"))?;
        store_in_w.operands.into_iter().next()
    }

    /// The start of the temporaries' names, if the temporary is written right after `v`.
    fn joined_temporary(&self, store: &Form) -> Option<String> {
        let temporary = self.temporary(store)?;
        let joined = format!("v{temporary}");
        let start = temporary.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_joined = self.lines.iter().any(|line| line.contains(&joined.as_str()));
        (is_joined && start.len() > 1).then(|| start.to_owned())
    }

    /// The forms of the lines that combine `u` and `v`. The value that stands first is taken as the
    /// left one, so swapped operands are not learnt.
    fn computations(&self, opcode: Opcode, store: &Form) -> Vec<Form> {
        let temporary = self.temporary(store);
        let mut forms = Vec::new();
        for line in &self.lines {
            let mut operands = line.clone();
            operands.retain(|word| is_spelling_of(word, "u") || is_spelling_of(word, "v"));
            operands.extend(temporary.as_deref().or_else(|| spelling_in(line, "w")));
            if operands.len() == opcode.operand_count() {
                forms.extend(Form::of_line(opcode, line, &operands));
            }
        }
        // With no temporary and no name, `w = u + v` may well be an echo of the source. So may a
        // line that names each token, as `ID w ASSIGN ID u PLUS ID v` does.
        if temporary.is_none() {
            forms.retain(|form| form.words().any(|word| word.len() > 1));
            forms.retain(|form| form.words().count() <= MAX_WORDS_OF_AN_OPERATION);
        }
        likeliest(forms)
    }

    /// The forms that may be a read or a write: those used with the variable `name`, and with no other.
    fn reads_or_writes(&self, opcode: Opcode, name: &str) -> Vec<Form> {
        let mut forms = Vec::new();
        for line in &self.lines {
            let Some(operand) = spelling_in(line, name) else { continue };
            let Some(form) = Form::of_line(opcode, line, &[operand]) else { continue };
            let uses = self.lines.iter().filter(|line| form.read(0, line).is_some()).count();
            let has_constant =
                line.iter().any(|word| constant(word).is_some_and(|n| n > LARGEST_LINE_NUMBER));
            let has_other_operand = form.parts.iter().any(|part| self.is_operand(part));
            let is_a_store = form.words().any(|it| spelling::meaning_of(it) == Some(Opcode::Store));
            if uses == 1 && !has_constant && !has_other_operand && !is_a_store {
                forms.push(form);
            }
        }
        likeliest(forms)
    }

    /// Whether a part is a variable of the probe, or a numbered name such as a temporary's.
    fn is_operand(&self, part: &Part) -> bool {
        let Part::Word(word) = part else { return false };
        // A type such as `i32` is no temporary.
        let is_numbered = word.ends_with(|c: char| c.is_ascii_digit()) && !word.ends_with("32");
        is_numbered || ["u", "v", "w"].iter().any(|name| is_spelling_of(word, name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PROBE: &str = "inicio\n leer(u);\n v := 1234;\n w := u + v;\n escribir(w);\nfin\n";

    fn learnt(code: &str) -> Option<String> {
        let dialect = learn(&code.replace('|', "\n"), PROBE, PROBE, &[])?;
        Some(dialect.forms.iter().map(Form::to_string).collect::<Vec<_>>().join("|"))
    }

    #[test]
    fn names_and_the_place_of_the_result_are_learnt() {
        assert_eq!(
            learnt(
                "1: VAR u|2: IN u|3: VAR v|4: MOV v, 1234|5: MAS t1, u, v|6: MOV w, t1|7: OUT w"
            ),
            Some("store=1 MOV R A|add=1 MAS R A B|write=1 OUT A|read=1 IN R".to_owned())
        );
        assert_eq!(
            learnt("get u|v = 1234|t1 = u + v|w = t1|print w"),
            Some("store=R = A|add=R = A + B|write=print A|read=get R".to_owned())
        );
    }

    #[test]
    fn code_is_known_to_be_wrong_only_if_all_of_it_is_understood() {
        let is_wrong = |code: &str| as_in_textbook(&code.replace('|', "\n"), PROBE, &[]).is_some();
        assert!(is_wrong("Read u|Store 1234,v|Add u,v,T1|Store u,w|Write w"));
        assert!(is_wrong("Read u|Store T0,v|Add u,v,T1|Store T1,w|Write w"));
        assert!(!is_wrong("Read u|Store $1234,v|Add u,v,T1|Store T1,w|Write w"));
        assert!(!is_wrong("Read u|Declare K,1234|Store K,v|Add u,v,T1|Store T1,w|Write w"));
        assert!(!is_wrong("Read u|Store 1234,v|Load v,R1|Add u,R1,T1|Store T1,w|Write w"));
    }

    #[test]
    fn an_echo_and_a_stack_machine_are_not_three_address_code() {
        assert_eq!(learnt("leer ( u )|v := 1234|w := u + v|escribir ( w )"), None);
        let tokens = "READ ID u|ID v SET NUM 1234|ID w SET ID u PLUS ID v|WRITE ID w";
        assert_eq!(learnt(tokens), None);
        assert_eq!(learnt("IN u|PUSH 1234|POP v|PUSH u|PUSH v|ADD|POP w|OUT w"), None);
    }
}
