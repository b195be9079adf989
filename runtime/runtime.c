/* The runtime of every compiled Micro program, for x86-64 Linux.
 *
 * It uses system calls and no C library. The generated code defines `_start` and calls the six
 * `micro_` functions under the System V convention. To build it by hand:
 *
 *     cc -c -O2 -ffreestanding -fno-stack-protector runtime.c
 */

enum { SYS_READ = 0, SYS_WRITE = 1, SYS_POLL = 7, SYS_LSEEK = 8, SYS_SIGPROCMASK = 14,
       SYS_IOCTL = 16, SYS_EXIT = 231 };
enum { STDIN, STDOUT, STDERR };
enum { EINTR = 4, EAGAIN = 11, POLLIN = 1, POLLOUT = 4, SEEK_CUR = 1, TCGETS = 0x5401,
       SIG_BLOCK = 0, SIGPIPE = 13, SIGXFSZ = 25 };
enum { EXIT_ARITHMETIC = 3, EXIT_INPUT = 4, EXIT_OUTPUT = 5 };

/* The program brings its texts, one after another, so they are in the language it was built
 * with. In them, {line}, {name} and {text} stand for the line, the variable and the input. */
enum text { FILE_NAME, OVERFLOW, DIVISION_BY_ZERO, NOT_AN_INTEGER, OUT_OF_RANGE, END_OF_INPUT,
            UNREADABLE_INPUT, UNREAD_ARGUMENT, UNWRITABLE_OUTPUT };

enum { END = -1, BUFFER_SIZE = 65536, MAX_QUOTED = 40, MAX_DIGITS = 20 };

#define COLD __attribute__((cold, noinline))
#define NORETURN __attribute__((noreturn))

/* One object, small fields first: a short run then touches few pages. */
static struct {
    const char *texts;
    char **arguments; /* those not read yet; null when integers come from standard input */
    const char *name; /* the variable being read */
    long line;
    int input_kind; /* 0 until the first read */
    const unsigned char *next, *end; /* the input not consumed yet */
    long quoted_length;
    char quoted[MAX_QUOTED + 8]; /* the start of the word being read */
    long pending;
    char output[BUFFER_SIZE];
    unsigned char input[BUFFER_SIZE];
} state;

enum { TERMINAL = 1, NOT_A_TERMINAL };

static long system_call(long number, long first, long second, long third) {
    register long signal_set_size __asm__("r10") = 8; /* only sigprocmask looks at it */
    __asm__ volatile("syscall"
                     : "+a"(number)
                     : "D"(first), "S"(second), "d"(third), "r"(signal_set_size)
                     : "rcx", "r11", "memory");
    return number;
}

/* A read or a write, tried again when interrupted or when the descriptor would block. */
static COLD long transfer(long call, int descriptor, const void *bytes, long count) {
    for (;;) {
        long done = system_call(call, descriptor, (long)bytes, count);
        if (done == -EAGAIN) {
            struct { int descriptor; short wanted, got; } wait = {
                descriptor, call == SYS_READ ? POLLIN : POLLOUT, 0};
            system_call(SYS_POLL, (long)&wait, 1, -1);
        } else if (done != -EINTR) {
            return done;
        }
    }
}

/* ---- Output ---- */

/* Empties the buffer into a descriptor, and tells whether all of it got there. */
static COLD int drain(int descriptor) {
    long count = state.pending, done = 0;
    state.pending = 0;
    for (const char *bytes = state.output; count > 0; bytes += done, count -= done) {
        done = transfer(SYS_WRITE, descriptor, bytes, count);
        if (done <= 0) return 0;
    }
    return 1;
}

static COLD void put_text(const char *text) {
    while (*text && state.pending < BUFFER_SIZE) state.output[state.pending++] = *text++;
}

static __attribute__((noinline)) void put_integer(long value) {
    char digits[MAX_DIGITS], *first = digits + MAX_DIGITS, *out = state.output + state.pending;
    unsigned long magnitude = value < 0 ? -(unsigned long)value : (unsigned long)value;
    do *--first = (char)('0' + magnitude % 10); while (magnitude /= 10);
    if (value < 0) *out++ = '-';
    while (first < digits + MAX_DIGITS) *out++ = *first++;
    state.pending = out - state.output;
}

/* ---- Stopping ---- */

static COLD NORETURN void leave(int code) {
    /* Hand back what was read ahead, for the next command. On a pipe this fails harmlessly. */
    if (!state.arguments && state.next != state.end)
        system_call(SYS_LSEEK, STDIN, state.next - state.end, SEEK_CUR);
    for (;;) system_call(SYS_EXIT, code, 0, 0);
}

static COLD NORETURN void fail(enum text message, int code) {
    if (!drain(STDOUT)) message = UNWRITABLE_OUTPUT, code = EXIT_OUTPUT;
    const char *text = state.texts;
    for (int skipped = 0; skipped < (int)message;) skipped += !*text++;
    put_text(state.texts);
    for (; *text; text++) {
        char character[2] = {*text, 0};
        if (*text != '{') {
            put_text(character);
            continue;
        }
        if (text[1] == 'l') put_integer(state.line);
        else put_text(text[1] == 'n' ? state.name : state.quoted);
        text += sizeof "line}" - 1;
    }
    put_text("\n");
    drain(STDERR);
    leave(code);
}

static COLD void flush(void) {
    if (!drain(STDOUT)) fail(UNWRITABLE_OUTPUT, EXIT_OUTPUT);
}

/* ---- Input ---- */

static COLD int refill(void) {
    if (state.arguments) return END;
    flush();
    long count = transfer(SYS_READ, STDIN, state.input, BUFFER_SIZE);
    if (count < 0) fail(UNREADABLE_INPUT, EXIT_INPUT);
    state.next = state.input;
    state.end = state.input + count;
    return count ? *state.next++ : END;
}

