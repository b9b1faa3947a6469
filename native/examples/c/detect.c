/* Hides a sinusoid in one of a few segments, then detects and identifies it.
 *
 *     cc detect.c $(pkg-config --cflags --libs conic) -lm -o detect
 */
#include <conic.h>

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { TEMPLATES = 64, GROUP_SIZE = 8, GROUPS = TEMPLATES / GROUP_SIZE, LENGTH = 1024, SEGMENTS = 4 };

static float templates[TEMPLATES][LENGTH], segments[SEGMENTS][LENGTH], statistics[SEGMENTS][GROUPS];

static void check(int32_t status)
{
    if (status != CONIC_OK) {
        fprintf(stderr, "%s\n", conic_last_error());
        exit(EXIT_FAILURE);
    }
}

int main(void)
{
    const double turn = 2 * acos(-1);
    for (int n = 0; n < TEMPLATES; n++)
        for (int i = 0; i < LENGTH; i++)
            templates[n][i] = (float)(sqrt(2.0 / LENGTH) * sin(turn * (n + 1) * i / LENGTH));
    for (int i = 0; i < LENGTH; i++)
        segments[2][i] = 20 * templates[37][i];

    conic_scheme *scheme;
    conic_bank *bank;
    check(conic_scheme_partition(TEMPLATES, GROUP_SIZE, &scheme));
    check(conic_bank_create(scheme, *templates, LENGTH, &bank));
    conic_scheme_destroy(scheme);
    printf("Conic %s on %s\n", conic_version(), conic_isa());

    check(conic_bank_evaluate(bank, *segments, SEGMENTS, *statistics));
    printf("Segment 2, group 4: X = %.2f\n", statistics[2][4]);

    conic_detector *detector;
    int64_t rows[SEGMENTS], best[SEGMENTS], found;
    float snrs[SEGMENTS];
    check(conic_detector_create(bank, 1e-4, NULL, &detector));
    check(conic_detector_search(detector, *segments, SEGMENTS, LENGTH, rows, best, NULL, NULL, snrs, &found));
    for (int64_t k = 0; k < found; k++)
        printf("Segment %" PRId64 ": template %" PRId64 ", SNR %.2f\n", rows[k], best[k], snrs[k]);

    conic_detector_destroy(detector);
    conic_bank_destroy(bank);
    return EXIT_SUCCESS;
}
