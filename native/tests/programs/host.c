/* Uses the library as a plug-in: opens it, leaves the folder, calls it and closes it, twice. */
#include <conic.h>
#include <dlfcn.h>
#include <stdio.h>
#include <unistd.h>

int main(int count, char **arguments)
{
    char folder[4096];
    if (count != 2 || !getcwd(folder, sizeof folder))
        return 2;

    for (int round = 0; round < 2; round++) {
        void *library = dlopen(arguments[1], RTLD_NOW);
        if (!library || chdir("/") != 0)
            return 2;

        int32_t (*partition)(int64_t, int64_t, conic_scheme **);
        const char *(*last_error)(void);
        conic_scheme *scheme;
        *(void **)&partition = dlsym(library, "conic_scheme_partition");
        *(void **)&last_error = dlsym(library, "conic_last_error");
        if (partition(4, 2, &scheme) != CONIC_OK || partition(4, 0, &scheme) != CONIC_ERROR_ARGUMENT) {
            puts(last_error());
            return 1;
        }
        if (dlclose(library) != 0 || chdir(folder) != 0)
            return 2;
    }
    return 0;
}
