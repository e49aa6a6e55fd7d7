module planner {
  requires dev.sca.multilayer;
}
