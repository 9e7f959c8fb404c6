package org.spanwise.examples.deck;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.contact.sea.DeckFreedom;
import org.spanwise.contact.sea.DeckMotion;
import org.spanwise.contact.sea.Rao;
import org.spanwise.contact.sea.Sea;
import org.spanwise.contact.sea.WaveSpectrum;
import org.spanwise.core.model.Frame;
import org.spanwise.core.multibody.Prescribed;
import org.spanwise.core.signal.VectorSignal;

/**
 * A frigate in its weather, with a platform on the flight deck.
 *
 * @param motion of the ship's centre of roll
 * @param wind over the deck, m/s
 * @param traverse how far the platform carries the helicopter, in the ship's axes, m
 * @param turn the angle by which the platform turns on its way, rad
 */
public record Ship(DeckMotion motion, Vector3D wind, Vector3D traverse, double turn) {
    private static final double DECK_HEIGHT = 8;
    private static final double DECK_AFT = 30;
    private static final double PEAK_PERIOD = 10;
    private static final double RAMP = 5;

    /** Returns a ship that moves in all six freedoms in a bow-quartering sea of this significant height, m. */
    public static Ship inSeaway(double waveHeight, double windSpeed, long seed) {
        Sea sea = sea(waveHeight, seed);
        DeckMotion motion = acrossTheBeam(sea)
                .response(DeckFreedom.SURGE, sea, Rao.resonant(0.3, 12, 0.7))
                .response(DeckFreedom.PITCH, sea, Rao.resonant(0.3, 7, 0.4).perWaveSlope())
                .response(DeckFreedom.YAW, sea, Rao.resonant(0.2, 12, 0.7).perWaveSlope());
        Vector3D fromTheBow = new Vector3D(-Math.cos(Math.PI / 3), Math.sin(Math.PI / 3), 0);
        return new Ship(motion.ramp(RAMP), fromTheBow.scalarMultiply(windSpeed), new Vector3D(4, 0.5, 0), 0.3);
    }

    /** Returns a ship that only sways, heaves and rolls, with the wind and the traverse across it. */
    public static Ship inBeamSea(double waveHeight, double windSpeed, long seed) {
        DeckMotion motion = acrossTheBeam(sea(waveHeight, seed));
        return new Ship(motion.ramp(RAMP), new Vector3D(0, windSpeed, 0), new Vector3D(0, 0.5, 0), 0);
    }

    private static Sea sea(double waveHeight, long seed) {
        return Sea.of(WaveSpectrum.jonswap(waveHeight, PEAK_PERIOD, 3.3), seed);
    }

    private static DeckMotion acrossTheBeam(Sea sea) {
        return DeckMotion.still()
                .response(DeckFreedom.SWAY, sea, Rao.resonant(0.5, 12, 0.7))
                .response(DeckFreedom.HEAVE, sea, Rao.resonant(0.7, 7, 0.4))
                .response(DeckFreedom.ROLL, sea, Rao.resonant(0.7, 10, 0.15).perWaveSlope());
    }

    /** Returns a new frame on the platform's surface, which traverses as the mission says. */
    Frame platform() {
        Frame deck = motion.frame().offset(-DECK_AFT, 0, DECK_HEIGHT);
        Frame carriage = Prescribed.moving(deck, VectorSignal.of(traverse, Mission.TRAVERSED));
        return Prescribed.turning(carriage, Vector3D.PLUS_K, Mission.TRAVERSED.multiply(turn));
    }
}
