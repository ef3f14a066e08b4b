/* A peer for flat periodic problems: the Fourier pseudospectral method with FFTW and classical RK4.
 *
 *     fourier FILE
 *
 * FILE holds g, D, the length of the ring, dt, the numbers of steps and of points, and then eta and u
 * at each of the equally spaced points. The output is JSON: the seconds of stepping, and eta at the
 * end. The two real fields travel as w = eta + i u, which halves the number of transforms. */
#include <complex.h>
#include <fftw3.h>
#include <math.h>
#include <stdio.h>
#include <time.h>

typedef struct {
    double g, depth, length, dt;
    int steps, points;
    /* -i symbol takes a mode of the flux, as FFTW scales it, to that of the time derivative. */
    double *symbol;
    double complex *stage, *values;
    fftw_plan synthesis, analysis;
} Ring;

/* Replaces the modes of the stage by their time derivative. */
static void differentiate(const Ring *ring) {
    const double g = ring->g, depth = ring->depth;
    double (*w)[2] = (double (*)[2])ring->values;
    fftw_execute(ring->synthesis);
    for (int j = 0; j < ring->points; j++) {
        const double eta = w[j][0], u = w[j][1];
        w[j][0] = (depth + eta) * u;
        w[j][1] = g * eta + 0.5 * u * u;
    }
    fftw_execute(ring->analysis);
    double (*mode)[2] = (double (*)[2])ring->stage;
    for (int k = 0; k < ring->points; k++) {
        const double real = mode[k][0];
        mode[k][0] = ring->symbol[k] * mode[k][1];
        mode[k][1] = -ring->symbol[k] * real;
    }
}

/* One step from the modes y, which the stage and the sum also hold, before and after. */
static void step(const Ring *ring, double *restrict y, double *restrict sum) {
    static const double a[] = {0.5, 0.5, 1.0}, b[] = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
    double *stage = (double *)ring->stage;
    const int n = 2 * ring->points;
    const double dt = ring->dt;
    for (int i = 0; i < 3; i++) {
        differentiate(ring);
        for (int j = 0; j < n; j++) {
            sum[j] += dt * b[i] * stage[j];
            stage[j] = y[j] + dt * a[i] * stage[j];
        }
    }
    differentiate(ring);
    for (int j = 0; j < n; j++) {
        sum[j] += dt * b[3] * stage[j];
        stage[j] = y[j] = sum[j];
    }
}

static void plan(Ring *ring) {
    const int n = ring->points;
    ring->symbol = fftw_alloc_real(n);
    ring->stage = fftw_alloc_complex(n);
    ring->values = fftw_alloc_complex(n);
    ring->synthesis = fftw_plan_dft_1d(n, ring->stage, ring->values, FFTW_BACKWARD, FFTW_PATIENT);
    ring->analysis = fftw_plan_dft_1d(n, ring->values, ring->stage, FFTW_FORWARD, FFTW_PATIENT);
    for (int j = 0; j < n; j++) {
        /* The shortest wave is a cosine, whose slope the points do not see. */
        const int waves = 2 * j < n ? j : 2 * j > n ? j - n : 0;
        const double k = 2 * M_PI * waves / ring->length;
        ring->symbol[j] = k / (1 + pow(k * ring->depth, 2) / 6) / n;
    }
}

/* Reads the problem, and leaves its modes in the stage. Returns whether the file was whole. */
static int read_problem(FILE *file, Ring *ring) {
    const int found = fscanf(file, "%lf %lf %lf %lf %d %d", &ring->g, &ring->depth, &ring->length,
                             &ring->dt, &ring->steps, &ring->points);
    if (found != 6 || ring->points < 1) return 0;
    plan(ring);
    for (int j = 0; j < ring->points; j++) {
        double eta, u;
        if (fscanf(file, "%lf %lf", &eta, &u) != 2) return 0;
        ring->values[j] = (eta + I * u) / ring->points;
    }
    fftw_execute(ring->analysis);
    return 1;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int argc, char **argv) {
    Ring ring;
    FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (!file || !read_problem(file, &ring)) {
        fputs("fourier: cannot read the problem\n", stderr);
        return 2;
    }
    const int n = 2 * ring.points;
    double *y = fftw_alloc_real(n), *sum = fftw_alloc_real(n);
    for (int j = 0; j < n; j++) y[j] = sum[j] = ((double *)ring.stage)[j];

    const double start = now();
    for (int i = 0; i < ring.steps; i++) step(&ring, y, sum);
    printf("{\"seconds\": %.9f, \"eta\": [", now() - start);

    fftw_execute(ring.synthesis);
    for (int j = 0; j < ring.points; j++) {
        const double eta = creal(ring.values[j]);
        if (j > 0) printf(", ");
        if (isfinite(eta)) printf("%.17e", eta); else printf("null");
    }
    puts("]}");
    return 0;
}
