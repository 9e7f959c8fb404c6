/*
 * Solves one stiff test problem with SUNDIALS 6 or 7 and an analytic Jacobian.
 * Usage: driver PROBLEM RELATIVE_TOLERANCE ABSOLUTE_TOLERANCE SECONDS
 * Prints the median time of one solution, in seconds, and then the final values.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <cvode/cvode.h>
#include <ida/ida.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>

#define POINTS 500
#define DIFFUSION (0.02 * (POINTS + 1) * (POINTS + 1))
#define BATCHES 7
#define RATES(name) static int name(double t, N_Vector values, N_Vector rates, void *data)
#define JACOBIAN(name) \
    static int name(double t, N_Vector values, N_Vector rates, SUNMatrix J, void *data, N_Vector a, N_Vector b, N_Vector c)
#define D(row, column) SM_ELEMENT_D(J, row, column)
#define B(row, column) SM_ELEMENT_B(J, row, column)

RATES(robertson) {
    double *y = NV_DATA_S(values), *f = NV_DATA_S(rates);
    f[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
    f[2] = 3e7 * y[1] * y[1];
    f[1] = -f[0] - f[2];
    return 0;
}

JACOBIAN(robertson_jacobian) {
    double *y = NV_DATA_S(values);
    D(0, 0) = -0.04, D(0, 1) = 1e4 * y[2], D(0, 2) = 1e4 * y[1];
    D(1, 0) = 0.04, D(1, 1) = -1e4 * y[2] - 6e7 * y[1], D(1, 2) = -1e4 * y[1];
    D(2, 1) = 6e7 * y[1];
    return 0;
}

static int conserved(double t, N_Vector values, N_Vector rates, N_Vector residual, void *data) {
    double *y = NV_DATA_S(values), *rate = NV_DATA_S(rates), *r = NV_DATA_S(residual);
    robertson(t, values, residual, data);
    r[0] -= rate[0], r[1] -= rate[1], r[2] = y[0] + y[1] + y[2] - 1;
    return 0;
}

static int conserved_jacobian(double t, double alpha, N_Vector values, N_Vector rates, N_Vector residual, SUNMatrix J,
                              void *data, N_Vector a, N_Vector b, N_Vector c) {
    robertson_jacobian(t, values, rates, J, data, a, b, c);
    D(0, 0) -= alpha, D(1, 1) -= alpha;
    D(2, 0) = D(2, 1) = D(2, 2) = 1;
    return 0;
}

RATES(hires) {
    double *y = NV_DATA_S(values), *f = NV_DATA_S(rates), binding = 280 * y[5] * y[7];
    f[0] = -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007;
    f[1] = 1.71 * y[0] - 8.75 * y[1];
    f[2] = -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4];
    f[3] = 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3];
    f[4] = -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6];
    f[5] = -binding + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6];
    f[6] = binding - 1.81 * y[6];
    f[7] = -f[6];
    return 0;
}

JACOBIAN(hires_jacobian) {
    double *y = NV_DATA_S(values);
    D(0, 0) = -1.71, D(0, 1) = 0.43, D(0, 2) = 8.32;
    D(1, 0) = 1.71, D(1, 1) = -8.75;
    D(2, 2) = -10.03, D(2, 3) = 0.43, D(2, 4) = 0.035;
    D(3, 1) = 8.32, D(3, 2) = 1.71, D(3, 3) = -1.12;
    D(4, 4) = -1.745, D(4, 5) = 0.43, D(4, 6) = 0.43;
    D(5, 3) = 0.69, D(5, 4) = 1.71, D(5, 5) = -0.43 - 280 * y[7], D(5, 6) = 0.69, D(5, 7) = -280 * y[5];
    D(6, 5) = 280 * y[7], D(6, 6) = -1.81, D(6, 7) = 280 * y[5];
    D(7, 5) = -280 * y[7], D(7, 6) = 1.81, D(7, 7) = -280 * y[5];
    return 0;
}

RATES(van_der_pol) {
    double *y = NV_DATA_S(values), *f = NV_DATA_S(rates);
    f[0] = y[1];
    f[1] = 1000 * (1 - y[0] * y[0]) * y[1] - y[0];
    return 0;
}

JACOBIAN(van_der_pol_jacobian) {
    double *y = NV_DATA_S(values);
    D(0, 1) = 1;
    D(1, 0) = -2000 * y[0] * y[1] - 1, D(1, 1) = 1000 * (1 - y[0] * y[0]);
    return 0;
}

RATES(brusselator) {
    double *y = NV_DATA_S(values), *f = NV_DATA_S(rates);
    for (int i = 0; i < 2 * POINTS; i += 2) {
        int first = i == 0, last = i == 2 * POINTS - 2;
        double u = y[i], v = y[i + 1], exchange = u * (u * v - 3);
        f[i] = 1 - u + exchange + DIFFUSION * ((first ? 1 : y[i - 2]) - 2 * u + (last ? 1 : y[i + 2]));
        f[i + 1] = -exchange + DIFFUSION * ((first ? 3 : y[i - 1]) - 2 * v + (last ? 3 : y[i + 3]));
    }
    return 0;
}

JACOBIAN(brusselator_jacobian) {
    double *y = NV_DATA_S(values);
    for (int i = 0; i < 2 * POINTS; i += 2) {
        double u = y[i], v = y[i + 1];
        B(i, i) = 2 * u * v - 4 - 2 * DIFFUSION, B(i, i + 1) = u * u;
        B(i + 1, i) = 3 - 2 * u * v, B(i + 1, i + 1) = -u * u - 2 * DIFFUSION;
        if (i > 0) {
            B(i, i - 2) = B(i - 2, i) = B(i + 1, i - 1) = B(i - 1, i + 1) = DIFFUSION;
        }
    }
    return 0;
}

/* A problem without rates is the conserved form of Robertson's, for IDA. */
static struct problem {
    const char *name;
    int size;
    double end;
    CVRhsFn rates;
    CVLsJacFn jacobian;
    double start[2 * POINTS];
} problems[] = {
    {"ROBERTSON", 3, 1e5, robertson, robertson_jacobian, {1}},
    {"CONSERVED_ROBERTSON", 3, 1e5, NULL, NULL, {1}},
    {"HIRES", 8, 321.8122, hires, hires_jacobian, {1, 0, 0, 0, 0, 0, 0, 0.0057}},
    {"VAN_DER_POL", 2, 2000, van_der_pol, van_der_pol_jacobian, {2}},
    {"BRUSSELATOR", 2 * POINTS, 10, brusselator, brusselator_jacobian, {0}},
};

