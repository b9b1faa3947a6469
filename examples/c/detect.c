/* Detection with identification: which segments hold a signal, and of which template.
 *   cc detect.c $(pkg-config --cflags --libs conic) -lm -o detect && ./detect
 */
#include <conic.h>
#include <err.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define CHECK(call) if ((call) != CONIC_OK) errx(1, "%s", conic_last_error())

enum { COUNT = 256, LENGTH = 1024 };
static float templates[COUNT][LENGTH], segments[4][LENGTH];

int main(void)
{
    for (int n = 0; n < COUNT; n++)
        for (int i = 0; i < LENGTH; i++)
            templates[n][i] = sin(2 * acos(-1) * (n + 1) * i / LENGTH);
    memcpy(segments[2], templates[37], sizeof segments[2]);

    conic_scheme *scheme;
    conic_bank *bank;
    conic_detector *detector;
    CHECK(conic_scheme_partition(COUNT, 16, &scheme));
    CHECK(conic_bank_create(scheme, *templates, LENGTH, &bank));
    CHECK(conic_detector_create(bank, 1e-4, NULL, &detector));

    double candidates[4][3];
    int64_t count;
    CHECK(conic_detector_search(detector, *segments, 4, LENGTH, "segment,template_id,snr", *candidates, &count));
    for (int i = 0; i < count; i++)
        printf("segment %.0f: template %.0f, SNR %.2f\n", candidates[i][0], candidates[i][1], candidates[i][2]);

    conic_detector_destroy(detector);
    conic_bank_destroy(bank);
    conic_scheme_destroy(scheme);
}
