/* Noise curves, and the search of strain that holds one chirp. */
#include "check.h"

#include <stdio.h>

enum { RATE = 2048, SECONDS = 32, SAMPLES = RATE * SECONDS, TEMPLATES = 3, COLUMNS = 4, MOST = 16 };

static const double deviation = 1e-21, start_time = 1e9, merger = 20, snr = 40;
static const double templates[TEMPLATES][2] = {{14, 9}, {10, 10}, {7, 6}};

/* The phase of TaylorF2 at 3.5PN order for two bodies of 10 solar masses without spin (Buonanno et al. 2009, 3.18). */
static double chirp_phase(double frequency)
{
    const double eta = 0.25, pi = M_PI, v = cbrt(pi * 20 * 4.925490947641267e-6 * frequency);
    const double terms[] = {
        1, 0, 3715.0 / 756 + 55.0 / 9 * eta, -16 * pi,
        15293365.0 / 508032 + 27145.0 / 504 * eta + 3085.0 / 72 * eta * eta,
        pi * (38645.0 / 756 - 65.0 / 9 * eta) * (1 + 3 * log(v)),
        11583231236531.0 / 4694215680 - 640.0 / 3 * pi * pi - 6848.0 / 21 * (0.5772156649015329 + log(4 * v))
            + (2255.0 / 12 * pi * pi - 15737765635.0 / 3048192) * eta + 76055.0 / 1728 * eta * eta
            - 127825.0 / 1296 * eta * eta * eta,
        pi * (77096675.0 / 254016 + 378515.0 / 1512 * eta - 74045.0 / 756 * eta * eta)};
    double series = 0;
    for (int k = 7; k >= 0; k--)
        series = series * v + terms[k];
    return 3 / (128 * eta * pow(v, 5)) * series;
}

/* Adds the chirp from 30 Hz to its last stable orbit, as a sum of sinusoids over the 4 s around it. */
static void inject(double *strain)
{
    double *chirp = GUARDED(double, 4 * RATE), energy = 0;
    for (double frequency = 30; frequency < 219.8; frequency += 0.25) {
        double phase = chirp_phase(frequency), amplitude = pow(frequency, -7.0 / 6);
        for (int i = 0; i < 4 * RATE; i++)
            chirp[i] += amplitude * cos(2 * M_PI * frequency * ((double)i / RATE - 3.5) - phase);
    }
    for (int i = 0; i < 4 * RATE; i++)
        energy += chirp[i] * chirp[i];
    for (int i = 0; i < 4 * RATE; i++)
        strain[(int)((merger - 3.5) * RATE) + i] += snr * deviation * chirp[i] / sqrt(energy);
}

static void makes_noise_curves(const double *strain)
{
    conic_noise_curve *curve;
    double frequencies[] = {10, 1000}, asd[] = {1e-22, 1e-24}, at[] = {100, 5}, psd[2], low, high, mean = 0;
    OK(conic_noise_curve_from_asd(frequencies, asd, 2, &curve));
    CHECK(conic_noise_curve_band(curve, &low, &high) == CONIC_OK && low == 10 && high == 1000);
    CHECK(conic_noise_curve_psd(curve, at, 2, psd) == CONIC_OK && isinf(psd[1]));
    NEAR(psd[0], 1e-46, 1e-55);
    conic_noise_curve_destroy(curve);

    REFUSED(conic_noise_curve_estimate(strain, RATE, RATE, &curve), "16 s");
    OK(conic_noise_curve_estimate(strain, SAMPLES, RATE, &curve));
    for (double frequency = 100; frequency < 900; frequency++) {
        OK(conic_noise_curve_psd(curve, &frequency, 1, psd));
        mean += psd[0] / 800;
    }
    NEAR(mean / (2 * deviation * deviation / RATE), 1, 0.06);
    conic_noise_curve_destroy(curve);
}

static int64_t take_all(conic_strain_search *search, double (*triggers)[COLUMNS])
{
    int64_t total = 0, count;
    double filters, sample = 0;
    FAILS(conic_strain_search_push(search, &sample, 1), STATE, "ended");
    REFUSED(conic_strain_search_take(search, "snr,colour", 1, *triggers, &count), "'colour'");
    do {
        OK(conic_strain_search_take(search, "end_time,snr,template_id,mass2", 1, triggers[total], &count));
        total += count;
    } while (count == 1 && total < MOST);
    CHECK(conic_strain_search_work(search, "full_length_filters", &filters) == CONIC_OK && filters >= 1);
    conic_strain_search_destroy(search);
    return total;
}

