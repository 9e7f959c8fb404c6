package org.spanwise.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.ExternalClusterManager;
import org.apache.spark.scheduler.SchedulerBackend;
import org.apache.spark.scheduler.TaskScheduler;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.apache.spark.scheduler.cluster.CoarseGrainedSchedulerBackend;

/**
 * The master "loopback:FILE", for which the driver writes its port to that file and takes whatever executors then call.
 * Spark's own master and workers would do, but they open web pages that no setting turns off.
 */
public final class LoopbackCluster implements ExternalClusterManager {
    private static final String PREFIX = "loopback:";

    @Override
    public boolean canCreate(String master) {
        return master.startsWith(PREFIX);
    }

    @Override
    public TaskScheduler createTaskScheduler(SparkContext context, String master) {
        return new TaskSchedulerImpl(context);
    }

    @Override
    public SchedulerBackend createSchedulerBackend(SparkContext context, String master, TaskScheduler scheduler) {
        SchedulerBackend backend = new CoarseGrainedSchedulerBackend(
                (TaskSchedulerImpl) scheduler, context.env().rpcEnv());
        try {
            Files.writeString(
                    Path.of(master.substring(PREFIX.length())),
                    context.getConf().get("spark.driver.port"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return backend;
    }

    @Override
    public void initialize(TaskScheduler scheduler, SchedulerBackend backend) {
        ((TaskSchedulerImpl) scheduler).initialize(backend);
    }
}
