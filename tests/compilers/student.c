/* A small Micro compiler such as students write, for the tests of `microc grade`.
 *
 * The words in the variables STYLE and FAULT pick how it behaves, so that one build serves every
 * test. A style is a choice that must cost no marks. A fault is something that must be found. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NAME = 32, MAX_VARIABLES = 400, MAX_LIST = 16 };

typedef struct {
    char name[48];
    int value;
    int is_constant;
} Record;

static FILE *in;
static FILE *out;
static char token[400];
static Record table[MAX_VARIABLES];
static int variables;
static int temporaries;
static int depth;
static int reads;

static int is_set(const char *variable, const char *word) {
    const char *words = getenv(variable);
    return words && strstr(words, word);
}

#define STYLE(word) is_set("STYLE", word)
#define FAULT(word) is_set("FAULT", word)
#define PICK(english, spanish) (STYLE("english") ? english : spanish)

static void fail_with(const char *message) {
    if (FAULT("fragile")) abort();
    if (STYLE("wordless")) message = "Eso no va";
    if (STYLE("lexical")) message = "Error lexico en la linea 999";
    if (!STYLE("mute")) puts(message);
    exit(STYLE("zero") ? 0 : 1);
}

/* The accent is in Windows-1252. */
static void refuse(void) {
    fail_with("Error Sint\341ctico");
}

/* The first character after any white space and, in English, any comments. */
static int first_character(void) {
    for (;;) {
        int c = getc(in);
        if (c == '\t' && FAULT("tab")) fail_with("Caracter no reconocido");
        if ((c == ' ' || c == '\t') && FAULT("dense")) fail_with("Caracter no reconocido");
        if (c == ' ' && FAULT("blank")) fail_with("Caracter no reconocido");
        if (c == '-' && STYLE("english")) {
            c = getc(in);
            if (c != '-') {
                ungetc(c, in);
                return '-';
            }
            while (c != '\n' && c != EOF) c = getc(in);
            if (c == EOF && FAULT("comment")) refuse();
        }
        if (!isspace(c)) return c;
    }
}

static int is_keyword(const char *word) {
    const char *keywords[] = {
        PICK("begin", "inicio"), PICK("end", "fin"), PICK("read", "leer"), PICK("write", "escribir")};
    for (int i = 0; i < 4; i++) {
        if (strcmp(word, keywords[i]) == 0) return 1;
    }
    return 0;
}

/* With these faults a token is spelt in another way. The parser gets the usual spelling. */
static void respell(void) {
    char small[sizeof token];
    if (FAULT("equals") && strcmp(token, ":=") == 0) refuse();
    if (FAULT("equals") && strcmp(token, "=") == 0) strcpy(token, ":=");
    if (!FAULT("shout") && !FAULT("title")) return;
    for (int i = 0; i == 0 || token[i - 1]; i++) small[i] = (char)tolower(token[i]);
    if (!is_keyword(small)) return;
    if (islower(token[0]) || !islower(token[1]) != !FAULT("title")) refuse();
    strcpy(token, small);
}

static void scan(void) {
    int c = first_character();
    int is_number = isdigit(c);
    int length = 0;
    while (is_number ? isdigit(c) : isalnum(c)) {
        token[length++] = (char)c;
        c = getc(in);
    }
    if (length > 0) {
        if (!FAULT("swallows")) ungetc(c, in);
    } else if (c != EOF) {
        token[length++] = (char)c;
        if (c == ':') token[length++] = (char)getc(in);
    }
    token[length] = 0;
    if (length > MAX_NAME && FAULT(is_number ? "digits" : "buffer")) abort();
    if (length > MAX_NAME) refuse();
    if (length > 30 && !is_number && FAULT("misspelt")) fail_with("Sintax error, expecting ID");
    respell();
    if (STYLE("kinds")) puts(*token == '+' ? "operador" : *token == '(' ? "parentesis" : "otro");
    if (STYLE("noisy")) printf("\033[32mtoken\033[0m %s\r\n", token);
}

static int accept(const char *word) {
    if (strcmp(token, word) != 0) return 0;
    scan();
    return 1;
}

static void expect(const char *word) {
    if (STYLE("trace")) printf("match: expected %s\n", word);
    if (accept(word)) return;
    if (!STYLE("recovers")) refuse();
    puts("syntax error");
    scan();
}

