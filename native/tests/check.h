#ifndef CONIC_CHECK_H
#define CONIC_CHECK_H

#include <conic.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/* A check that fails ends the program, with its place and Conic's last message. */
#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == CONIC_OK)
#define NEAR(actual, expected, tolerance) CHECK(fabs((double)(actual) - (expected)) <= (tolerance))
#define FAILS(call, status, words) CHECK((call) == CONIC_ERROR_##status && strstr(conic_last_error(), words))
#define REFUSED(call, words) FAILS(call, ARGUMENT, words)

/* Zeros that end where a forbidden page starts. AddressSanitizer cannot see into the builds, but this can. */
#define GUARDED(type, count) ((type *)guarded(sizeof(type) * (size_t)(count)))

void check(bool holds, const char *text, const char *file, int line);
void *guarded(size_t bytes);

/* Seeded, with unit variance. */
double gaussian(void);
float *noise(size_t count);

/* Options with one setting. */
conic_options *with_number(const char *name, double value);
conic_options *with_text(const char *name, const char *value);

/* A bank whose templates are the axes, in pairs: statistic m is the sum of samples 2m and 2m + 1. */
enum { AXES = 8, PAIRS = AXES / 2 };
conic_bank *axis_bank(void);

/* The curve of white noise with unit variance, sampled at WHITE_RATE. */
enum { WHITE_RATE = 2048 };
conic_noise_curve *white_curve(void);

void test_process(void);
void test_banks(void);
void test_detection(void);
void test_search(void);
void test_conditioning(void);
void test_waveforms(void);
void test_refusals(void);

#endif
