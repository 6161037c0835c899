// How the bytes of a write find their registers.
package tv_bus_pkg;
  typedef enum int {
    PairsOrRun,  // sub-address and data in pairs; with bit 7 of the sub-address set, a rising run
    Run,  // a sub-address, then a rising run
    Fixed  // no sub-address: a rising run from register 0
  } framing_e;
endpackage
