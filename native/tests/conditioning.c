/* The search of strain that has a glitch, NaN and zeros. */
#include "check.h"

enum { RATE = WHITE_RATE, SECONDS = 48, SAMPLES = RATE * SECONDS, START = 1000000000 };
enum { GLITCH = 10, NAN_FROM = 20, ZEROS_FROM = 30 };

/* A finished search with one template, which lasts 54 s. Destroys the options. */
static conic_strain_search *searched(const double *strain, conic_options *options)
{
    const double masses[] = {1.4, 1.4};
    conic_noise_curve *curve = white_curve();
    conic_search_bank *bank;
    conic_strain_search *search;
    OK(conic_search_bank_compress("mass1,mass2", masses, 1, curve, NULL, &bank));
    OK(conic_strain_search_create(bank, curve, RATE, START, options, &search));
    OK(conic_strain_search_push(search, strain, SAMPLES));
    OK(conic_strain_search_finish(search));
    conic_search_bank_destroy(bank);
    conic_noise_curve_destroy(curve);
    conic_options_destroy(options);
    return search;
}

static void lists_gates_and_spans(const double *strain)
{
    const double expected[] = {2, NAN_FROM - 2, NAN_FROM + 3, ZEROS_FROM - 2, ZEROS_FROM + 3, SECONDS - 2};
    double *gate = GUARDED(double, 3), *spans = GUARDED(double, 6);
    int64_t count;
    conic_strain_search *search = searched(strain, NULL);
    CHECK(conic_strain_search_gates(search, "time", 0, NULL, &count) == CONIC_OK && count == 1);
    OK(conic_strain_search_gates(search, "time,width,pad", 1, gate, &count));
    NEAR(gate[0], START + GLITCH, 0.01);
    NEAR(gate[1], 0.25, 0.01);
    NEAR(gate[2], 0.25, 0.01);

    CHECK(conic_strain_search_searched_spans(search, "end", 1, gate + 2, &count) == CONIC_OK && count == 3);
    NEAR(gate[2], START + expected[1], 0.01);
    OK(conic_strain_search_searched_spans(search, "start,end", 3, spans, &count));
    for (int i = 0; i < 6; i++)
        NEAR(spans[i], START + expected[i], 0.01);
    REFUSED(conic_strain_search_searched_spans(search, "start", 1, NULL, &count), "spans");
    REFUSED(conic_strain_search_gates(search, "time", -1, gate, &count), "capacity");
    CHECK(conic_strain_search_shortened_templates(search, &count) == CONIC_OK && count == 0);
    conic_strain_search_destroy(search);
}

static void reweights_a_glitch_that_is_left_in(const double *strain)
{
    struct { double snr, chisq, degrees, reweighted; } loudest = {0};
    double row[4];
    int64_t count;
    conic_strain_search *search = searched(strain, with_number("gate_threshold", INFINITY));
    CHECK(conic_strain_search_gates(search, "time", 0, NULL, &count) == CONIC_OK && count == 0);
    while (conic_strain_search_take(search, "snr,chisq,chisq_dof,reweighted_snr", 1, row, &count) == CONIC_OK && count)
        if (row[0] > loudest.snr)
            memcpy(&loudest, row, sizeof row);
    CHECK(loudest.degrees > 0 && loudest.chisq > 2 * loudest.degrees);
    NEAR(loudest.reweighted, loudest.snr / pow((1 + pow(loudest.chisq / loudest.degrees, 3)) / 2, 1.0 / 6), 1e-9);
    conic_strain_search_destroy(search);
}

static void keeps_zeros_and_shortens_templates(const double *strain)
{
    int64_t count;
    conic_options *options = with_number("keep_zeros", 1);
    REFUSED(conic_options_set_number(options, "keep_zeros", 0.5), "0 or 1");
    OK(conic_options_set_number(options, "strain_duration", SECONDS));
    conic_strain_search *search = searched(strain, options);
    CHECK(conic_strain_search_searched_spans(search, "start", 0, NULL, &count) == CONIC_OK && count == 2);
    CHECK(conic_strain_search_shortened_templates(search, &count) == CONIC_OK && count == 1);
    conic_strain_search_destroy(search);
}

static void searches_whole_strain(const double *strain)
{
    const double masses[] = {1.4, 1.4};
    int64_t count;
    conic_noise_curve *curve = white_curve();
    conic_search_bank *bank;
    conic_strain_search *search;
    OK(conic_search_bank_compress("mass1,mass2", masses, 1, curve, NULL, &bank));
    OK(conic_search_bank_search(bank, strain, SAMPLES, RATE, curve, START, NULL, &search));
    CHECK(conic_strain_search_shortened_templates(search, &count) == CONIC_OK && count == 1);
    CHECK(conic_strain_search_gates(search, "time", 0, NULL, &count) == CONIC_OK && count == 1);
    CHECK(conic_strain_search_searched_spans(search, "start", 0, NULL, &count) == CONIC_OK && count == 3);
    FAILS(conic_strain_search_push(search, strain, 1), STATE, "ended");
    conic_strain_search_destroy(search);

    REFUSED(conic_search_bank_search(bank, GUARDED(double, SAMPLES), SAMPLES, RATE, curve, 0, NULL, &search), "left");
    REFUSED(conic_search_bank_search(bank, NULL, SAMPLES, RATE, curve, 0, NULL, &search), "strain is a null pointer");
    conic_search_bank_destroy(bank);
    conic_noise_curve_destroy(curve);
}

void test_conditioning(void)
{
    double *strain = GUARDED(double, SAMPLES);
    for (int i = 0; i < SAMPLES; i++)
        strain[i] = i / RATE == NAN_FROM ? NAN : i / RATE == ZEROS_FROM ? 0 : gaussian();
    strain[GLITCH * RATE] += 2000;
    lists_gates_and_spans(strain);
    reweights_a_glitch_that_is_left_in(strain);
    keeps_zeros_and_shortens_templates(strain);
    searches_whole_strain(strain);
}
