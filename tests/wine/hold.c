/* Keeps a file open and shares it with nobody, as a virus scanner may. It prints a line once it has
 * the file, and lets the file go when it reads a character. */
#include <stdio.h>
#include <windows.h>

int main(int count, char **words) {
    HANDLE file = CreateFileA(words[count - 1], GENERIC_READ, 0, NULL, OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE) return 1;
    puts("held");
    fflush(stdout);
    getchar();
    return 0;
}
