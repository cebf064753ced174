/* Runs the self-test, whose result is the exit status, then filters the input by every route in turn. */
#include "filter.h"
#include "platform.h"

static SAMPLE samples[1 << 17];

int main(void) {
  const size_t count = read_input(samples, sizeof samples) / sizeof *samples;
  filter_state state;
  filter_init(&state);
  for (size_t n = 0, size = 0; n < count; size = (size + 1) % 100) {
    const size_t block = size < count - n ? size : count - n;
    SAMPLE apart[100];
    if (size % 3 == 0) {
      filter_process(&state, samples + n, samples + n, block);
    } else if (size % 3 == 1) {
      filter_process(&state, samples + n, apart, block);
      for (size_t i = 0; i < block; i++) samples[n + i] = apart[i];
    } else {
      for (size_t i = 0; i < block; i++) samples[n + i] = filter_step(&state, samples[n + i]);
    }
    n += block;
  }
  write_output(samples, count * sizeof *samples);
  return filter_selftest();
}