static void emit(const char *opcode, const char *a, const char *b, const char *c) {
    const char *untyped = strcmp(b, PICK("Integer", "Entera")) == 0 ? "" : b;
    if (STYLE("run") || STYLE("verdict")) return;
    if (FAULT("hollow")) b = "";
    if (STYLE("spaces")) {
        fprintf(out, "%s %s %s %s\r\n", opcode, a, untyped, c);
    } else if (STYLE("tuples") && *c) {
        fprintf(out, "(%s, Addr(%s), Addr(%s), %s)\n", opcode, a, b, c);
    } else if (STYLE("columns")) {
        fprintf(out, "| %s | %s | %s | %s |\n", opcode, *a ? a : "-", *b ? b : "-", *c ? c : "-");
    } else if (STYLE("mirror") && strcmp(opcode, "Almacena") == 0) {
        fprintf(out, "%s %s,%s\n", opcode, b, a);
    } else if (STYLE("brackets")) {
        fprintf(out, "[ %s %s %s %s ]%s", opcode, a, b, c, *c ? " " : "\n");
    } else if (STYLE("backwards") && *c) {
        fprintf(out, "> %s %s, %s, %s\n", opcode, c, a, b);
    } else if (STYLE("backwards")) {
        fprintf(out, "> %s %s %s\n", opcode, untyped, a);
    } else {
        fprintf(out, "%s %s,%s%s%s\n", opcode, a, b, FAULT("comma") ? "" : ",", c);
    }
}

static Record *variable(int may_be_new) {
    if (!isalpha(token[0]) || is_keyword(token)) refuse();
    if (strcmp(token, "b") == 0 && FAULT("branch")) refuse();
    if (!token[1] && FAULT("letter")) refuse();
    if (islower(token[0]) && FAULT("upper")) refuse();
    if (FAULT("short")) token[20] = 0;
    int index = 0;
    size_t compared = FAULT("prefix") ? strlen(token) : sizeof token;
    while (index < variables && strncmp(table[index].name, token, compared) != 0) index++;
    if (index < variables && STYLE("forgetful")) emit("Declara", token, "", "");
    if (index == variables) {
        if (!may_be_new) fail_with("No existe la variable");
        if (variables == 50 && FAULT("full")) abort();
        strcpy(table[variables++].name, token);
        if (!STYLE("bare")) emit(PICK("Declare", "Declara"), token, "", "");
    }
    scan();
    return &table[index];
}

static Record expression(void);

static Record primary(void) {
    Record result = {"0", 0, 1};
    if (accept("(")) {
        depth++;
        result = expression();
        depth--;
        expect(")");
    } else if (isdigit(token[0])) {
        result.value = atoi(token);
        sprintf(result.name, "%d", result.value);
        scan();
    } else if (!FAULT("operand") || strcmp(token, ";") != 0) {
        Record *used = variable(1);
        int is_recent = used - table >= variables - 2;
        if (FAULT("newest") && is_recent) puts("Hubo un ERROR SEMANTICO con esa variable");
        result = *used;
        if (FAULT("amnesia")) result.value = 0;
    }
    return result;
}

static const char *opcode_for(int adds) {
    if (STYLE("novel")) return adds ? "JUNTA" : "QUITA";
    if (adds || FAULT("misnamed")) return PICK("ADD", "Suma");
    return STYLE("subs") ? "SUBS" : PICK("sub", "Restar");
}

static Record operation(Record left, int adds, Record right) {
    Record result = {"", adds ? left.value + right.value : left.value - right.value, 0};
    if (STYLE("fold") && left.is_constant && right.is_constant) {
        result.is_constant = 1;
        sprintf(result.name, "%d", result.value);
        return result;
    }
    sprintf(result.name, PICK("Temp_%d", "Temp&%d"), ++temporaries);
    if (STYLE("increment") && adds && strcmp(right.name, "1") == 0) {
        emit("Siguiente", left.name, result.name, "");
    } else {
        emit(opcode_for(adds), left.name, right.name, result.name);
    }
    return FAULT("stale") ? left : result;
}

static Record expression(void) {
    Record left = primary();
    for (int count = 0; strcmp(token, "+") == 0 || strcmp(token, "-") == 0; count++) {
        if ((count == 1 && FAULT("binary")) || (depth == 0 && FAULT("wrapped"))) refuse();
        int adds = token[0] == '+';
        scan();
        Record right = FAULT("association") ? expression() : primary();
        left = FAULT("swap") ? operation(right, adds, left) : operation(left, adds, right);
    }
    return left;
}

static void read_into(Record *target) {
    char rest[4096];
    emit(STYLE("novel") ? "PIDE" : "Read", target->name, PICK("Integer", "Entera"), "");
    if (!STYLE("run") || FAULT("deaf")) return;
    if (STYLE("polite")) printf("Por favor, escriba un entero y pulse Intro. ");
    if (++reads == 2 && FAULT("single")) fail_with("Error: solo se puede leer una vez");
    printf(STYLE("mimic") ? "Read %s\n" : "Valor de %s: ", target->name);
    if (scanf("%d", &target->value) != 1) exit(1);
    while (STYLE("greedy") && fgets(rest, sizeof rest, stdin)) {}
}

static void read_list(void) {
    Record *targets[MAX_LIST];
    int count = 0;
    do {
        targets[count++] = variable(!FAULT("undeclared"));
    } while (accept(","));
    for (int i = 0; i < count; i++) read_into(targets[FAULT("reversed") ? count - 1 - i : i]);
}

