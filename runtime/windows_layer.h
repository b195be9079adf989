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
       ERROR_OPERATION_ABORTED = 995, STATUS_CONTROL_C_EXIT = (int)0xC000013A,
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

static int is_blank(char character) {
    return character == ' ' || character == '\t';
}

/* Gives what follows the program's own name, in which quotes may hold blanks. */
static char *past_program_name(char *from) {
    int quoted = 0;
    for (; *from && (quoted || !is_blank(*from)); from++) {
        if (*from == '"') quoted = !quoted;
    }
    return from;
}

/* Splits the command line into words, as C programs do:
 * - blanks between quotes are part of the word, and `""` between quotes is one quote;
 * - a run of backslashes before a quote is halved, and if it is odd the quote is kept.
 * The words are written over the command line, which is never shorter than they are. */
static char **system_start(integer *stack) {
    (void)stack;
    WideCharToMultiByte(CP_UTF8, 0, GetCommandLineW(), -1, command_line, sizeof command_line, 0, 0);
    char *from = past_program_name(command_line);
    char *to = command_line;
    for (int count = 0;; count++) {
        while (is_blank(*from)) from++;
        if (!*from) return words;
        words[count] = to;
        int quoted = 0;
        int backslashes = 0;
        for (; *from && (quoted || !is_blank(*from)); from++) {
            if (*from != '"') {
                *to++ = *from;
            } else {
                to -= (backslashes + 1) / 2;
                if (backslashes % 2 == 1) *to++ = '"';
                else if (quoted && from[1] == '"') *to++ = *from++;
                else quoted = !quoted;
            }
            backslashes = *from == '\\' ? backslashes + 1 : 0;
        }
        *to++ = 0;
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
    int has_read = ReadConsoleW(handle, console_text, CONSOLE_CHUNK, &done, 0);
    if (!has_read && GetLastError() != ERROR_OPERATION_ABORTED) return -1;
    /* Only Ctrl-C or Ctrl-Break makes a console give nothing at all. That is not the input's end. */
    if (done == 0) ExitProcess(STATUS_CONTROL_C_EXIT);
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
