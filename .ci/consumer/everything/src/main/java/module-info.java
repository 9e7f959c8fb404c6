module consumer.everything {
    requires org.spanwise.aero;
    requires org.spanwise.beam;
    requires org.spanwise.contact;
    requires org.spanwise.control;
    requires org.spanwise.report;
}