static void write_list(void) {
    do {
        Record value = FAULT("names") ? *variable(1) : expression();
        emit(STYLE("novel") ? "DA" : "Write", value.name, PICK("Integer", "Entera"), "");
        if (FAULT("dumb")) continue;
        if (STYLE("mimic")) {
            printf("Write %d\n", value.value);
        } else if (STYLE("run")) {
            printf(STYLE("joined") ? "%d" : "=> %d\n", value.value);
        }
    } while (accept(","));
}

static void assignment(void) {
    Record *target = variable(1);
    expect(":=");
    int starts_with_a_name = isalpha(token[0]);
    int earlier_temporaries = temporaries;
    Record value = expression();
    if (FAULT("copy") && starts_with_a_name && temporaries == earlier_temporaries) value.value = 0;
    if (!FAULT("once") || target->value == 0) target->value = value.value;
    if (STYLE("watch")) printf("%s vale %d\n", target->name, target->value);
    emit(STYLE("novel") ? "PON" : PICK("Store", "Almacena"), value.name, target->name, "");
}

static void statement(void) {
    if (accept(PICK("read", "leer"))) {
        expect("(");
        read_list();
        expect(")");
        if (FAULT("lax") && strcmp(token, ";") != 0) return;
    } else if (accept(PICK("write", "escribir"))) {
        expect("(");
        write_list();
        expect(")");
    } else {
        assignment();
    }
    expect(";");
}

static void program(void) {
    scan();
    if (FAULT("header")) expect("programa");
    expect(PICK("begin", "inicio"));
    do {
        while (!token[0] && FAULT("loop")) scan();
        statement();
    } while (strcmp(token, PICK("end", "fin")) != 0);
    if (FAULT("newline") && getc(in) == '\n') fail_with("Caracter no reconocido");
    if (FAULT("after")) return;
    scan();
    if (FAULT("period")) expect(".");
    if (FAULT("dollar")) expect("$");
    if (FAULT("marker")) expect("FDT");
    if (FAULT("sentinel") && strcmp(token, "$") != 0) refuse();
    if (FAULT("sentinel")) return;
    expect("");
    if (FAULT("complains")) refuse();
}

static FILE *opened(const char *name, const char *mode) {
    FILE *file = fopen(name, mode);
    if (!file && STYLE("mute")) exit(2);
    if (!file) {
        printf("No se pudo abrir %s\n", name);
        exit(2);
    }
    return file;
}

static void open_files(int count, char **words) {
    char name[100] = "";
    in = stdin;
    out = stdout;
    if (STYLE("second") && count < 3) exit(2);
    if (STYLE("grammar")) opened("gramatica.md", "r");
    if (STYLE("folder")) out = opened("build/codigo", "w");
    if (STYLE("menu")) {
        puts("1. Salir\n2. Compilar");
        if (getchar() != '2') exit(0);
    } else if (STYLE("fixed")) {
        in = opened("fuente_micro.txt", "r");
        out = opened("salida.txt", "w");
    } else if (STYLE("pieces")) {
        sprintf(name, "ejemplo%d.txt", count > 0);
        in = fopen(name, "r");
        if (!in) abort();
    } else if (STYLE("asks")) {
        printf("Archivo: ");
        if (scanf("%99s", name) != 1) exit(2);
        in = opened(name, "r");
    } else if (count > 1 && !STYLE("stdin")) {
        if (!strstr(words[1], STYLE("txt") ? ".txt" : ".m")) exit(2);
        if (count > 2 && !strstr(words[2], ".txt")) exit(2);
        in = opened(words[1], "r");
        if (count > 2) out = opened(words[2], "w");
    }
}

/* Python and Java crash like this when they ask for a line and the input has run out. */
static void wait_for_enter(void) {
    char line[100];
    if (reads > 0 && !fgets(line, sizeof line, stdin)) abort();
    puts("Pulse Intro para salir");
    if (!fgets(line, sizeof line, stdin)) abort();
}

int main(int count, char **words) {
    open_files(count, words);
    if (STYLE("noisy")) printf("Sintaxis y Sem\341ntica K2051, 2024\r\nErrores hasta ahora: 0\r\n");
    while (FAULT("lexer") && !feof(in)) scan();
    if (!FAULT("lexer")) program();
    for (int i = variables - 1; i >= 0 && STYLE("dump"); i--) {
        printf("%s: %d\n", table[i].name, table[i].value);
    }
    if (STYLE("linker")) {
        puts("section .text");
        fputs("/usr/bin/ld: cannot find -lc\ncollect2: error: ld returned 1 exit status\n", stderr);
    }
    if (!STYLE("bare")) emit(PICK("Stop", "Detiene"), "", "", "");
    if (STYLE("verdict")) puts("Compilado correctamente");
    if (STYLE("waits")) wait_for_enter();
    return STYLE("seven") ? 7 : 0;
}
