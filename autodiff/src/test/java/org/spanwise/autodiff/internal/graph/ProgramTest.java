package org.spanwise.autodiff.internal.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.spanwise.testing.Allocation;

class ProgramTest {
    private static final double[][] NO_TABLES = {};

    /** Builds long-lived values, selections, and many outputs of which most are equal. */
    private static Extraction tangle(int steps, int outputs) {
        Random random = new Random(steps);
        Graph graph = new Graph();
        int[] pool = new int[steps + 300];
        for (int i = 0; i < pool.length; i++) {
            if (i < 300) {
                pool[i] = i % 2 == 0 ? graph.input() : graph.data(random.nextDouble());
                continue;
            }
            int a = pool[i - 1 - random.nextInt(200)];
            int b = pool[random.nextInt(i)];
            pool[i] = i % 7 == 0
                    ? graph.select(a, b, pool[i - 1])
                    : i % 3 == 0 ? graph.unary(Op.SIN, graph.multiply(a, b)) : graph.subtract(a, b);
        }
        int[] terms = new int[outputs];
        Arrays.setAll(terms, i -> i % 50 < 5 ? pool[pool.length - 1 - i % steps] : i % 50 < 12 ? pool[0] : Graph.ZERO);
        return Extraction.lifted(graph, terms);
    }

    @Test
    void largeBytecodeMatchesTheTapeInMethodsThatTheJitAccepts() {
        Extraction extraction = tangle(20_000, 70_000);
        double[] in = new Random(1).doubles(150, -1, 1).toArray();
        double[] expected = new double[70_000];
        double[] found = new double[70_000];
        Arrays.fill(found, Double.NaN);
        new Tape(extraction.listing()).run(in, expected, extraction.data(), NO_TABLES);
        Bytecode.load(extraction.listing()).run(in, found, extraction.data(), NO_TABLES);
        assertArrayEquals(expected, found);

        ClassReader reader = new ClassReader(Bytecode.generate(extraction.listing()));
        int at = reader.header + 10; // Past the access flags, names, and the empty lists of interfaces and fields.
        int methods = reader.readUnsignedShort(at);
        assertTrue(methods > 20);
        at += 2;
        for (int m = 0; m < methods; m++) {
            assertTrue(reader.readInt(at + 18) < 8000, "method " + m + " has " + reader.readInt(at + 18) + " bytes");
            at += 14 + reader.readInt(at + 10);
        }
    }

    @Test
    void hotProgramIsCompiledUnderManyThreadsAndAllocatesNothing() {
        Extraction extraction = tangle(90, 4);
        Program program = Program.of(extraction.listing());
        double[] data = extraction.data();
        IntStream.range(0, 4).parallel().forEach(thread -> {
            double[] in = new Random(thread).doubles(150).toArray();
            double[] expected = new double[4];
            double[] out = new double[4];
            new Tape(extraction.listing()).run(in, expected, data, NO_TABLES);
            for (int call = 0; call < 100_000; call++) {
                program.run(in, out, data, NO_TABLES);
                assertArrayEquals(expected, out);
            }
        });
        assertTrue(program.isCompiled());
        double[] in = new double[150];
        double[] out = new double[4];
        Runnable calls = () -> {
            for (int call = 0; call < 1000; call++) {
                program.run(in, out, data, NO_TABLES);
            }
        };
        assertTrue(Allocation.bytes(calls) < 1000);
    }

    @Test
    void cacheLetsGoOfOldPrograms() {
        WeakReference<Program> first =
                new WeakReference<>(Program.of(tangle(11, 2).listing()));
        for (int inputs = 1; inputs < 600; inputs++) {
            Program.of(new Listing(new int[0], inputs, new int[0]));
        }
        for (int attempt = 0; attempt < 5 && first.get() != null; attempt++) {
            System.gc();
        }
        assertNull(first.get());
    }
}
