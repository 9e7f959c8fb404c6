package org.spanwise.aero;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.transients.Transient;

class AirTest {
    @Test
    void aBodyDriftsInARisingWind() {
        // From an independent integration of m·dv/dt = ½ρA(w − v)|w − v|.
        Wind rising = Wind.history(new double[] {1, 1.5}, List.of(Vector3D.ZERO, new Vector3D(3, 0, 0)));
        Model.Builder builder = Model.builder();
        RigidBody body = builder.add("body", RigidBody.of(Inertia.box(50.2383, 1, 1, 1)));
        Drag drag = builder.add("drag", Drag.on(body, new Vector3D(2, 5, 7), Atmosphere.SEA_LEVEL.wind(rising)));
        State end = Transient.from(builder.build()).breakpoints(1, 1.5).until(3).finalState();
        assertEquals(0.325939, end.value(Overall.MOMENTUM.x()) / 50.2383, 0.325939e-5);
        assertEquals(0.174359, end.value(drag.force().x()) / 50.2383, 0.174359e-5);
    }

    @Test
    void dragOpposesTheSwingOfItsCentreOfPressure() {
        Model.Builder builder = Model.builder();
        Frame arm = builder.spinningFrame(Vector3D.PLUS_K, 3).offset(2, 0, 0);
        Drag drag = builder.add("drag", Drag.on(arm, new Vector3D(1, 2, 3), Atmosphere.SEA_LEVEL));
        assertArrayEquals(
                new double[] {0, -1.225 * 36, 0},
                builder.build().initialState().vector(drag.force()).toArray(),
                1e-12);
    }

    @Test
    void windsVaryInSpaceAndTime() {
        Wind gust = Wind.gust(new Vector3D(0, 0, 4), 1, 2).travelling(new Vector3D(10, 0, 0));
        Wind wind = Wind.uniform(new Vector3D(8, 0, 0)).sheared(0.5, 10).add(gust);
        assertArrayEquals(
                new double[] {16, 0, 2},
                wind.at(Vector3.of(30, 0, 40), Real.of(4.5)).value().toArray(),
                1e-12);
        assertEquals(0, wind.at(Vector3.of(30, 0, -1), Real.of(7)).value().getNorm(), 1e-12);
    }

    @Test
    void theStandardAtmosphereMatchesItsPublishedTable() {
        assertEquals(0.36392, Atmosphere.standard(11_000).density(), 1e-5);
        assertEquals(0.088035, Atmosphere.standard(20_000).density(), 1e-5);
        assertEquals(295.07, Atmosphere.standard(20_000).speedOfSound(), 0.01);
    }
}
