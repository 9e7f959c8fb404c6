package org.spanwise.autodiff.internal.graph;

/** A way to run a listing. Generated classes extend this. */
abstract class Routine {
    private static final ThreadLocal<double[]> SCRATCH = new ThreadLocal<>();

    abstract void run(double[] in, double[] out, double[] data, double[][] tables);

    /** Returns this thread's working array. Routines call no foreign code, so all of them can share it. */
    static double[] scratch(int length) {
        double[] scratch = SCRATCH.get();
        if (scratch == null || scratch.length < length) {
            scratch = new double[length];
            SCRATCH.set(scratch);
        }
        return scratch;
    }
}
