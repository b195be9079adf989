/* Windows 10 has this library and Rust imports it, but Wine 8 lacks it. Only the tests use this one. */

#include <stddef.h>

unsigned char SystemFunction036(void *bytes, unsigned long count);

__declspec(dllexport) int ProcessPrng(void *bytes, size_t count) {
    return SystemFunction036(bytes, (unsigned long)count);
}
