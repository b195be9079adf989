/* ---- The system: Windows, through kernel32.dll ---- */

#define KERNEL32 __attribute__((ms_abi))
typedef unsigned short wide;

KERNEL32 void *GetStdHandle(int which);
KERNEL32 int GetConsoleMode(void *handle, unsigned *mode);
KERNEL32 int GetFileType(void *handle);
KERNEL32 int GetLastError(void);
KERNEL32 const wide *GetCommandLineW(void);
KERNEL32 int ReadFile(void *handle, void *bytes, int count, int *done, void *overlapped);
KERNEL32 int WriteFile(void *handle, const void *bytes, int count, int *done, void *overlapped);
KERNEL32 int ReadConsoleW(void *handle, wide *text, int count, int *done, void *control);
KERNEL32 int WriteConsoleW(void *handle, const wide *text, int count, int *done, void *reserved);
KERNEL32 int SetFilePointerEx(void *handle, integer offset, integer *position, int origin);
KERNEL32 int MultiByteToWideChar(int page, int flags, const char *from, int count, wide *to, int room);
KERNEL32 int WideCharToMultiByte(int page, int flags, const wide *from, int count, char *to, int room,
                                 const char *substitute, int *substituted);
KERNEL32 NORETURN void ExitProcess(int code);

enum { STD_INPUT_HANDLE = -10, CP_UTF8 = 65001, FILE_TYPE_DISK = 1, ERROR_BROKEN_PIPE = 109,
       CTRL_Z = 26, MAX_COMMAND_LINE = 32768, CONSOLE_CHUNK = 4096 };

static char command_line[3 * MAX_COMMAND_LINE];
static char *words[MAX_COMMAND_LINE / 2 + 1];
static wide console_text[CONSOLE_CHUNK];

static void *handle_of(int stream) {
    return GetStdHandle(STD_INPUT_HANDLE - stream);
}

static COLD int is_console(void *handle) {
    unsigned mode;
    return GetConsoleMode(handle, &mode);
}

/* Splits the command line as C programs do: quotes join, `""` inside them is one quote, and a run
 * of backslashes before a quote is halved, an odd one escaping it. The program's own name has only
 * the first of these rules. */
static char **system_start(integer *stack) {
    (void)stack;
    WideCharToMultiByte(CP_UTF8, 0, GetCommandLineW(), -1, command_line, sizeof command_line, 0, 0);
    char *from = command_line, **word = words;
    int quoted = 0;
    for (; *from && (quoted || (*from != ' ' && *from != '\t')); from++) quoted ^= *from == '"';
    for (char *to = command_line;; *to++ = 0) {
        while (*from == ' ' || *from == '\t') from++;
        if (!*from) return words;
        *word++ = to;
        for (int backslashes = 0; *from && (quoted || (*from != ' ' && *from != '\t')); from++) {
            if (*from != '"') {
                *to++ = *from;
            } else {
                to -= (backslashes + 1) / 2;
                if (backslashes % 2) *to++ = '"';
                else if (quoted && from[1] == '"') *to++ = *from++;
                else quoted = !quoted;
            }
            backslashes = *from == '\\' ? backslashes + 1 : 0;
        }
    }
}

/* A console gives UTF-16, whatever its code page, and Ctrl-Z ends its input. */
static COLD integer system_read(void *bytes, integer count) {
    void *handle = handle_of(STDIN);
    int done = 0, kept = 0;
    if (!is_console(handle)) {
        if (ReadFile(handle, bytes, (int)count, &done, 0)) return done;
        return GetLastError() == ERROR_BROKEN_PIPE ? 0 : -1;
    }
    if (!ReadConsoleW(handle, console_text, CONSOLE_CHUNK, &done, 0)) return -1;
    while (kept < done && console_text[kept] != CTRL_Z) kept++;
    if (kept > 0 && kept < done) console_text[kept++] = '\n';
    return WideCharToMultiByte(CP_UTF8, 0, console_text, kept, bytes, (int)count, 0, 0);
}

/* Only messages have accents, and none is as long as a chunk, so no character is split. */
static COLD integer system_write(int stream, const char *bytes, integer count) {
    void *handle = handle_of(stream);
    int done = 0;
    if (!is_console(handle)) return WriteFile(handle, bytes, (int)count, &done, 0) ? done : -1;
    if (count > CONSOLE_CHUNK) count = CONSOLE_CHUNK;
    int length = MultiByteToWideChar(CP_UTF8, 0, bytes, (int)count, console_text, CONSOLE_CHUNK);
    return WriteConsoleW(handle, console_text, length, &done, 0) ? count : -1;
}

static COLD integer system_seek(integer offset, int origin) {
    void *handle = handle_of(STDIN);
    int moved = GetFileType(handle) == FILE_TYPE_DISK && SetFilePointerEx(handle, offset, &offset, origin);
    return moved ? offset : -1;
}

static int system_input_is_terminal(void) {
    return is_console(handle_of(STDIN));
}

static NORETURN void system_exit(int code) {
    ExitProcess(code);
}
