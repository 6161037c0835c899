// Verilator's library, for the cores that are compiled on demand. Left to itself, it would end the program with status
// 0 at a core's second $finish, and abort at $stop.
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL

#include <cstdio>
#include <cstdlib>

// NOLINTBEGIN(bugprone-suspicious-include)
#include "verilated.cpp"
#include "verilated_dpi.cpp"
#include "verilated_save.cpp"
#include "verilated_threads.cpp"
// NOLINTEND(bugprone-suspicious-include)

void vl_fatal(const char *filename, int linenum, const char * /*hier*/, const char *msg)
{
    std::fflush(stdout);
    std::fprintf(stderr, "%s:%d: the core has stopped the run: %s\n", filename ? filename : "", linenum, msg);
    std::exit(EXIT_FAILURE);
}

void vl_finish(const char *filename, int linenum, const char *hier)
{
    vl_fatal(filename, linenum, hier, "$finish");
}

void vl_stop(const char *filename, int linenum, const char *hier)
{
    vl_fatal(filename, linenum, hier, "$stop, $error or $fatal");
}
