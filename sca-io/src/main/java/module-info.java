/** Readers and writers for network files, plan files, tables and the report. */
module dev.sca.io {
  requires static org.jspecify;
  requires transitive dev.sca.multilayer;
  requires com.fasterxml.aalto;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires java.xml;
  requires org.apache.commons.compress;
  requires org.apache.commons.csv;
  requires org.dhatim.fastexcel;

  exports dev.sca.io;
}
