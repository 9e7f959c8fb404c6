module consumer.controlonly {
    requires org.spanwise.control;
}
