/* Prints every option, choice and column that the library knows. It lists them when it refuses an unknown one. */
#include <conic.h>
#include <err.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define OK(call) if ((call) != CONIC_OK) errx(1, "%s: %s", #call, conic_last_error())
#define COLUMNS(function, ...) list("column", #function, function(__VA_ARGS__))

enum { MOST = 32 };
typedef char name[64];

/* Splits the names off the latest refusal, and returns how many there are. */
static int offered(int32_t status, name *names)
{
    const char *rest = strstr(conic_last_error(), "Choose from ");
    if (status != CONIC_ERROR_ARGUMENT || !rest)
        errx(1, "An unknown name was not refused with a list: %s", conic_last_error());

    int count = 0, used;
    rest += strlen("Choose from");
    while (count < MOST && sscanf(rest, " %63[^,.]%*c%n", names[count], &used) == 1) {
        rest += used;
        count++;
    }
    return count;
}

static void list(const char *kind, const char *owner, int32_t status)
{
    name names[MOST];
    for (int i = 0, count = offered(status, names); i < count; i++)
        printf("%s %s %s\n", kind, owner, names[i]);
}

static void list_options(conic_options *options)
{
    name names[MOST], text;
    double number;
    for (int i = 0, count = offered(conic_options_set_number(options, "?", 0), names); i < count; i++) {
        OK(conic_options_get_number(NULL, names[i], &number));
        if (!isnan(number))
            printf("option %s = %g\n", names[i], number);
        else
            printf("option %s = none\n", names[i]);
    }
    for (int i = 0, count = offered(conic_options_set_text(options, "?", ""), names); i < count; i++) {
        OK(conic_options_get_text(NULL, names[i], sizeof text, text));
        printf("option %s = \"%s\"\n", names[i], text);
        int32_t status = conic_options_set_text(options, names[i], "?");
        if (status != CONIC_OK)
            list("choice", names[i], status);
    }
}

int main(void)
{
    const float axes[] = {1, 0, 0, 1};
    const double band[] = {1, 1024}, psd[] = {1, 1}, masses[] = {10, 10};
    conic_options *options;
    conic_scheme *scheme;
    conic_planner *planner;
    conic_bank *bank;
    conic_evaluator *evaluator;
    conic_detector *detector;
    conic_noise_curve *noise;
    conic_search_bank *search_bank;
    conic_strain_search *search;
    OK(conic_options_create(&options));
    OK(conic_options_set_number(options, "signal_dimensions", 2));
    OK(conic_scheme_partition(2, 1, &scheme));
    OK(conic_planner_create(2, 10, 0.01, &planner));
    OK(conic_bank_create(scheme, axes, 2, &bank));
    OK(conic_evaluator_create(bank, NULL, &evaluator));
    OK(conic_detector_from_threshold(bank, 1, options, &detector));
    OK(conic_noise_curve_from_psd(band, psd, 2, &noise));
    OK(conic_search_bank_compress("mass1,mass2", masses, 1, noise, NULL, &search_bank));
    OK(conic_strain_search_create(search_bank, noise, 2048, 0, NULL, &search));

    name text;
    int64_t count;
    list_options(options);
    COLUMNS(conic_planner_scheme, planner, 0, sizeof text, text, "?", NULL);
    COLUMNS(conic_evaluator_find_loudest, evaluator, NULL, 0, 1, 1, "max", 0, "?", NULL);
    COLUMNS(conic_detector_threshold, detector, "?", NULL);
    COLUMNS(conic_detector_search, detector, NULL, 0, 1, "?", NULL, &count);
    COLUMNS(conic_search_bank_templates, search_bank, "?", NULL);
    COLUMNS(conic_strain_search_take, search, "?", 0, NULL, &count);
    COLUMNS(conic_strain_search_gates, search, "?", 0, NULL, &count);
    COLUMNS(conic_strain_search_searched_spans, search, "?", 0, NULL, &count);
    COLUMNS(conic_strain_search_work, search, "?", NULL);
    return 0;
}
