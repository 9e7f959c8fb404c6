package org.spanwise.aero.internal.multipole;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.spanwise.aero.internal.multipole.Tree.Cell;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;

/**
 * The velocity of vortex particles with the high-order algebraic core of Winckelmans and Leonard (1993). Well-separated
 * cells meet through expansions, found by walking two trees together as Dehnen (2002) does.
 */
public final class VortexField {
    private static final int LEAF = 48;
    private static final int DIRECT_BLOCK = 1024;
    private static final int SHARES = 16;
    private static final Map<Integer, Expansions> EXPANSIONS = new ConcurrentHashMap<>();

    private final Tree sources;
    private final Tree targets;
    /** Position, then strength over 4π, of each particle in the tree's order. */
    private final double[] particles;

    private final double coreSquared;
    private final Expansions expansions;
    private final double[][] moments;
    private final double[][] series;
    private final double[] velocities;
    private final double opening;
    private final int pairsPerExpansion;

    private VortexField(
            double[] positions, double[] strengths, int count, double core, double[] points, double tolerance) {
        boolean direct = tolerance == 0;
        int order = direct ? 1 : (int) Math.round(1 - 2 * Math.log10(tolerance));
        // Particles of random strength, the hardest case measured, leave an error of about 0.03 × opening^order.
        opening = Math.min(0.65, Math.pow(tolerance / 0.035, 1.0 / order));
        sources = new Tree(positions, count, direct ? DIRECT_BLOCK : LEAF);
        targets = new Tree(points, points.length / 3, direct ? DIRECT_BLOCK : LEAF);
        coreSquared = core * core;
        expansions = EXPANSIONS.computeIfAbsent(order, Expansions::new);
        pairsPerExpansion = direct ? Integer.MAX_VALUE : expansions.terms * order * order / 6;
        particles = new double[6 * count];
        for (int i = 0; i < count; i++) {
            for (int axis = 0; axis < 3; axis++) {
                particles[6 * i + axis] = positions[3 * sources.order[i] + axis];
                particles[6 * i + 3 + axis] = strengths[3 * sources.order[i] + axis] / (4 * Math.PI);
            }
        }
        moments = new double[sources.cells.size()][3 * expansions.sourceTerms];
        series = new double[targets.cells.size()][3 * expansions.terms];
        velocities = new double[points.length];
        gatherMoments();
    }

    /**
     * Returns the velocity at each point. The result does not depend on the number of threads.
     *
     * @param tolerance the root-mean-square error aimed at, relative to the velocities; zero asks for the direct sum
     */
    public static double[] at(
            double[] points,
            double[] positions,
            double[] strengths,
            int count,
            double core,
            double tolerance,
            int threads) {
        double[] out = new double[points.length];
        if (count > 0 && points.length > 0) {
            VortexField field = new VortexField(positions, strengths, count, core, points, tolerance);
            field.evaluate(threads);
            for (int i = 0; i < points.length / 3; i++) {
                System.arraycopy(field.velocities, 3 * i, out, 3 * field.targets.order[i], 3);
            }
        }
        return out;
    }

    private void gatherMoments() {
        Expansions.Worker worker = expansions.new Worker();
        for (int index = moments.length - 1; index >= 0; index--) {
            Cell cell = sources.cells.get(index);
            if (cell.low == null || cell.high == null) {
                for (int i = 6 * cell.from; i < 6 * cell.to; i += 6) {
                    worker.addParticle(
                            cell.x - particles[i],
                            cell.y - particles[i + 1],
                            cell.z - particles[i + 2],
                            particles[i + 3],
                            particles[i + 4],
                            particles[i + 5],
                            moments[index]);
                }
            } else {
                for (Cell child : List.of(cell.low, cell.high)) {
                    worker.addChild(
                            cell.x - child.x, cell.y - child.y, cell.z - child.z, moments[child.index], moments[index]);
                }
            }
        }
    }

    private void evaluate(int threads) {
        List<Cell> shares = new ArrayList<>();
        share(targets.cells.get(0), shares);
        if (threads == 1) {
            shares.forEach(this::complete);
            return;
        }
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<Callable<Object>> tasks = shares.stream()
                    .map(cell -> Executors.callable(() -> complete(cell)))
                    .toList();
            for (Future<Object> done : pool.invokeAll(tasks)) {
                done.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SolverException("The sum over vortex particles was interrupted", null, e);
        } catch (ExecutionException e) {
            throw new SolverException("The sum over vortex particles failed: " + e.getCause(), null, e);
        } finally {
            pool.shutdownNow();
        }
    }

    private void share(Cell cell, List<Cell> shares) {
        if (cell.low == null || cell.high == null || cell.to - cell.from <= targets.order.length / SHARES) {
            shares.add(cell);
        } else {
            share(cell.low, shares);
            share(cell.high, shares);
        }
    }

    private void complete(Cell target) {
        Interruption.check("The sum over vortex particles");
        Expansions.Worker worker = expansions.new Worker();
        meet(target, sources.cells.get(0), worker);
        handDown(target, worker);
    }

    private void meet(Cell target, Cell source, Expansions.Worker worker) {
        double x = target.x - source.x;
        double y = target.y - source.y;
        double z = target.z - source.z;
        double reach = (target.radius + source.radius) / opening;
        if ((long) (target.to - target.from) * (source.to - source.from) <= pairsPerExpansion) {
            sumDirectly(target, source);
        } else if (reach * reach < x * x + y * y + z * z + coreSquared / 4) {
            worker.addField(x, y, z, coreSquared, moments[source.index], series[target.index]);
        } else if (target.low != null && target.high != null && (target.radius > source.radius || source.low == null)) {
            meet(target.low, source, worker);
            meet(target.high, source, worker);
        } else if (source.low != null && source.high != null) {
            meet(target, source.low, worker);
            meet(target, source.high, worker);
        } else {
            sumDirectly(target, source);
        }
    }

    private void sumDirectly(Cell target, Cell source) {
        double[] p = particles;
        double core = coreSquared;
        double excess = 1.5 * coreSquared;
        for (int t = target.from; t < target.to; t++) {
            double x = targets.x[t];
            double y = targets.y[t];
            double z = targets.z[t];
            double u = 0;
            double v = 0;
            double w = 0;
            for (int i = 6 * source.from, end = 6 * source.to; i < end; i += 6) {
                double dx = x - p[i];
                double dy = y - p[i + 1];
                double dz = z - p[i + 2];
                double squared = dx * dx + dy * dy + dz * dz + core;
                double factor = (squared + excess) / (squared * squared * Math.sqrt(squared));
                u += factor * (p[i + 4] * dz - p[i + 5] * dy);
                v += factor * (p[i + 5] * dx - p[i + 3] * dz);
                w += factor * (p[i + 3] * dy - p[i + 4] * dx);
            }
            velocities[3 * t] += u;
            velocities[3 * t + 1] += v;
            velocities[3 * t + 2] += w;
        }
    }

    private void handDown(Cell cell, Expansions.Worker worker) {
        if (cell.low == null || cell.high == null) {
            for (int t = cell.from; t < cell.to; t++) {
                worker.addCurl(
                        targets.x[t] - cell.x,
                        targets.y[t] - cell.y,
                        targets.z[t] - cell.z,
                        series[cell.index],
                        velocities,
                        3 * t);
            }
        } else {
            for (Cell child : List.of(cell.low, cell.high)) {
                worker.handDown(
                        child.x - cell.x, child.y - cell.y, child.z - cell.z, series[cell.index], series[child.index]);
                handDown(child, worker);
            }
        }
    }
}