static void solve(struct problem *problem, double relative, double absolute, N_Vector y, SUNContext context) {
    int size = problem->size, banded = size > 8, status;
    double reached;
    memcpy(NV_DATA_S(y), problem->start, size * sizeof(double));
    SUNMatrix matrix = banded ? SUNBandMatrix(size, 2, 2, context) : SUNDenseMatrix(size, size, context);
    SUNLinearSolver linear = banded ? SUNLinSol_Band(y, matrix, context) : SUNLinSol_Dense(y, matrix, context);
    if (problem->rates) {
        void *solver = CVodeCreate(CV_BDF, context);
        CVodeInit(solver, problem->rates, 0, y);
        CVodeSStolerances(solver, relative, absolute);
        CVodeSetLinearSolver(solver, linear, matrix);
        CVodeSetJacFn(solver, problem->jacobian);
        CVodeSetMaxNumSteps(solver, 1000000);
        status = CVode(solver, problem->end, y, &reached, CV_NORMAL);
        CVodeFree(&solver);
    } else {
        N_Vector rates = N_VClone(y);
        robertson(0, y, rates, NULL);
        void *solver = IDACreate(context);
        IDAInit(solver, conserved, 0, y, rates);
        IDASStolerances(solver, relative, absolute);
        IDASetLinearSolver(solver, linear, matrix);
        IDASetJacFn(solver, conserved_jacobian);
        IDASetMaxNumSteps(solver, 1000000);
        status = IDASolve(solver, problem->end, &reached, y, rates, IDA_NORMAL);
        IDAFree(&solver);
        N_VDestroy(rates);
    }
    SUNLinSolFree(linear);
    SUNMatDestroy(matrix);
    if (status < 0) {
        exit(1);
    }
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

int main(int count, char **arguments) {
    struct problem *problem = NULL;
    for (int k = 0; k < 5 && count == 5; k++) {
        problem = strcmp(problems[k].name, arguments[1]) ? problem : &problems[k];
    }
    if (!problem) {
        return 2;
    }
    for (int i = 0; i < POINTS; i++) {
        problems[4].start[2 * i] = 1 + sin(2 * M_PI * (i + 1) / (POINTS + 1));
        problems[4].start[2 * i + 1] = 3;
    }
    SUNContext context;
#if SUNDIALS_VERSION_MAJOR >= 7
    SUNContext_Create(SUN_COMM_NULL, &context);
#else
    SUNContext_Create(NULL, &context);
#endif
    N_Vector y = N_VNew_Serial(problem->size, context);
    double relative = atof(arguments[2]), absolute = atof(arguments[3]), seconds = atof(arguments[4]), times[BATCHES];
    int batches = seconds > 0 ? BATCHES : 1;
    for (int batch = 0; batch < batches; batch++) {
        double start = now();
        long runs = 0;
        do {
            solve(problem, relative, absolute, y, context);
            runs++;
        } while (now() - start < seconds / BATCHES);
        times[batch] = (now() - start) / runs;
    }
    qsort(times, batches, sizeof(double), ascending);
    printf("%.17g\n", times[batches / 2]);
    for (int i = 0; i < problem->size; i++) {
        printf("%.17g\n", NV_Ith_S(y, i));
    }
    return 0;
}
