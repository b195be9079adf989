/* A small Micro compiler such as students write, for the tests of `microc grade`.
 *
 * The environment picks its manner (STYLE) and its fault (FAULT), so one build serves every test. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { char name[40]; int value, is_constant; } Record;

static FILE *in, *out;
static char token[400];
static Record table[100];
static int variables, temporaries;

static int is(const char *key, const char *word) {
    return getenv(key) && strstr(getenv(key), word);
}

#define STYLE(word) is("STYLE", word)
#define FAULT(word) is("FAULT", word)
#define PICK(english, spanish) (STYLE("english") ? english : spanish)

static void refuse(void) {
    printf("Error Sint\341ctico\n");
    exit(!STYLE("zero"));
}

static void scan(void) {
    int c, length = 0;
    do c = getc(in); while (isspace(c));
    for (int is_number = isdigit(c); is_number ? isdigit(c) : isalnum(c); c = getc(in)) token[length++] = (char)c;
    if (length) ungetc(c, in);
    else if (c != EOF) token[length++] = (char)c;
    if (token[0] == ':' && length) token[length++] = (char)getc(in);
    token[length] = 0;
    if (length > 32 && FAULT("buffer")) abort();
    if (length > 32) refuse();
    if (STYLE("noisy")) printf("\033[32mtoken\033[0m %s\r\n", token);
}

static int accept(const char *word) {
    return strcmp(token, word) ? 0 : (scan(), 1);
}

static void expect(const char *word) {
    if (!accept(word)) refuse();
}

static void emit(const char *opcode, const char *a, const char *b, const char *c) {
    if (STYLE("run")) return;
    if (STYLE("spaces")) fprintf(out, "%s %s %s %s\r\n", opcode, a, strcmp(b, PICK("Integer", "Entera")) ? b : "", c);
    else fprintf(out, "%s %s,%s,%s\n", opcode, a, b, c);
}

static Record *variable(void) {
    const char *keywords[] = {PICK("begin", "inicio"), PICK("end", "fin"), PICK("read", "leer"), PICK("write", "escribir")};
    for (int i = 0; i < 4; i++)
        if (!isalpha(token[0]) || !strcmp(token, keywords[i])) refuse();
    if (FAULT("short")) token[20] = 0;
    Record *found = table;
    while (found < table + variables && strcmp(found->name, token)) found++;
    if (found == table + variables) emit(PICK("Declare", "Declara"), strcpy(table[variables++].name, token), "", "");
    scan();
    return found;
}

static Record expression(void);

static Record primary(void) {
    Record result = {"0", 0, 1};
    if (accept("(")) {
        result = expression();
        expect(")");
    } else if (isdigit(token[0])) {
        sprintf(result.name, "%d", result.value = atoi(token));
        scan();
    } else if (!FAULT("operand") || strcmp(token, ";")) {
        result = *variable();
    }
    return result;
}

static Record expression(void) {
    Record left = primary();
    for (int adds; (adds = accept("+")) || accept("-");) {
        Record right = FAULT("association") ? expression() : primary(), first = left;
        if (FAULT("swap")) first = right, right = left;
        left.value = adds ? first.value + right.value : first.value - right.value;
        left.is_constant = STYLE("fold") && first.is_constant && right.is_constant;
        if (left.is_constant) sprintf(left.name, "%d", left.value);
        else sprintf(left.name, PICK("Temp_%d", "Temp&%d"), ++temporaries);
        if (!left.is_constant) emit(adds ? PICK("ADD", "Suma") : PICK("sub", "Restar"), first.name, right.name, left.name);
    }
    return left;
}

static void statement(void) {
    int reads = accept(PICK("read", "leer"));
    if (reads || accept(PICK("write", "escribir"))) {
        expect("(");
        do {
            Record value, *item = reads ? variable() : (value = expression(), &value);
            emit(reads ? "Read" : "Write", item->name, PICK("Integer", "Entera"), "");
            if (STYLE("run") && reads && (printf("Valor de %s: ", item->name), scanf("%d", &item->value) != 1)) exit(1);
            if (STYLE("run") && !reads) printf("=> %d\n", item->value);
        } while (accept(","));
        expect(")");
    } else {
        Record *target = variable();
        expect(":=");
        Record value = expression();
        target->value = value.value;
        emit(PICK("Store", "Almacena"), value.name, target->name, "");
    }
    expect(";");
}

int main(int count, char **words) {
    if (count > 1 && !strstr(words[1], ".m")) return 2;
    if (count > 2 && !strstr(words[2], ".txt")) return 2;
    in = count > 1 ? fopen(words[1], "r") : stdin;
    out = count > 2 ? fopen(words[2], "w") : stdout;
    if (STYLE("noisy")) printf("Sintaxis y Sem\341ntica K2051, 2024\r\nErrores hasta ahora: 0\r\n");
    scan();
    expect(PICK("begin", "inicio"));
    do {
        while (!token[0] && FAULT("loop")) scan();
        statement();
    } while (strcmp(token, PICK("end", "fin")));
    if (!FAULT("after")) scan(), expect("");
    emit(PICK("Stop", "Detiene"), "", "", "");
    return STYLE("seven") ? 7 : 0;
}
