/* What Conic does to its host: forks, signals, threads and memory. */
#include "check.h"

#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static const float segment[AXES] = {1, 2, 3, 4, 5, 6, 7, 8};
static conic_bank *bank;
static sigjmp_buf before_fault;

static void in_child(void (*test)(void))
{
    pid_t child = fork();
    if (child == 0) {
        alarm(60); /* A hang is a failure. */
        test();
        _exit(0);
    }
    int status;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void evaluates(void)
{
    float statistics[PAIRS];
    bank = axis_bank();
    OK(conic_bank_evaluate(bank, segment, 1, statistics));
    CHECK(statistics[3] == 15);
}

static void refuses_after_fork(void)
{
    float statistics[PAIRS];
    conic_scheme *scheme = (conic_scheme *)bank;
    FAILS(conic_bank_evaluate(bank, segment, 1, statistics), FORKED, "fork");
    FAILS(conic_scheme_partition(4, 2, &scheme), FORKED, "fork");
    CHECK(scheme == NULL);
    conic_bank_destroy(bank);
}

static void refuses_an_unknown_level(void)
{
    conic_scheme *scheme;
    setenv("CONIC_ISA", "sse9", 1);
    CHECK(*conic_isa() == '\0');
    FAILS(conic_scheme_partition(4, 2, &scheme), LOAD, "sse9");
}

static void on_fault(int number)
{
    siglongjmp(before_fault, number);
}

static void keeps_the_hosts_signals(void)
{
    signal(SIGSEGV, on_fault);
    signal(SIGPIPE, SIG_DFL);
    evaluates();
    CHECK(signal(SIGPIPE, SIG_DFL) == SIG_DFL);

    volatile char *byte = GUARDED(char, 1);
    if (sigsetjmp(before_fault, 1) == 0) {
        byte[1] = 1;
        CHECK(!"the fault was lost");
    }
    evaluates();
}

/* The threads race to load the library, too. */
static void *work(void *argument)
{
    int id = *(int *)argument;
    char words[16];
    conic_scheme *scheme;
    CHECK(*conic_last_error() == '\0');
    snprintf(words, sizeof words, "is %d,", -id);
    REFUSED(conic_scheme_partition(-id, 2, &scheme), words);

    for (int call = 0; bank && call < 20000; call++) {
        float samples[AXES] = {(float)id, (float)call}, statistics[PAIRS];
        CHECK(conic_bank_evaluate(bank, samples, 1, statistics) == CONIC_OK && statistics[0] == id + call);
    }
    CHECK(strstr(conic_last_error(), words));
    return NULL;
}

static void serves_threads(void)
{
    pthread_t threads[4];
    int ids[4] = {1, 2, 3, 4};
    for (int i = 0; i < 4; i++)
        CHECK(pthread_create(&threads[i], NULL, work, &ids[i]) == 0);
    for (int i = 0; i < 4; i++)
        pthread_join(threads[i], NULL);
}

static long resident_pages(void)
{
    long pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    CHECK(file && fscanf(file, "%*d %ld", &pages) == 1);
    fclose(file);
    return pages;
}

/* In a fresh heap, even the smallest object in each round would take hundreds of new pages. */
static void allocates_nothing(void)
{
    conic_evaluator *evaluator;
    conic_detector *detector;
    OK(conic_evaluator_create(bank, NULL, &evaluator));
    OK(conic_detector_from_threshold(bank, 1, NULL, &detector));

    double wide[AXES] = {1}, table[2];
    float results[PAIRS];
    int64_t count;
    long before = 0;
    for (int round = 0; round < 200000; round++) {
        OK(conic_bank_evaluate(bank, segment, 1, results));
        OK(conic_bank_evaluate_double(bank, wide, 1, AXES, results));
        OK(conic_evaluator_evaluate(evaluator, segment, 1, AXES, results));
        OK(conic_evaluator_find_loudest(evaluator, segment, 1, AXES, 1, "max", 0, "group,statistic", table));
        OK(conic_detector_search(detector, segment, 1, AXES, "template_id,snr", table, &count));
        if (round == 0)
            before = resident_pages();
    }
    CHECK(resident_pages() - before < 100);
    conic_evaluator_destroy(evaluator);
    conic_detector_destroy(detector);
}

size_t __sanitizer_get_current_allocated_bytes(void);

/* LeakSanitizer leaves Conic's memory alone, so it is counted here. */
static void frees_a_bank_with_its_last_user(void)
{
    enum { LENGTH = 1 << 18 };
    conic_scheme *scheme;
    conic_bank *large;
    conic_evaluator *evaluator;
    size_t before = __sanitizer_get_current_allocated_bytes();
    OK(conic_scheme_partition(1, 1, &scheme));
    OK(conic_bank_create(scheme, noise(LENGTH), LENGTH, &large));
    OK(conic_evaluator_create(large, NULL, &evaluator));
    conic_scheme_destroy(scheme);
    conic_bank_destroy(large);
    CHECK(__sanitizer_get_current_allocated_bytes() > before + 2 * LENGTH * sizeof(float));
    conic_evaluator_destroy(evaluator);
    CHECK(__sanitizer_get_current_allocated_bytes() < before + LENGTH);
}

void test_process(void)
{
    CHECK(*conic_last_error() == '\0');
    in_child(evaluates);
    in_child(refuses_an_unknown_level);
    in_child(keeps_the_hosts_signals);
    in_child(serves_threads);

    evaluates();
    allocates_nothing();
    frees_a_bank_with_its_last_user();
    in_child(refuses_after_fork);
    serves_threads();
    conic_bank_destroy(bank);
}
