// A stand-in for the Teensy Audio Library. It prints what each stage would store.
#pragma once
#include <stdint.h>
#include <stdio.h>

class AudioFilterBiquad {
public:
  void setCoefficients(uint32_t stage, const int *c) {
    if (stage < 4) printf("%u %d %d %d %d %d\n", (unsigned)stage, c[0], c[1], c[2], c[3], c[4]);
  }
  void setCoefficients(uint32_t stage, const double *c) {
    int scaled[5];
    for (int i = 0; i < 5; i++) scaled[i] = (int)(c[i] * (1 << 30));
    setCoefficients(stage, scaled);
  }
};
