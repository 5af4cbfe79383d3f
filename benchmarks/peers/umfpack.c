/* Prints the seconds that UMFPACK takes to order and factor a matrix. Arguments: the file, and "amd" or "metis". */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <suitesparse/umfpack.h>
#include <time.h>

static void *take(FILE *file, long count)
{
    void *data = malloc(8 * count);
    if (!file || !data || fread(data, 8, count, file) != (size_t)count) exit(1);
    return data;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **arguments)
{
    if (count != 3) return 2;
    FILE *file = fopen(arguments[1], "rb");
    long n = *(long *)take(file, 1), *starts = take(file, n + 1), *rows = take(file, starts[n]);
    double *values = take(file, starts[n]), control[UMFPACK_CONTROL];
    void *symbolic, *numeric;
    umfpack_dl_defaults(control);
    control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
    control[UMFPACK_ORDERING] = strcmp(arguments[2], "metis") ? UMFPACK_ORDERING_AMD : UMFPACK_ORDERING_METIS;
    double start = now();
    if (umfpack_dl_symbolic(n, n, starts, rows, values, &symbolic, control, NULL)) return 1;
    if (umfpack_dl_numeric(starts, rows, values, symbolic, &numeric, control, NULL)) return 1;
    printf("%f\n", now() - start);
    return 0;
}
