/* A test program's one read and one write, of the files "input" and "output". */
#include <stddef.h>

size_t read_input(void *bytes, size_t capacity);
void write_output(const void *bytes, size_t length);
