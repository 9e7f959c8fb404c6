package org.spanwise.aero;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Vector3;

/** The air: its density, speed of sound and viscosity, the same everywhere, and how it moves. Immutable. */
public final class Atmosphere {
    /** Still air of the standard atmosphere at sea level: 1.225 kg/m³, 340.294 m/s and 1.7894e-5 Pa·s. */
    public static final Atmosphere SEA_LEVEL =
            new Atmosphere(1.225, 340.294, 1.7894e-5, Wind.CALM, now -> Vector3.ZERO);

    private final double density;
    private final double speedOfSound;
    private final double viscosity;
    private final Wind wind;
    private final VectorSignal stream;

    private Atmosphere(double density, double speedOfSound, double viscosity, Wind wind, VectorSignal stream) {
        this.density = Require.positive("density", density);
        this.speedOfSound = Require.positive("speedOfSound", speedOfSound);
        this.viscosity = Require.positive("viscosity", viscosity);
        this.wind = wind;
        this.stream = stream;
    }

    /** Returns still air of the International Standard Atmosphere at a geopotential altitude up to 20,000 m. */
    public static Atmosphere standard(double altitude) {
        Require.within("altitude", altitude, -2000, 20_000);
        double temperature = 288.15 - 0.0065 * Math.min(altitude, 11_000);
        double ratio = temperature / 288.15;
        double stratosphere = Math.exp(-Math.max(0, altitude - 11_000) / 6341.62);
        return SEA_LEVEL
                .density(SEA_LEVEL.density * Math.pow(ratio, 4.25588) * stratosphere)
                .speedOfSound(SEA_LEVEL.speedOfSound * Math.sqrt(ratio))
                .viscosity(1.458e-6 * Math.pow(temperature, 1.5) / (temperature + 110.4));
    }

    /** Sets the density, kg/m³. */
    public Atmosphere density(double density) {
        return new Atmosphere(density, speedOfSound, viscosity, wind, stream);
    }

    /** Returns the density, kg/m³. */
    public double density() {
        return density;
    }

    /** Sets the speed of sound, m/s. */
    public Atmosphere speedOfSound(double speedOfSound) {
        return new Atmosphere(density, speedOfSound, viscosity, wind, stream);
    }

    /** Returns the speed of sound, m/s. */
    public double speedOfSound() {
        return speedOfSound;
    }

    /** Sets the dynamic viscosity, Pa·s. */
    public Atmosphere viscosity(double viscosity) {
        return new Atmosphere(density, speedOfSound, viscosity, wind, stream);
    }

    /** Returns the dynamic viscosity, Pa·s. */
    public double viscosity() {
        return viscosity;
    }

    /** Sets the wind. */
    public Atmosphere wind(Wind wind) {
        return new Atmosphere(density, speedOfSound, viscosity, wind, stream);
    }

    /** Sets a uniform wind, in ground axes, m/s. */
    public Atmosphere wind(Vector3D velocity) {
        return wind(Wind.uniform(velocity));
    }

    /** Returns the wind, without the stream. */
    public Wind wind() {
        return wind;
    }

    /** Adds to the wind a uniform stream, in ground axes and m/s, that may follow a model's parameters and inputs. */
    public Atmosphere stream(VectorSignal velocity) {
        return new Atmosphere(density, speedOfSound, viscosity, wind, velocity);
    }

    /** Sets a stream that flows in a direction over the ground, at a speed such as a flutter search's parameter, m/s. */
    public Atmosphere stream(Vector3D direction, Signal speed) {
        return stream(VectorSignal.of(Require.direction("direction", direction), speed));
    }

    /** Returns the stream. */
    public VectorSignal stream() {
        return stream;
    }

    /** Returns the velocity of the undisturbed air past a point fixed in a frame, in that frame's axes, m/s. */
    public Vector3 flowPast(Context now, Frame frame, Vector3 point) {
        Pose pose = now.pose(frame, Frame.GROUND);
        Vector3 air = wind.at(pose.locate(point), now.time()).add(stream.at(now));
        return pose.orientation().unrotate(air).subtract(now.velocity(frame).ofPoint(point));
    }

    @Override
    public String toString() {
        return "Air of " + Numbers.brief(density) + " kg/m³";
    }
}
