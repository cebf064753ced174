/* A stand-in for ESP-DSP: one section a call, in direct form II, with coefficients that are not const. */
#pragma once

typedef int esp_err_t;
#define ESP_OK 0

static inline esp_err_t dsps_biquad_f32(const float *input, float *output, int len, float *coef, float *w) {
  for (int n = 0; n < len; n++) {
    float next = input[n] - coef[3] * w[0] - coef[4] * w[1];
    output[n] = coef[0] * next + coef[1] * w[0] + coef[2] * w[1];
    w[1] = w[0], w[0] = next;
  }
  return ESP_OK;
}
