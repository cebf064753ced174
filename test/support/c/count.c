/* Filters the input in calls of BLOCK samples. The calls are real, as to a library, with the state in memory. */
#include "filter.h"
#include "platform.h"

static SAMPLE in[1024], out[1024];
static filter_state state;

__attribute__((noipa)) static SAMPLE step(filter_state *s, SAMPLE x) {
  return filter_step(s, x);
}

__attribute__((noipa)) static void process(filter_state *s, const SAMPLE *from, SAMPLE *to, size_t count) {
  filter_process(s, from, to, count);
}

int main(void) {
  const size_t count = read_input(in, sizeof in) / sizeof *in;
  for (size_t n = 0; n < count; n += BLOCK) {
    if (BLOCK == 1) out[n] = step(&state, in[n]);
    else process(&state, in + n, out + n, BLOCK);
  }
  write_output(out, count * sizeof *out);
  return 0;
}
