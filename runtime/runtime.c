/* The runtime of every compiled Micro program, for x86-64.
 *
 * It uses no C library. The generated code defines `_start` and calls the six `micro_` functions
 * under the System V convention, on Windows too. To build it by hand:
 *
 *     cc -c -O2 -ffreestanding -fno-stack-protector runtime.c
 */

typedef long long integer;
typedef unsigned long long natural;

/* COLD marks a function that seldom runs, so that the C compiler keeps it small. */
#define COLD __attribute__((cold, noinline))
#define NORETURN __attribute__((noreturn))
#define EXPORTED __attribute__((sysv_abi))

enum { STDIN, STDOUT, STDERR };
enum { FROM_START, FROM_HERE };

#ifdef MICRO_WINDOWS
#include "windows_layer.h"
#else
#include "linux_layer.h"
#endif

/* ---- The same on every system ---- */

enum { EXIT_ARITHMETIC = 3, EXIT_INPUT = 4, EXIT_OUTPUT = 5 };

/* The program brings its texts, one after another, so they are in the language it was built
 * with. In them, {line}, {name} and {text} stand for the line, the variable and the input. */
enum text { FILE_NAME, OVERFLOW, DIVISION_BY_ZERO, NOT_AN_INTEGER, COMMA, OUT_OF_RANGE,
            END_OF_INPUT, UNREADABLE_INPUT, UNREAD_ARGUMENT, UNWRITABLE_OUTPUT, USAGE };

enum { END = -1, BUFFER_SIZE = 65536, MAX_QUOTED = 40, MAX_DIGITS = 20 };
enum { TERMINAL = 1, NOT_A_TERMINAL };
enum { BYTES, UTF16_LITTLE = 0xFF, UTF16_BIG = 0xFE }; /* the first byte of the mark */

/* One object, small fields first: a short run then touches few pages. */
static struct {
    const char *texts;
    char **arguments; /* those not read yet; null when integers come from standard input */
    const char *name; /* the variable being read */
    integer line;
    int input_kind; /* 0 until the first read */
    int encoding;
    const unsigned char *next, *end; /* the input not consumed yet */
    integer quoted_length;
    unsigned char quoted[MAX_QUOTED + 8]; /* the start of the word being read */
    integer pending; /* how many bytes of `output` have not been written yet */
    char output[BUFFER_SIZE];
    unsigned char input[BUFFER_SIZE];
} state;

/* ---- Output ---- */

/* Empties the buffer into a stream, and tells whether all of it got there. */
static COLD int drain(int stream) {
    const char *bytes = state.output;
    integer count = state.pending;
    state.pending = 0;
    while (count > 0) {
        integer done = system_write(stream, bytes, count);
        if (done <= 0) return 0;
        bytes += done;
        count -= done;
    }
    return 1;
}

static COLD void put_text(const char *text) {
    while (*text && state.pending < BUFFER_SIZE) state.output[state.pending++] = *text++;
}

static __attribute__((noinline)) void put_integer(integer value) {
    /* Division gives the last digit first, so the digits are stored from right to left. */
    char digits[MAX_DIGITS];
    char *first = digits + MAX_DIGITS;
    natural magnitude = value < 0 ? -(natural)value : (natural)value;
    do {
        *--first = (char)('0' + magnitude % 10);
        magnitude /= 10;
    } while (magnitude > 0);

    char *out = state.output + state.pending;
    if (value < 0) *out++ = '-';
    while (first < digits + MAX_DIGITS) *out++ = *first++;
    state.pending = out - state.output;
}

/* ---- Stopping ---- */

static COLD NORETURN void leave(int code) {
    /* Hand back what was read ahead, for the next command. On a pipe this fails harmlessly. */
    if (!state.arguments && state.next != state.end) system_seek(state.next - state.end, FROM_HERE);
    system_exit(code);
}

/* The string that follows `text` and its closing zero. */
static const char *next_string(const char *text) {
    while (*text) text++;
    return text + 1;
}

static COLD const char *text_of(enum text message) {
    const char *text = state.texts;
    for (int skipped = 0; skipped < (int)message; skipped++) text = next_string(text);
    return text;
}

static COLD NORETURN void fail(enum text message, int code) {
    if (!drain(STDOUT)) {
        message = UNWRITABLE_OUTPUT;
        code = EXIT_OUTPUT;
    }
    put_text(text_of(FILE_NAME));
    for (const char *text = text_of(message); *text; text++) {
        if (*text == '{') {
            /* The first letter tells {line}, {name} and {text} apart. */
            if (text[1] == 'l') put_integer(state.line);
            else if (text[1] == 'n') put_text(state.name);
            else put_text((char *)state.quoted);
            while (*text != '}') text++;
        } else {
            char character[2] = {*text, 0};
            put_text(character);
        }
    }
    put_text("\n");
    drain(STDERR);
    leave(code);
}

