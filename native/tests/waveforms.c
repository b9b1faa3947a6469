/* Search banks whose templates name their own models, or are the caller's own waveforms. */
#include "check.h"

enum { RATE = WHITE_RATE, LENGTH = RATE, COUNT = 2, SAMPLES = 16 * RATE, MERGER = 8 };

static void keeps_each_templates_settings(const conic_noise_curve *curve)
{
    const double masses[COUNT] = {10, 100}, f_lower[COUNT] = {45, 0};
    int64_t codes[COUNT] = {CONIC_APPROXIMANT_TAYLORF2, CONIC_APPROXIMANT_IMRPHENOMD};
    int64_t *codes_read = GUARDED(int64_t, COUNT);
    double *read = GUARDED(double, COUNT);
    conic_search_bank *bank;
    OK(conic_search_bank_compress_detailed(masses, masses, NULL, NULL, f_lower, codes, COUNT, curve, NULL, &bank));
    CHECK(conic_search_bank_parameter(bank, "f_lower", read) == CONIC_OK && !memcmp(read, f_lower, sizeof f_lower));
    CHECK(conic_search_bank_approximants(bank, codes_read) == CONIC_OK && !memcmp(codes_read, codes, sizeof codes));
    conic_search_bank_destroy(bank);

    /* The heavy binary's inspiral ends at 22 Hz, so only a model with a merger reaches the band. */
    codes[1] = CONIC_APPROXIMANT_TAYLORF2;
    REFUSED(conic_search_bank_compress_detailed(masses, masses, NULL, NULL, NULL, codes, COUNT, curve, NULL, &bank),
            "no band");
    conic_options *options = with_text("approximant", "IMRPhenomD");
    OK(conic_search_bank_compress_detailed(masses, masses, NULL, NULL, NULL, codes, COUNT, curve, options, &bank));
    conic_search_bank_destroy(bank);
    conic_options_destroy(options);

    codes[1] = 3;
    REFUSED(conic_search_bank_compress_detailed(masses, masses, NULL, NULL, NULL, codes, COUNT, curve, NULL, &bank),
            "Template 1: there is no approximant");
}

/* In unit white noise, a signal's SNR is its norm. */
static void finds_the_callers_waveform(const conic_noise_curve *curve)
{
    double *waveforms = GUARDED(double, COUNT * LENGTH), *strain = GUARDED(double, SAMPLES), energy = 0;
    for (int i = 0; i < COUNT * LENGTH; i++) {
        double t = (double)(i % LENGTH) / RATE - 0.5, middle = i < LENGTH ? 400 : 150;
        waveforms[i] = exp(-100 * t * t) * cos(2 * M_PI * (middle + 200 * t) * t);
    }
    for (int i = 0; i < LENGTH; i++) {
        double sample = strain[MERGER * RATE - LENGTH / 2 + i] = 2 * waveforms[LENGTH + i];
        energy += sample * sample;
    }

    conic_search_bank *bank;
    conic_strain_search *search;
    conic_options *options = with_number("zeros_are_gaps", 0);
    REFUSED(conic_search_bank_from_waveforms(waveforms, 1 << 20, LENGTH, RATE, curve, NULL, &bank), "template_count");
    REFUSED(conic_search_bank_from_waveforms(strain, 1, LENGTH, RATE, curve, NULL, &bank), "Waveform 0 is zero");
    OK(conic_search_bank_from_waveforms(waveforms, COUNT, LENGTH, RATE, curve, NULL, &bank));
    OK(conic_strain_search_create(bank, curve, RATE, 0, options, &search));
    OK(conic_strain_search_push(search, strain, SAMPLES));
    OK(conic_strain_search_finish(search));

    double triggers[2][3];
    int64_t count;
    CHECK(conic_strain_search_take(search, "end_time,snr,template_id", 2, *triggers, &count) == CONIC_OK && count == 1);
    NEAR(triggers[0][0], MERGER, 2e-3);
    NEAR(triggers[0][1] / sqrt(energy), 1, 0.01);
    CHECK(triggers[0][2] == 1);
    conic_strain_search_destroy(search);
    conic_search_bank_destroy(bank);
    conic_options_destroy(options);
}

void test_waveforms(void)
{
    conic_noise_curve *curve = white_curve();
    keeps_each_templates_settings(curve);
    finds_the_callers_waveform(curve);
    conic_noise_curve_destroy(curve);
}
