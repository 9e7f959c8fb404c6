package org.spanwise.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spanwise.core.internal.io.NumberTable;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.signal.Output;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.report.data.Geometry;
import org.spanwise.report.data.MatFile;
import org.spanwise.report.data.Vtk;
import org.w3c.dom.Element;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Sources;

/** A hub that turns at 1 rad/s carries a point at (cos t, sin t). */
class RunOutputTest {
    @Test
    void aRunGoesToEveryFormat(@TempDir Path folder) throws IOException {
        Model.Builder builder = Model.builder();
        Frame hub = builder.spinningFrame(Vector3D.PLUS_K, 1);
        Frame tip = hub.offset(1, 0, 0);
        Output across = builder.output("tip y (m)", tip.position().y());
        builder.output("tip y, m", tip.position().x());
        History run =
                Transient.from(builder.build()).outputEvery(0.5).keepStates().until(1);

        Report.titled("Run").plot(run).plot(run, across).plot(Plot.of(run)).write(folder.resolve("run.html"));
        assertEquals(4, Xml.all(Xml.read(folder.resolve("run.html")), "figure").size());

        DataTable.of(run).writeCsv(folder.resolve("run.csv"));
        assertEquals(Math.sin(0.5), NumberTable.read(folder.resolve("run.csv")).column(1)[1], 1e-6);

        MatFile.of(run).write(folder.resolve("run.mat"));
        byte[] mat = Files.readAllBytes(folder.resolve("run.mat"));
        assertEquals(
                Math.cos(1),
                Mat5.newReader(Sources.wrap(mat))
                        .readMat()
                        .getMatrix("tip_y_m_2")
                        .getDouble(2),
                1e-6);

        Vtk.write(
                folder.resolve("run.pvd"),
                run,
                state -> Geometry.line(state, List.of(hub, tip))
                        .and(Geometry.points(List.of(Vector3D.PLUS_J)).placed(state, tip))
                        .and(Geometry.skin(state, List.of(hub, tip), List.of(Vector3D.PLUS_J, Vector3D.PLUS_K))));
        Element points = Xml.all(Xml.read(folder.resolve("run-frames/frame-00002.vtp")), "DataArray")
                .get(0);
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(points.getTextContent()))
                .order(ByteOrder.LITTLE_ENDIAN);
        assertEquals(Math.cos(1), bytes.getDouble(8 + 24), 1e-6);
        assertEquals(Math.cos(1) - Math.sin(1), bytes.getDouble(8 + 2 * 24), 1e-6);
        assertEquals(Math.cos(1) - Math.sin(1), bytes.getDouble(8 + 5 * 24), 1e-6);
    }
}