static COLD void flush(void) {
    if (!drain(STDOUT)) fail(UNWRITABLE_OUTPUT, EXIT_OUTPUT);
}

/* ---- Input ---- */

/* Reads more input, and gives its first byte. */
static COLD int refill(void) {
    if (state.arguments) return END;
    flush();
    integer count = system_read(state.input, BUFFER_SIZE);
    if (count < 0) fail(UNREADABLE_INPUT, EXIT_INPUT);
    state.next = state.input;
    state.end = state.input + count;
    return count ? *state.next++ : END;
}

static int next_byte(void) {
    return state.next != state.end ? *state.next++ : refill();
}

static COLD int rest_of_utf16(int first) {
    int second = next_byte();
    if (second == END) return '?';
    return state.encoding == UTF16_LITTLE ? second << 8 | first : first << 8 | second;
}

/* A byte, or a unit of UTF-16. */
static inline int next_unit(void) {
    int byte = next_byte();
    return state.encoding == BYTES || byte == END ? byte : rest_of_utf16(byte);
}

static int is_space(int unit) {
    return unit == ' ' || (unit >= '\t' && unit <= '\r');
}

/* Keeps a byte of the word being read, in case a message has to quote it. */
static void quote(int byte) {
    if (state.quoted_length <= MAX_QUOTED) state.quoted[state.quoted_length++] = (unsigned char)byte;
}

/* Keeps a unit of the input. A unit of UTF-16 becomes one, two or three bytes of UTF-8. */
static void quote_unit(int unit) {
    if (state.encoding == BYTES || unit < 0x80) {
        quote(unit);
    } else if (unit >= 0xD800 && unit <= 0xDFFF) { /* half of a character, such as an emoji */
        quote('?');
    } else if (unit < 0x800) {
        quote(0xC0 | (unit >> 6));
        quote(0x80 | (unit & 0x3F));
    } else {
        quote(0xE0 | (unit >> 12));
        quote(0x80 | ((unit >> 6) & 0x3F));
        quote(0x80 | (unit & 0x3F));
    }
}

/* Makes the quoted word a string that is short, and safe to show on a terminal. */
static void finish_quote(void) {
    unsigned char *quoted = state.quoted;
    integer length = state.quoted_length;
    if (length > MAX_QUOTED) {
        /* Cut between characters. In UTF-8, the bytes that continue one start with the bits 10. */
        length = MAX_QUOTED;
        while (length > 0 && (quoted[length] & 0xC0) == 0x80) length--;
        for (int dots = 0; dots < 3; dots++) quoted[length++] = '.';
    }
    quoted[length] = 0;
    /* Replace the control characters: U+0080 to U+009F, which take two bytes, and those of ASCII. */
    for (integer i = 0; i < length; i++) {
        if (quoted[i] == 0xC2 && (quoted[i + 1] & 0xE0) == 0x80) quoted[i] = quoted[i + 1] = '?';
        if (quoted[i] < ' ' || quoted[i] == 0x7F) quoted[i] = '?';
    }
}

/* Fails with a message that quotes the word being read, which goes on with `unit`. */
static COLD NORETURN void reject(enum text message, int unit) {
    for (; unit != END && state.quoted_length <= MAX_QUOTED; unit = next_unit()) {
        if (is_space(unit) && !state.arguments) break;
        quote_unit(unit);
        if (message == NOT_AN_INTEGER && (unit == ',' || unit == ';')) message = COMMA;
    }
    finish_quote();
    fail(message, EXIT_INPUT);
}

/* Makes the next argument, without the white space around it, the input. */
static COLD void take_argument(void) {
    const unsigned char *next = (const unsigned char *)*state.arguments++;
    while (is_space(*next)) next++;
    state.next = next;
    state.end = next;
    for (; *next; next++) {
        if (!is_space(*next)) state.end = next + 1;
    }
}

/* Reads the byte-order mark, if there is one, and gives the first unit after it. Input that starts
 * like a mark and goes on differently is refused as not an integer. */
