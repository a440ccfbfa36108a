/* The step of nls_fftw.c in two and three dimensions, as one would write it with FFTW.
 *
 *   step_fftw DIMENSION POINTS STEPS   steps a moving Gaussian on [-16, 16)^d by 0.02 at a time; prints the best seconds of
 *                                      five runs, then the real and imaginary parts of u at the centre
 */
#include <complex.h>
#include <fftw3.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { BLOCK = 512 };
static const double HALF_WIDTH = 16, TAU = 0.02;
static const double KICK[] = {0.0829844064174052, 0.396309801498368, -0.0390563049223486, 0.1195241940131508,
                              -0.0390563049223486, 0.396309801498368, 0.0829844064174052};
static const double DRIFT[] = {0.245298957184271, 0.604872665711080, -0.350171622895351};

static void kick(double *restrict z, int size, double time) {
    double angle[BLOCK], c[BLOCK], s[BLOCK];
    for (int start = 0; start < size; start += BLOCK, z += 2 * BLOCK) {
        for (int j = 0; j < BLOCK; j++) angle[j] = 2 * time * (z[2 * j] * z[2 * j] + z[2 * j + 1] * z[2 * j + 1]);
        for (int j = 0; j < BLOCK; j++) c[j] = cos(angle[j]);
        for (int j = 0; j < BLOCK; j++) s[j] = sin(angle[j]);
        for (int j = 0; j < BLOCK; j++) {
            double re = z[2 * j], im = z[2 * j + 1];
            z[2 * j] = re * c[j] - im * s[j];
            z[2 * j + 1] = re * s[j] + im * c[j];
        }
    }
}

static void multiply(double *restrict z, const double *restrict by, int size) {
    for (int j = 0; j < size; j++) {
        double re = z[2 * j], im = z[2 * j + 1];
        z[2 * j] = re * by[2 * j] - im * by[2 * j + 1];
        z[2 * j + 1] = re * by[2 * j + 1] + im * by[2 * j];
    }
}

static double seconds(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

int main(int argc, char **argv) {
    if (argc != 4) return fprintf(stderr, "usage: step_fftw DIMENSION POINTS STEPS\n"), 2;
    int d = atoi(argv[1]), n = atoi(argv[2]), steps = atoi(argv[3]), size = d == 2 ? n * n : n * n * n, sides[] = {n, n, n}, centre = 0;
    double complex *u = fftw_alloc_complex(size), *start = fftw_alloc_complex(size), *drift = fftw_alloc_complex(3 * size);
    fftw_plan forward = fftw_plan_dft(d, sides, u, u, FFTW_FORWARD, FFTW_MEASURE);
    fftw_plan backward = fftw_plan_dft(d, sides, u, u, FFTW_BACKWARD, FFTW_MEASURE);
    for (int cell = 0; cell < size; cell++) {
        double r2 = 0, k2 = 0, h = 2 * HALF_WIDTH / n;
        for (int axis = 0, rest = cell; axis < d; axis++, rest /= n) {
            int j = rest % n;
            r2 += pow(h * (j - n / 2), 2);
            k2 += pow((j < n / 2 ? j : j - n) * M_PI / HALF_WIDTH, 2);
        }
        if (r2 == 0) centre = cell;
        start[cell] = cexp(-r2 / 4 + I * h * (cell % n - n / 2));
        for (int s = 0; s < 3; s++) drift[s * size + cell] = cexp(-I * k2 * DRIFT[s] * TAU) / size;
    }
    double best = 1e9;
    for (int run = 0; run < 5; run++) {
        for (int cell = 0; cell < size; cell++) u[cell] = start[cell];
        double begun = seconds();
        kick((double *)u, size, KICK[0] * TAU);
        for (int i = 0; i < steps; i++)
            for (int s = 0; s < 6; s++) {
                fftw_execute(forward);
                multiply((double *)u, (double *)(drift + (s < 3 ? s : 5 - s) * size), size);
                fftw_execute(backward);
                kick((double *)u, size, (s == 5 && i < steps - 1 ? 2 : 1) * KICK[s + 1] * TAU);
            }
        best = fmin(best, seconds() - begun);
    }
    printf("%g %.17g %.17g\n", best, creal(u[centre]), cimag(u[centre]));
}
