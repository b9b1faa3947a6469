/* libconic.so: loads the best build for this processor at the first call, and forwards every call to it.
 *
 * functions.inc is generated from conic.h. It lists each function as CALL, or as MAKE or DESTROY if it makes or
 * destroys a handle.
 */
#define _GNU_SOURCE
#include "conic.h"
#include "processor.h"

#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAKE(name, parameters, arguments, handle) CALL(name, parameters, arguments)
#define DESTROY(name, type) static void (*build_##name)(type *);
#define CALL(name, parameters, arguments) static int32_t(*build_##name) parameters;
#include "functions.inc"
#undef DESTROY
#undef CALL

static const struct {
    const char *name;
    void *slot;
} functions[] = {
#define DESTROY(name, type) {#name, &build_##name},
#define CALL(name, parameters, arguments) {#name, &build_##name},
#include "functions.inc"
#undef MAKE
#undef DESTROY
#undef CALL
};

static const char *const level_names[LEVEL_COUNT] = {"baseline", "avx2", "avx512"};

static _Thread_local char last_error[2048];
static char folder[PATH_MAX];
static pthread_mutex_t loading = PTHREAD_MUTEX_INITIALIZER;
static _Atomic enum level loaded_level = LEVEL_NONE;
static atomic_bool ready;
static bool runtime_started, forked;

__attribute__((format(printf, 2, 3))) static int32_t fail(int32_t status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(last_error, sizeof last_error, format, arguments);
    va_end(arguments);
    return status;
}

/* Where a build writes the message of this thread's failure. */
static char *error_buffer(void)
{
    return last_error;
}

/* The runtime's own threads do not survive a fork, so a child that entered it could wait for them for ever. */
static void after_fork_in_child(void)
{
    bool was_loading = pthread_mutex_trylock(&loading) != 0;
    if (!was_loading)
        pthread_mutex_unlock(&loading);
    forked = was_loading || runtime_started;
    ready = false;
}

/* The folder is found now, because the path may be relative and the host may change its directory. */
__attribute__((constructor)) static void start(void)
{
    Dl_info self;
    if (dladdr(level_names, &self) && realpath(self.dli_fname, folder))
        *strrchr(folder, '/') = '\0';
    pthread_atfork(NULL, NULL, after_fork_in_child);
}

static enum level choose_level(void)
{
    enum level highest = processor_level();
    const char *asked = getenv("CONIC_ISA");
    if (highest == LEVEL_NONE)
        fail(CONIC_ERROR_LOAD, "Conic needs a processor with SSE4.2 and POPCNT (x86-64-v2).");
    if (highest == LEVEL_NONE || !asked || !*asked)
        return highest;

    for (enum level level = LEVEL_BASELINE; level < LEVEL_COUNT; level++) {
        if (strcmp(asked, level_names[level]) == 0)
            return level < highest ? level : highest;
    }
    fail(CONIC_ERROR_LOAD, "CONIC_ISA is '%s', but must be avx512, avx2 or baseline.", asked);
    return LEVEL_NONE;
}

static bool bind_function(void *build, const char *name, void *slot)
{
    void *address = dlsym(build, name);
    memcpy(slot, &address, sizeof address);
    return address != NULL;
}

/* Starts the runtime. A build that is what its name says answers with its version and level. */
static int32_t attach(void *build, const char *path, enum level level)
{
    void (*build_attach)(char *(*buffer)(void), int32_t capacity, char *identity, int32_t identity_capacity);
    bool complete = bind_function(build, "conic_build_attach", &build_attach);
    for (size_t i = 0; complete && i < sizeof functions / sizeof *functions; i++)
        complete = bind_function(build, functions[i].name, functions[i].slot);
    if (!complete)
        return fail(CONIC_ERROR_LOAD, "%s is not from Conic " CONIC_VERSION ": %s", path, dlerror());

    /* The runtime ignores SIGPIPE as it starts, which is for the host to decide. */
    struct sigaction on_broken_pipe;
    char identity[64], expected[64];
    sigaction(SIGPIPE, NULL, &on_broken_pipe);
    build_attach(error_buffer, sizeof last_error, identity, sizeof identity);
    sigaction(SIGPIPE, &on_broken_pipe, NULL);

    snprintf(expected, sizeof expected, CONIC_VERSION " %s", level_names[level]);
    if (strcmp(identity, expected) != 0)
        return fail(CONIC_ERROR_LOAD, "%s is the build %s, not %s.", path, identity, expected);
    return CONIC_OK;
}

static int32_t load_build(void)
{
    enum level level = choose_level();
    if (level == LEVEL_NONE)
        return CONIC_ERROR_LOAD;

    char path[PATH_MAX + 32];
    snprintf(path, sizeof path, "%s/libconic-%s.so", folder, level_names[level]);
    void *build = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (!build)
        return fail(CONIC_ERROR_LOAD, "A build that belongs beside libconic.so cannot be loaded: %s", dlerror());

    runtime_started = true;
    int32_t status = attach(build, path, level);
    if (status == CONIC_OK) {
        loaded_level = level;
        ready = true;
    }
    return status;
}

__attribute__((cold, noinline)) static int32_t load(void)
{
    if (forked) {
        return fail(CONIC_ERROR_FORKED, "Conic cannot run after a fork from a process that had used it. "
                                        "Fork before the first call, or start a new process.");
    }

    pthread_mutex_lock(&loading);
    int32_t status = ready ? CONIC_OK : load_build();
    pthread_mutex_unlock(&loading);
    return status;
}

const char *conic_version(void)
{
    return CONIC_VERSION;
}

const char *conic_isa(void)
{
    enum level level = loaded_level == LEVEL_NONE ? choose_level() : loaded_level;
    return level == LEVEL_NONE ? "" : level_names[level];
}

const char *conic_last_error(void)
{
    return last_error;
}

/* LeakSanitizer cannot see the runtime's heap, so it would report the scratch memory that is held from there. These
 * are null unless the host was built with it. */
__attribute__((weak)) void __lsan_disable(void);
__attribute__((weak)) void __lsan_enable(void);

#define FORWARD(name, arguments)                  \
    if (__lsan_disable)                           \
        __lsan_disable();                         \
    int32_t status = ready ? CONIC_OK : load();   \
    if (status == CONIC_OK)                       \
        status = build_##name arguments;          \
    if (__lsan_enable)                            \
        __lsan_enable();                          \
    return status;

#define CALL(name, parameters, arguments)         \
    int32_t name parameters                       \
    {                                             \
        FORWARD(name, arguments)                  \
    }

#define MAKE(name, parameters, arguments, handle) \
    int32_t name parameters                       \
    {                                             \
        if (handle)                               \
            *handle = NULL;                       \
        FORWARD(name, arguments)                  \
    }

#define DESTROY(name, type)                       \
    void name(type *handle)                       \
    {                                             \
        if (handle && ready)                      \
            build_##name(handle);                 \
    }

#include "functions.inc"