static int next_byte(void) {
    return state.next != state.end ? *state.next++ : refill();
}

static int is_space(int byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static void quote(int byte) {
    if (state.quoted_length <= MAX_QUOTED) state.quoted[state.quoted_length++] = (char)byte;
}

/* Fails with a message that quotes the word being read, which goes on with `byte`. */
static COLD NORETURN void reject(enum text message, int byte) {
    for (; byte != END && state.quoted_length <= MAX_QUOTED; byte = next_byte()) {
        if (is_space(byte) && !state.arguments) break;
        quote(byte);
    }
    unsigned char *quoted = (unsigned char *)state.quoted;
    long length = state.quoted_length;
    if (length > MAX_QUOTED) {
        do length--; while (length > 0 && (quoted[length] & 0xC0) == 0x80); /* whole characters */
        for (int dots = 0; dots < 3; dots++) quoted[length++] = '.';
    }
    quoted[length] = 0;
    /* Control characters, ASCII's and Unicode's, must not reach the terminal. */
    for (long i = 0; i < length; i++) {
        if (quoted[i] == 0xC2 && (quoted[i + 1] & 0xE0) == 0x80) quoted[i] = quoted[i + 1] = '?';
        if (quoted[i] < ' ' || quoted[i] == 0x7F) quoted[i] = '?';
    }
    fail(message, EXIT_INPUT);
}

/* Makes the next argument, without the white space around it, the input. */
static COLD void take_argument(void) {
    const unsigned char *next = (const unsigned char *)*state.arguments++;
    while (is_space(*next)) next++;
    for (state.next = state.end = next; *next; next++)
        if (!is_space(*next)) state.end = next + 1;
}

/* Does what has to come before a word of input, and gives the first byte after that. */
static COLD int prepare_input(void) {
    if (state.arguments) {
        if (!*state.arguments) fail(END_OF_INPUT, EXIT_INPUT);
        take_argument();
        if (state.next == state.end) reject(NOT_AN_INTEGER, END);
        return next_byte();
    }
    int first_read = !state.input_kind;
    if (first_read) {
        long is_terminal = system_call(SYS_IOCTL, STDIN, TCGETS, (long)state.input) == 0;
        state.input_kind = is_terminal ? TERMINAL : NOT_A_TERMINAL;
    }
    if (state.input_kind == TERMINAL) {
        flush();
        put_text(state.name);
        put_text("? ");
        drain(STDERR);
    }
    int byte = next_byte();
    if (first_read && byte == 0xEF) { /* a byte-order mark, or else no integer */
        for (const char *mark = "\xEF\xBB\xBF"; *mark; mark++, byte = next_byte()) {
            if (byte != (unsigned char)*mark) reject(NOT_AN_INTEGER, byte);
            quote(byte);
        }
        state.quoted_length = 0;
    }
    return byte;
}

/* ---- What the generated code calls ---- */

/* `stack` is as the kernel left it: the number of arguments, then the arguments. */
COLD void micro_start(long *stack, const char *texts) {
    /* A closed pipe or a full file is then a failed write, not a signal. */
    unsigned long signals = 1UL << (SIGPIPE - 1) | 1UL << (SIGXFSZ - 1);
    system_call(SYS_SIGPROCMASK, SIG_BLOCK, (long)&signals, 0);
    state.texts = texts;
    if (stack[0] > 1) state.arguments = (char **)stack + 2;
}

long micro_read(long line, const char *name) {
    state.line = line;
    state.name = name;
    state.quoted_length = 0;
    int byte = state.input_kind == NOT_A_TERMINAL ? next_byte() : prepare_input();
    while (is_space(byte)) byte = next_byte();
    if (byte == END) fail(END_OF_INPUT, EXIT_INPUT);

    int negative = byte == '-', has_digits = 0;
    if (negative || byte == '+') quote(byte), byte = next_byte();
    unsigned long magnitude = 0, limit = (1UL << 63) - !negative;
    for (; byte >= '0' && byte <= '9'; byte = next_byte()) {
        if (magnitude > limit / 10) reject(OUT_OF_RANGE, byte);
        magnitude = magnitude * 10 + (unsigned)(byte - '0');
        if (magnitude > limit) reject(OUT_OF_RANGE, byte);
        has_digits = 1;
        quote(byte);
    }
    int ends_here = byte == END || (is_space(byte) && !state.arguments);
    if (!has_digits || !ends_here) reject(NOT_AN_INTEGER, byte);
    if (byte == '\r' && state.next != state.end && *state.next == '\n') state.next++;
    return (long)(negative ? -magnitude : magnitude);
}

void micro_write(long value) {
    if (state.pending > BUFFER_SIZE - MAX_DIGITS - 1) flush();
    put_integer(value);
    state.output[state.pending++] = '\n';
}

COLD NORETURN void micro_overflow(long line) {
    state.line = line;
    fail(OVERFLOW, EXIT_ARITHMETIC);
}

/* The two cases checked here are those on which `idiv` raises a signal. */
long micro_divide(long line, long dividend, long divisor) {
    state.line = line;
    if (divisor == 0) fail(DIVISION_BY_ZERO, EXIT_ARITHMETIC);
    if (divisor == -1 && dividend == -__LONG_MAX__ - 1) fail(OVERFLOW, EXIT_ARITHMETIC);
    return dividend / divisor;
}

COLD NORETURN void micro_halt(void) {
    if (state.arguments && *state.arguments) {
        take_argument();
        state.quoted_length = 0;
        reject(UNREAD_ARGUMENT, next_byte());
    }
    flush();
    leave(0);
}