static COLD int past_mark(void) {
    /* An earlier program may have consumed the mark of this same file. */
    integer position = system_seek(0, FROM_HERE);
    if (position >= 2) {
        system_seek(0, FROM_START);
        integer count = system_read(state.input, 2);
        system_seek(position, FROM_START);
        int is_little = state.input[0] == 0xFF && state.input[1] == 0xFE;
        int is_big = state.input[0] == 0xFE && state.input[1] == 0xFF;
        if (count == 2 && (is_little || is_big)) {
            state.encoding = state.input[0];
            return next_unit();
        }
    }
    int first = next_byte();
    const char *rest;
    if (first == 0xEF) rest = "\xBB\xBF"; /* the mark of UTF-8 */
    else if (first == UTF16_LITTLE) rest = "\xFE";
    else if (first == UTF16_BIG) rest = "\xFF";
    else return first;

    int byte = first;
    for (; *rest; rest++) {
        quote(byte);
        byte = next_byte();
        if (byte != (unsigned char)*rest) reject(NOT_AN_INTEGER, byte);
    }
    state.quoted_length = 0;
    state.encoding = first == 0xEF ? BYTES : first;
    return next_unit();
}

/* Does what has to come before a word of input, and gives the first unit after that. */
static COLD int prepare_input(void) {
    if (state.arguments) {
        if (!*state.arguments) fail(END_OF_INPUT, EXIT_INPUT);
        take_argument();
        if (state.next == state.end) reject(NOT_AN_INTEGER, END);
        return next_byte();
    }
    int first_read = !state.input_kind;
    if (first_read) state.input_kind = system_input_is_terminal() ? TERMINAL : NOT_A_TERMINAL;
    if (state.input_kind == TERMINAL) {
        flush();
        put_text(state.name);
        put_text("? ");
        drain(STDERR);
    }
    return first_read ? past_mark() : next_unit();
}

static COLD int is_same(const char *one, const char *other) {
    while (*one && *one == *other) {
        one++;
        other++;
    }
    return *one == *other;
}

static int asks_for_help(const char *argument) {
    return is_same(argument, "--help") || is_same(argument, "-h") || is_same(argument, "/?");
}

/* ---- What the generated code calls ---- */

EXPORTED COLD void micro_start(integer *stack, const char *texts) {
    char **arguments = system_start(stack);
    state.texts = texts;
    if (!*arguments) return;
    state.arguments = arguments;
    if (asks_for_help(*arguments)) {
        put_text(text_of(USAGE));
        flush();
        leave(0);
    }
}

EXPORTED integer micro_read(integer line, const char *name) {
    state.line = line;
    state.name = name;
    state.quoted_length = 0;
    int unit = state.input_kind == NOT_A_TERMINAL ? next_unit() : prepare_input();
    while (is_space(unit)) unit = next_unit();
    if (unit == END) fail(END_OF_INPUT, EXIT_INPUT);

    int negative = unit == '-';
    if (negative || unit == '+') {
        quote(unit);
        unit = next_unit();
    }
    natural limit = (natural)__LONG_LONG_MAX__ + (negative ? 1 : 0);
    natural magnitude = 0;
    int has_digits = 0;
    for (; unit >= '0' && unit <= '9'; unit = next_unit()) {
        if (magnitude > limit / 10) reject(OUT_OF_RANGE, unit);
        magnitude = magnitude * 10 + (unsigned)(unit - '0');
        if (magnitude > limit) reject(OUT_OF_RANGE, unit);
        has_digits = 1;
        quote(unit);
    }
    int ends_here = unit == END || (is_space(unit) && !state.arguments);
    if (!has_digits || !ends_here) reject(NOT_AN_INTEGER, unit);
    /* Both halves of a CRLF are consumed, so that the next program starts on a new line. */
    if (unit == '\r' && state.next != state.end && *state.next == '\n') next_unit();
    return (integer)(negative ? -magnitude : magnitude);
}

EXPORTED void micro_write(integer value) {
    if (state.pending > BUFFER_SIZE - MAX_DIGITS - 1) flush();
    put_integer(value);
    state.output[state.pending++] = '\n';
}

EXPORTED COLD NORETURN void micro_overflow(integer line) {
    state.line = line;
    fail(OVERFLOW, EXIT_ARITHMETIC);
}

/* The two cases checked here are those on which `idiv` raises a signal. */
EXPORTED integer micro_divide(integer line, integer dividend, integer divisor) {
    state.line = line;
    if (divisor == 0) fail(DIVISION_BY_ZERO, EXIT_ARITHMETIC);
    if (divisor == -1 && dividend == -__LONG_LONG_MAX__ - 1) fail(OVERFLOW, EXIT_ARITHMETIC);
    return dividend / divisor;
}

EXPORTED COLD NORETURN void micro_halt(void) {
    if (state.arguments && *state.arguments) {
        take_argument();
        state.quoted_length = 0;
        reject(UNREAD_ARGUMENT, next_byte());
    }
    flush();
    leave(0);
}
