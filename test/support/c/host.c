#include <stdio.h>

#include "platform.h"

size_t read_input(void *bytes, size_t capacity) {
  FILE *file = fopen("input", "rb");
  const size_t length = fread(bytes, 1, capacity, file);
  fclose(file);
  return length;
}

void write_output(const void *bytes, size_t length) {
  FILE *file = fopen("output", "wb");
  fwrite(bytes, 1, length, file);
  fclose(file);
}
