/* Runs every test in the current folder, on the level that the first argument names. */
#include "check.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

static long checks;

/* The scratch memory of Conic's own threads is held from the runtime's heap, where LeakSanitizer cannot see. */
const char *__lsan_default_suppressions(void)
{
    return "leak:libconic-";
}

void check(bool holds, const char *text, const char *file, int line)
{
    __atomic_add_fetch(&checks, 1, __ATOMIC_RELAXED);
    if (!holds) {
        fprintf(stderr, "%s:%d: %s failed. Last error: %s\n", file, line, text, conic_last_error());
        _Exit(1);
    }
}

void *guarded(size_t bytes)
{
    size_t page = 4096, room = (bytes + page - 1) / page * page;
    char *block = mmap(NULL, room + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    CHECK(block != MAP_FAILED && mprotect(block + room, page, PROT_NONE) == 0);
    madvise(block, room, MADV_HUGEPAGE);
    return block + room - bytes;
}

double gaussian(void)
{
    double radius = sqrt(-2 * log(1 - drand48()));
    return radius * cos(2 * M_PI * drand48());
}

float *noise(size_t count)
{
    float *samples = GUARDED(float, count);
    for (size_t i = 0; i < count; i++)
        samples[i] = (float)gaussian();
    return samples;
}

conic_options *with_number(const char *name, double value)
{
    conic_options *options;
    OK(conic_options_create(&options));
    OK(conic_options_set_number(options, name, value));
    return options;
}

conic_options *with_text(const char *name, const char *value)
{
    conic_options *options;
    OK(conic_options_create(&options));
    OK(conic_options_set_text(options, name, value));
    return options;
}

conic_bank *axis_bank(void)
{
    float templates[AXES][AXES] = {{0}};
    for (int n = 0; n < AXES; n++)
        templates[n][n] = 1.0f + n;

    conic_scheme *scheme;
    conic_bank *bank;
    OK(conic_scheme_partition(AXES, 2, &scheme));
    OK(conic_bank_create(scheme, *templates, AXES, &bank));
    conic_scheme_destroy(scheme);
    return bank;
}

conic_noise_curve *white_curve(void)
{
    conic_noise_curve *curve;
    const double band[] = {1, WHITE_RATE / 2}, psd[] = {2.0 / WHITE_RATE, 2.0 / WHITE_RATE};
    OK(conic_noise_curve_from_psd(band, psd, 2, &curve));
    return curve;
}

int main(int count, char **arguments)
{
    CHECK(count == 2 && strcmp(conic_isa(), arguments[1]) == 0);
    srand48(1);
    test_process(); /* First, because it needs a process that has not used Conic. */
    test_banks();
    test_detection();
    test_search();
    test_conditioning();
    test_waveforms();
    test_refusals();
    printf("Conic %s on %s: %ld checks passed.\n", conic_version(), conic_isa(), checks);
    return 0;
}
