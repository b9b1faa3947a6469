/* Search banks whose templates name their own models, or are the caller's own waveforms. */
#include "check.h"

enum { RATE = WHITE_RATE, LENGTH = RATE, COUNT = 2, SAMPLES = 16 * RATE, MERGER = 8 };

static void keeps_each_templates_settings(const conic_noise_curve *curve)
{
    const char *columns = "approximant,f_lower,mass2,mass1";
    double templates[COUNT][4] = {{CONIC_APPROXIMANT_TAYLORF2, 45, 9, 10}, {CONIC_APPROXIMANT_IMRPHENOMD, 0, 100, 100}};
    double *read = GUARDED(double, 4 * COUNT);
    conic_search_bank *bank;
    OK(conic_search_bank_compress(columns, *templates, COUNT, curve, NULL, &bank));
    CHECK(conic_search_bank_templates(bank, columns, read) == CONIC_OK && !memcmp(read, templates, sizeof templates));
    CHECK(conic_search_bank_templates(bank, "mass1,spin1z", read) == CONIC_OK && read[0] == 10 && read[1] == 0);
    conic_search_bank_destroy(bank);

    /* The heavy binary's inspiral ends at 22 Hz, so only a model with a merger reaches the band. */
    templates[1][0] = CONIC_APPROXIMANT_TAYLORF2;
    REFUSED(conic_search_bank_compress(columns, *templates, COUNT, curve, NULL, &bank), "no band");
    conic_options *options = with_text("approximant", "IMRPhenomD");
    OK(conic_search_bank_compress(columns, *templates, COUNT, curve, options, &bank));
    conic_search_bank_destroy(bank);
    conic_options_destroy(options);
}

static void refuses_bad_tables(const conic_noise_curve *curve)
{
    conic_search_bank *bank;
    const double codes[] = {3, -1, 0.5, NAN, 1e30};
    for (int i = 0; i < 5; i++) {
        const double row[] = {10, 10, codes[i]};
        REFUSED(conic_search_bank_compress("mass1,mass2,approximant", row, 1, curve, NULL, &bank), "no approximant");
    }
    REFUSED(conic_search_bank_compress("mass1,spin1z", codes, 1, curve, NULL, &bank), "must name mass1, mass2");
    REFUSED(conic_search_bank_compress("mass1,mass2,mass1", codes, 1, curve, NULL, &bank), "twice");
    REFUSED(conic_search_bank_compress("mass1,mass2,spin1x", codes, 1, curve, NULL, &bank), "'spin1x'");
    REFUSED(conic_search_bank_compress("mass1,mass2", NULL, 1, curve, NULL, &bank), "templates is a null pointer");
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
    conic_options *options = with_number("keep_zeros", 1);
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
    refuses_bad_tables(curve);
    finds_the_callers_waveform(curve);
    conic_noise_curve_destroy(curve);
}
