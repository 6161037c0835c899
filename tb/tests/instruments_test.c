/* Calibration: each instrument on signals whose answer is known in closed form. */
#include <math.h>

#include "tb/tests/harness/test.h"

TV_TEST(instruments, angles_and_decibels)
{
    TV_CHECK_NEAR(tv_db(0.5), -6.0206, 1e-4);
    TV_CHECK_NEAR(tv_wrap_degrees(270), -90, 1e-12);
    TV_CHECK_NEAR(tv_wrap_degrees(-180), 180, 1e-12);
}
