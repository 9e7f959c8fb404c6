package org.spanwise.aero.internal.lattice;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A growing list of straight vortex lines, each with its circulation and core. */
public final class Lines {
    private static final int STRIDE = 8;
    private static final int MOST_PIECES = 12;

    private double[] data = new double[64 * STRIDE];
    private int size;

    /** Positions and strengths of particles. */
    public static final class Cloud {
        public final double[] positions;
        public final double[] strengths;

        private Cloud(double[] positions, double[] strengths) {
            this.positions = positions;
            this.strengths = strengths;
        }
    }

    void add(Vector3D from, Vector3D to, double circulation, double core) {
        if (circulation != 0) {
            if (size == data.length) {
                data = Arrays.copyOf(data, 2 * size);
            }
            data[size++] = from.getX();
            data[size++] = from.getY();
            data[size++] = from.getZ();
            data[size++] = to.getX() - from.getX();
            data[size++] = to.getY() - from.getY();
            data[size++] = to.getZ() - from.getZ();
            data[size++] = circulation;
            data[size++] = core * core;
        }
    }

    void clear() {
        size = 0;
    }

    /** Returns the velocity by the law of Biot and Savart, with the core of Vatistas, Kozel and Mih (1991). */
    Vector3D velocityAt(Vector3D point) {
        double u = 0;
        double v = 0;
        double w = 0;
        for (int i = 0; i < size; i += STRIDE) {
            double x = point.getX() - data[i];
            double y = point.getY() - data[i + 1];
            double z = point.getZ() - data[i + 2];
            double dx = data[i + 3];
            double dy = data[i + 4];
            double dz = data[i + 5];
            double cx = dy * z - dz * y;
            double cy = dz * x - dx * z;
            double cz = dx * y - dy * x;
            double cross = cx * cx + cy * cy + cz * cz;
            double length = dx * dx + dy * dy + dz * dz;
            if (cross > 1e-24 * length * length) {
                double along = x * dx + y * dy + z * dz;
                double start = Math.sqrt(x * x + y * y + z * z);
                double end = Math.sqrt((x - dx) * (x - dx) + (y - dy) * (y - dy) + (z - dz) * (z - dz));
                double core = data[i + 7] * length;
                double factor = data[i + 6]
                        * (along * end - (along - length) * start)
                        / (start * end * Math.sqrt(cross * cross + core * core));
                u += factor * cx;
                v += factor * cy;
                w += factor * cz;
            }
        }
        return new Vector3D(u / (4 * Math.PI), v / (4 * Math.PI), w / (4 * Math.PI));
    }

    /** Cuts the lines into particles no further apart than their core, unless a line has stretched very long. */
    Cloud particles(double core) {
        int count = 0;
        for (int i = 0; i < size; i += STRIDE) {
            count += pieces(i, core);
        }
        double[] positions = new double[3 * count];
        double[] strengths = new double[3 * count];
        int at = 0;
        for (int i = 0; i < size; i += STRIDE) {
            int pieces = pieces(i, core);
            for (int piece = 0; piece < pieces; piece++) {
                for (int axis = 0; axis < 3; axis++) {
                    double step = data[i + 3 + axis] / pieces;
                    positions[at] = data[i + axis] + (piece + 0.5) * step;
                    strengths[at++] = data[i + 6] * step;
                }
            }
        }
        return new Cloud(positions, strengths);
    }

    private int pieces(int i, double core) {
        double length = Math.sqrt(data[i + 3] * data[i + 3] + data[i + 4] * data[i + 4] + data[i + 5] * data[i + 5]);
        return (int) Math.max(1, Math.min(MOST_PIECES, Math.ceil(length / core)));
    }
}
