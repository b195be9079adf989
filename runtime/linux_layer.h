/* ---- The system: Linux, through its system calls ---- */

enum { SYS_READ = 0, SYS_WRITE = 1, SYS_POLL = 7, SYS_LSEEK = 8, SYS_SIGPROCMASK = 14,
       SYS_IOCTL = 16, SYS_EXIT = 231 };
enum { EINTR = 4, EAGAIN = 11, POLLIN = 1, POLLOUT = 4, TCGETS = 0x5401, SIG_BLOCK = 0,
       SIGPIPE = 13, SIGXFSZ = 25 };

static integer system_call(integer number, integer first, integer second, integer third) {
    register integer signal_set_size __asm__("r10") = 8; /* only sigprocmask looks at it */
    __asm__ volatile("syscall"
                     : "+a"(number)
                     : "D"(first), "S"(second), "d"(third), "r"(signal_set_size)
                     : "rcx", "r11", "memory");
    return number;
}

/* A read or a write, tried again when interrupted or when the descriptor would block. */
static COLD integer transfer(integer call, int stream, const void *bytes, integer count) {
    for (;;) {
        integer done = system_call(call, stream, (integer)bytes, count);
        if (done == -EAGAIN) {
            struct { int descriptor; short wanted, got; } wait = {
                stream, call == SYS_READ ? POLLIN : POLLOUT, 0};
            system_call(SYS_POLL, (integer)&wait, 1, -1);
        } else if (done != -EINTR) {
            return done;
        }
    }
}

/* `stack` is as the kernel left it: the number of arguments, then the arguments. */
static char **system_start(integer *stack) {
    /* A closed pipe or a full file is then a failed write, not a signal. */
    integer signals = 1 << (SIGPIPE - 1) | 1 << (SIGXFSZ - 1);
    system_call(SYS_SIGPROCMASK, SIG_BLOCK, (integer)&signals, 0);
    /* The first argument is the program's own name, unless there are none at all. */
    char **arguments = (char **)stack + 1;
    return stack[0] > 0 ? arguments + 1 : arguments;
}

static integer system_read(void *bytes, integer count) {
    return transfer(SYS_READ, STDIN, bytes, count);
}

static integer system_write(int stream, const char *bytes, integer count) {
    return transfer(SYS_WRITE, stream, bytes, count);
}

static integer system_seek(integer offset, int origin) {
    return system_call(SYS_LSEEK, STDIN, offset, origin);
}

static int system_input_is_terminal(void) {
    char settings[64];
    return system_call(SYS_IOCTL, STDIN, TCGETS, (integer)settings) == 0;
}

static NORETURN void system_exit(int code) {
    for (;;) system_call(SYS_EXIT, code, 0, 0);
}