static conic_search_bank *through_a_file(conic_search_bank *bank)
{
    double before, after;
    OK(conic_search_bank_expected_speed_up(bank, &before));
    OK(conic_search_bank_save(bank, "search.conic"));
    conic_search_bank_destroy(bank);
    OK(conic_search_bank_load("search.conic", &bank));
    CHECK(conic_search_bank_expected_speed_up(bank, &after) == CONIC_OK && after == before && after > 0);
    CHECK(remove("search.conic") == 0);

    conic_options *options;
    char name[256];
    OK(conic_search_bank_options(bank, &options));
    CHECK(conic_options_get_number(options, "snr_threshold", &after) == CONIC_OK && after == 8);
    CHECK(conic_options_get_text(options, "approximant", sizeof name, name) == CONIC_OK && !strcmp(name, "TaylorF2"));
    conic_options_destroy(options);
    return bank;
}

void test_search(void)
{
    double *strain = GUARDED(double, SAMPLES);
    float *narrow = GUARDED(float, SAMPLES);
    for (int i = 0; i < SAMPLES; i++)
        strain[i] = deviation * gaussian();
    makes_noise_curves(strain);
    inject(strain);
    for (int i = 0; i < SAMPLES; i++)
        strain[i] = narrow[i] = (float)strain[i];

    conic_noise_curve *curve;
    conic_search_bank *bank;
    conic_strain_search *whole, *pieces, *at_once;
    conic_options *options = with_number("snr_threshold", 8);
    double level = 2 * deviation * deviation / RATE, band[] = {5, 1024}, psd[] = {level, level};
    int64_t count;
    OK(conic_noise_curve_from_psd(band, psd, 2, &curve));
    OK(conic_options_set_text(options, "approximant", "TaylorF2"));
    OK(conic_search_bank_compress("mass1,mass2", *templates, TEMPLATES, curve, options, &bank));
    CHECK(conic_search_bank_template_count(bank, &count) == CONIC_OK && count == TEMPLATES);
    CHECK(conic_search_bank_group_count(bank, &count) == CONIC_OK && count >= 1 && count <= TEMPLATES);
    OK(conic_strain_search_create(bank, curve, RATE, start_time, NULL, &whole));
    bank = through_a_file(bank);
    OK(conic_search_bank_search(bank, strain, SAMPLES, RATE, curve, start_time, NULL, &at_once));
    OK(conic_options_set_number(options, "threads", 2));
    OK(conic_strain_search_create(bank, curve, RATE, start_time, options, &pieces));

    double latency, speed_up;
    conic_strain_search *refused;
    CHECK(conic_strain_search_latency(whole, &latency) == CONIC_OK && latency > 1 && latency < 100);
    CHECK(conic_strain_search_expected_speed_up(whole, &speed_up) == CONIC_OK && speed_up > 0);
    OK(conic_options_set_number(options, "recovery", 0.1));
    REFUSED(conic_strain_search_create(bank, curve, RATE, start_time, options, &refused), "recovery");
    conic_options_destroy(options);
    conic_search_bank_destroy(bank);
    conic_noise_curve_destroy(curve);

    OK(conic_strain_search_push(whole, strain, SAMPLES));
    for (int first = 0; first < SAMPLES; first += 777)
        OK(conic_strain_search_push_float(pieces, narrow + first, SAMPLES - first < 777 ? SAMPLES - first : 777));
    OK(conic_strain_search_finish(whole));
    OK(conic_strain_search_finish(pieces));

    double triggers[MOST][COLUMNS] = {{0}}, again[MOST][COLUMNS] = {{0}}, *loudest = triggers[0];
    count = take_all(whole, triggers);
    CHECK(take_all(pieces, again) == count && memcmp(triggers, again, sizeof triggers) == 0);
    CHECK(take_all(at_once, again) == count && memcmp(triggers, again, sizeof triggers) == 0);
    for (int i = 0; i < count; i++)
        loudest = triggers[i][1] > loudest[1] ? triggers[i] : loudest;
    NEAR(loudest[0], start_time + merger, 1e-3);
    NEAR(loudest[1], snr, 4);
    CHECK(loudest[2] == 1 && loudest[3] == 10);
}
