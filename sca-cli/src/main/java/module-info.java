/** The sca command. Its flags are its interface; it exports no classes. */
module dev.sca.cli {
  requires static org.jspecify;
  requires dev.sca.exact;
  requires dev.sca.io;
  requires com.google.common;
  requires info.picocli;

  opens dev.sca.cli to
      info.picocli;
}
