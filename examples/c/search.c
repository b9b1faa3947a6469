/* A search over time and phase, on strain in memory: float64 samples at 4096 Hz.
 *   cc search.c $(pkg-config --cflags --libs conic) -o search && ./search strain.f64
 */
#include <conic.h>
#include <err.h>
#include <stdio.h>

#define CHECK(call) if ((call) != CONIC_OK) errx(1, "%s", conic_last_error())

enum { RATE = 4096, COUNT = 200 };
static double strain[4096 * RATE], templates[COUNT][2];

int main(int argc, char **argv)
{
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    int64_t samples = file ? fread(strain, sizeof *strain, sizeof strain / sizeof *strain, file) : 0;
    if (samples == 0 || fgetc(file) != EOF || ferror(file))
        errx(2, "Name a file that holds up to 4096 s of strain.");
    fclose(file);
    for (int i = 0; i < COUNT; i++) {
        templates[i][0] = 10 + 0.05 * i;
        templates[i][1] = 7.5;
    }

    conic_options *options;
    conic_noise_curve *noise;
    conic_search_bank *bank;
    conic_strain_search *search;
    CHECK(conic_options_create(&options));
    CHECK(conic_options_set_number(options, "snr_threshold", 7));
    CHECK(conic_noise_curve_estimate(strain, samples, RATE, &noise));
    CHECK(conic_search_bank_compress("mass1,mass2", *templates, COUNT, noise, options, &bank));
    CHECK(conic_search_bank_search(bank, strain, samples, RATE, noise, 0, NULL, &search));

    double trigger[3];
    for (int64_t count = 1; count > 0;) {
        CHECK(conic_strain_search_take(search, "end_time,template_id,snr", 1, trigger, &count));
        if (count > 0)
            printf("%.3f s: template %.0f, SNR %.2f\n", trigger[0], trigger[1], trigger[2]);
    }

    conic_strain_search_destroy(search);
    conic_search_bank_destroy(bank);
    conic_noise_curve_destroy(noise);
    conic_options_destroy(options);
}
