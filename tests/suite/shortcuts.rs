//! CompInterpreter's inner loop must do what its plain instructions do. It takes only the first 256
//! registers, so a function with that many spare variables runs without it.

use crate::support::Folder;

const VALUES: [(&str, &str); 17] = [
    ("int", "0"),
    ("int", "2"),
    ("int", "3"),
    ("int", "-7"),
    ("int", "97"),
    ("int", "9007199254740993"),
    ("int", "9223372036854775807"),
    ("int", "-9223372036854775807 - 1"),
    ("int", "2 ^ 70"),
    ("int", "null"),
    ("double", "-2.5"),
    ("double", "4.0"),
    ("double", "10.0 ^ 200"),
    ("char", "'a'"),
    ("string", "\"diecisiete letras\""),
    ("string", "\"diecisiete letra\""),
    ("bool", "true"),
];

/// `a` and `b` take each pair of values, and `g` is a global int.
const STATEMENTS: [&str; 21] = [
    "echo a + b; echo a - b;",
    "echo a * b; echo a / b;",
    "echo a % b; n = a % b; echo n;",
    "n = a / b; echo n; echo a % b == 1;",
    "echo a < b; echo a == b;",
    "echo a + 1.5; echo 3 * b;",
    "echo a - 2; echo b / 4;",
    "echo a ^ 2; echo b $ 2;",
    "n = a / 2; echo n; n = b / 3; echo n;",
    "n = a % 2; echo n; echo b % 3 < 0;",
    "echo -a; echo (int) b;",
    "echo (char) a; echo (double) b;",
    "echo truncate(a); echo len(b);",
    "echo a > 'B'; echo b <= 4.0;",
    "g = a; g++; echo g; echo b < g;",
    "switch (a) { case 2: echo 1; case 3: echo 2; break; case 2: echo 3; default: echo 4; }",
    "switch (a) { case 'b': echo 1; break; case 'a': echo 2; }",
    "for (n = a; n <= g - 1; n++) { echo n; if (n > 3 || n < -9) { break; } }",
    "k = 0; for (n = 0; n < g; n = n + b) { echo n; k++; if (k > 2) { break; } g--; }",
    "m[0][a]++; echo m[b][0]; echo m;",
    "flags[a] = true; if (flags[b]) { echo flags; }",
];

#[test]
fn the_inner_loop_and_the_plain_instructions_agree() {
    for statement in STATEMENTS {
        let [quick, plain] = [1, 260].map(|spare| {
            let spare: Vec<_> = (0..spare).map(|number| format!("s{number}")).collect();
            let mut text = format!("let g: int; let flags: bool[] = [false, false, false];\nfunction void main() {{ let {}: int;\n", spare.join(", "));
            for ((first, a), (second, b)) in VALUES.iter().flat_map(|a| VALUES.map(|b| (a, b))) {
                text += &format!(
                    "if (true) {{ let a: {first} = {a}; let b: {second} = {b}; let n, k: int = 5; let m: int[][] = [[1, 2, 3], [4], [5]]; g = 4; echo \"-\"; {statement} }}\n"
                );
            }
            let ran = Folder::with("p.ci", text + "}\nejecutar main();").microc(&["run", "p.ci"]);
            (ran.stdout, ran.stderr)
        });
        assert_eq!(
            quick.0.lines().filter(|line| *line == "-").count(),
            VALUES.len().pow(2),
            "{statement}\n{}",
            quick.1
        );
        assert!(
            quick == plain,
            "{statement}: {:?}",
            quick.0.split('-').zip(plain.0.split('-')).find(|(a, b)| a != b)
        );
    }
}
