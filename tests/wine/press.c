/* Types its argument on the console, with `Z` for Ctrl-Z and `!` for Enter. Wine drops a Ctrl-Z that
 * comes from a terminal. */
#include <windows.h>

int main(int count, char **words) {
    for (char *key = words[count - 1]; *key; key++) {
        INPUT_RECORD press = {.EventType = KEY_EVENT};
        press.Event.KeyEvent.bKeyDown = press.Event.KeyEvent.wRepeatCount = 1;
        press.Event.KeyEvent.wVirtualKeyCode = *key == '!' ? VK_RETURN : 0;
        press.Event.KeyEvent.uChar.UnicodeChar = *key == 'Z' ? 0x1A : *key == '!' ? '\r' : *key;
        DWORD done;
        if (!WriteConsoleInputW(GetStdHandle(STD_INPUT_HANDLE), &press, 1, &done)) return 1;
    }
    return 0;
}
