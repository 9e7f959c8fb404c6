package org.spanwise.autodiff.internal.graph;

import org.jspecify.annotations.Nullable;

/**
 * Runs a program on its tape until bytecode is both worth generating and ready. Fresh bytecode is twenty times slower
 * than the tape until the JIT has seen to it, so it is called idly to get the JIT's attention, and is then timed now and
 * again. Both give the same bits, so timing never shows in a result. Threads race on the counters, which is harmless.
 */
final class WarmUp extends Routine {
    private static final int LARGEST_COMPILED = 600_000;
    private static final double[] NOTHING = {};
    private static final double[][] NO_TABLES = {};
    private static final int FIRST_IDLE_CALLS = 400;
    private static final int IDLE_CALLS_PER_TRIAL = 1000;
    private static final int PROFILED_CALLS = 200;
    private static final int STILL_INTERPRETED = 8;
    private static final int CALLS_BETWEEN_TRIALS = 64;
    private static final int MOST_TRIALS = 700;

    private final Program program;
    private volatile @Nullable Tape tape;
    private volatile @Nullable Routine bytecode;
    private int callsLeft;
    private int trials;
    private int profiledCalls;

    WarmUp(Program program, int size) {
        this.program = program;
        callsLeft = size > LARGEST_COMPILED ? Integer.MAX_VALUE : 2000 + 2_000_000 / (size + 50) + size / 20;
    }

    @Override
    void run(double[] in, double[] out, double[] data, double[][] tables) {
        Tape interpreter = tape;
        if (interpreter == null) {
            interpreter = new Tape(program.listing());
            tape = interpreter;
        }
        if (--callsLeft > 0) {
            interpreter.run(in, out, data, tables);
            return;
        }
        callsLeft = CALLS_BETWEEN_TRIALS;
        Routine candidate = bytecode();
        long start = System.nanoTime();
        interpreter.run(in, out, data, tables);
        long middle = System.nanoTime();
        candidate.run(in, out, data, tables);
        long time = System.nanoTime() - middle;
        if (time < middle - start || ++trials >= MOST_TRIALS) {
            program.use(candidate);
        } else if (time < STILL_INTERPRETED * (middle - start)) {
            // The optimising compiler wants a profile of real calls, and then thousands more of any kind.
            if (++profiledCalls < PROFILED_CALLS) {
                callsLeft = 1;
            } else {
                idle(candidate, IDLE_CALLS_PER_TRIAL);
            }
        }
    }

    synchronized Routine bytecode() {
        Routine loaded = bytecode;
        if (loaded == null) {
            loaded = Bytecode.load(program.listing());
            idle(loaded, FIRST_IDLE_CALLS);
            bytecode = loaded;
        }
        return loaded;
    }

    private static void idle(Routine routine, int calls) {
        for (int call = 0; call < calls; call++) {
            routine.run(NOTHING, NOTHING, NOTHING, NO_TABLES);
        }
    }
}
