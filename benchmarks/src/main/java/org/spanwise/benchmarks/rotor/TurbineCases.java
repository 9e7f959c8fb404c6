package org.spanwise.benchmarks.rotor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.rotor.MomentumTheory;
import org.spanwise.aero.rotor.OperatingPoint;
import org.spanwise.aero.rotor.Rotor;
import org.spanwise.aero.rotor.RotorDerivatives;

/** The NREL 5 MW turbine. The redesigns that finite differences need are prepared beforehand, outside the timing. */
@State(Scope.Thread)
public class TurbineCases {
    private static final double STEP = 1e-7;
    private static final OperatingPoint RATED = OperatingPoint.turbine(12.1 * Math.PI / 30, 11.4);

    /** Pitch in degrees at each whole wind speed from 12 to 25 m/s (Jonkman et al., 2009). */
    private static final double[] PITCH = {
        3.83, 6.60, 8.70, 10.45, 12.06, 13.54, 14.92, 16.23, 17.47, 18.70, 19.94, 21.18, 22.35, 23.47
    };

    private final MomentumTheory turbine;
    private final List<MomentumTheory> redesigns = new ArrayList<>();
    private final int stations;

    /** Reads the blade. */
    public TurbineCases() {
        List<Airfoil> airfoils = Stream.of(
                        "Cylinder1",
                        "Cylinder2",
                        "DU40_A17",
                        "DU35_A17",
                        "DU30_A17",
                        "DU25_A17",
                        "DU21_A17",
                        "NACA64_A17")
                .map(name -> Airfoil.read(folder().resolve("Airfoils/" + name + ".dat")))
                .toList();
        Planform blade = Planform.readAeroDyn(folder().resolve("NRELOffshrBsline5MW_AeroDyn_blade.dat"), airfoils);
        turbine = MomentumTheory.of(Rotor.of(3, 1.5, blade));
        double[] rows = blade.rows();
        stations = rows.length - 2;
        for (int i = 0; i < 2 * stations; i++) {
            double row = rows[1 + i % stations];
            Planform changed = i < stations
                    ? blade.chord(s -> blade.chordAt(s) + (s == row ? STEP : 0))
                    : blade.twist(s -> blade.twistAt(s) + (s == row ? STEP : 0));
            redesigns.add(MomentumTheory.of(Rotor.of(3, 1.5, changed)));
        }
    }

    /** Returns where the blade's files should be. */
    public static Path folder() {
        return Path.of(System.getProperty("spanwise.data", "../shared/data"), "rotor", "nrel5mw");
    }

    /** Returns the mean number of residuals for each loaded station, over the power curve from 3 to 25 m/s. */
    public double evaluationsPerStation() {
        return IntStream.rangeClosed(3, 25)
                        .mapToDouble(wind -> {
                            double rpm = Math.max(6.9, Math.min(12.1, 9.156 * wind / 8));
                            double pitch = wind < 12 ? 0 : Math.toRadians(PITCH[wind - 12]);
                            return turbine.at(OperatingPoint.turbine(rpm * Math.PI / 30, wind)
                                            .feather(pitch))
                                    .evaluations();
                        })
                        .average()
                        .orElseThrow()
                / stations;
    }

    /** Returns the power at the rated wind. */
    @Benchmark
    public double solve() {
        return turbine.at(RATED).power();
    }

    /** Returns the power's exact derivatives by each loaded station's chord and twist, with the solve that they need. */
    @Benchmark
    public double[] gradient() {
        RotorDerivatives.Gradient power = turbine.at(RATED).derivatives().power();
        double[] slopes = new double[2 * stations];
        System.arraycopy(power.byChord(), 1, slopes, 0, stations);
        System.arraycopy(power.byTwist(), 1, slopes, stations, stations);
        return slopes;
    }

    /** Returns the same by forward differences. */
    @Benchmark
    public double[] differences() {
        double power = solve();
        return redesigns.stream()
                .mapToDouble(redesign -> (redesign.at(RATED).power() - power) / STEP)
                .toArray();
    }
}
