package org.spanwise.beam.io;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.Centreline;
import org.spanwise.beam.io.BeamDynPrimary.KeyPoint;
import org.spanwise.core.internal.Ascending;

/** A blade's reference line and twist, from its key points, in our axes. */
final class BeamDynAxis {
    /** Members that meet at less than this angle, in radians, are taken as one smooth curve. */
    private static final double SMOOTH = 0.02;

    /** A corner is rounded over this fraction of the shorter member, on each side. */
    private static final double FILLET = 0.002;

    private static final double GRADING = 1.5;
    private static final int PIECES = 40;

    final Centreline centreline;

    /** Where elements should end, so that each corner has one of its own. */
    final double[] splits;

    private final double[] spans;
    private final double[] twists;

    BeamDynAxis(List<List<KeyPoint>> members) {
        List<KeyPoint> all = members.stream().flatMap(List::stream).distinct().toList();
        spans = all.stream().mapToDouble(KeyPoint::z).toArray();
        twists = all.stream()
                .mapToDouble(point -> -Math.toRadians(point.twist()))
                .toArray();
        List<List<KeyPoint>> runs = smoothRuns(members);
        List<Centreline> curves = runs.stream().map(BeamDynAxis::curve).toList();
        if (curves.size() == 1) {
            centreline = curves.get(0);
            splits = new double[0];
            return;
        }
        double fillet =
                FILLET * curves.stream().mapToDouble(Centreline::length).min().orElseThrow();
        List<Vector3D> points = new ArrayList<>();
        for (int i = 0; i < curves.size(); i++) {
            Centreline curve = curves.get(i);
            graded(curve.length(), fillet, i == 0, i == curves.size() - 1).forEach(s -> points.add(curve.position(s)));
        }
        centreline = Centreline.through(points);
        double shrinkage = centreline.length()
                - curves.stream().mapToDouble(Centreline::length).sum();
        splits = new double[2 * (curves.size() - 1)];
        double corner = -shrinkage / splits.length;
        for (int i = 0; i + 1 < curves.size(); i++) {
            corner += curves.get(i).length() + 2 * shrinkage / splits.length;
            splits[2 * i] = corner - 3 * fillet;
            splits[2 * i + 1] = corner + 3 * fillet;
        }
    }

    /**
     * Returns the turn from the centreline's twist-free axes to the section's. BeamDyn measures twist from axes whose
     * flap direction stays in the plane of span and flap, which differ where a blade is both swept and prebent.
     */
    double pretwist(double distance) {
        double s = Math.max(0, Math.min(centreline.length(), distance));
        Rotation axes = centreline.orientation(s);
        Vector3D tangent = axes.applyTo(Vector3D.PLUS_I);
        Vector3D flap = axes.applyInverseTo(new Vector3D(-tangent.getZ(), 0, tangent.getX()));
        double span = centreline.position(s).getX();
        int i = Ascending.interval(spans, span);
        double twist = twists[i] + (twists[i + 1] - twists[i]) * (span - spans[i]) / (spans[i + 1] - spans[i]);
        return twist + Math.atan2(-flap.getY(), flap.getZ());
    }

    private static List<List<KeyPoint>> smoothRuns(List<List<KeyPoint>> members) {
        List<List<KeyPoint>> runs = new ArrayList<>();
        Vector3D heading = Vector3D.MINUS_I;
        for (List<KeyPoint> member : members) {
            Centreline curve = curve(member);
            if (runs.isEmpty() || Vector3D.angle(heading, curve.orientation(0).applyTo(Vector3D.PLUS_I)) > SMOOTH) {
                runs.add(new ArrayList<>(member));
            } else {
                runs.get(runs.size() - 1).addAll(member.subList(1, member.size()));
            }
            heading = curve.orientation(curve.length()).applyTo(Vector3D.PLUS_I);
        }
        return runs;
    }

    private static Centreline curve(List<KeyPoint> points) {
        return Centreline.through(
                points.stream().map(p -> new Vector3D(p.z(), -p.y(), p.x())).toList());
    }

    /** Returns distances that crowd towards each corner and stop short of it, so that a spline rings only there. */
    private static DoubleStream graded(double length, double fillet, boolean root, boolean tip) {
        DoubleStream.Builder distances = DoubleStream.builder();
        double even = length / PIECES;
        for (int i = root ? 0 : 3; i <= (tip ? PIECES : PIECES - 3); i++) {
            distances.add(i == PIECES ? length : i * even);
        }
        for (double gap = fillet; gap < 2.5 * even; gap *= GRADING) {
            if (!root) {
                distances.add(gap);
            }
            if (!tip) {
                distances.add(length - gap);
            }
        }
        return distances.build().sorted();
    }
}
