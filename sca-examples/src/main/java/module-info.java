/** Example programs and policies, the paper's study and the benchmarks. It exports nothing. */
module dev.sca.examples {
  requires static org.jspecify;
  requires dev.sca.exact;
  requires dev.sca.io;
  requires com.google.common;
}
