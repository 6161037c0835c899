/* Reads a TA1318's frequency counters as a driver would.  cc count_lines.c $(pkg-config --cflags --libs tvsim) */
#include <stdio.h>
#include <tvsim/rig.h>
#include <tvsim/ta1318.h>

static double pulses(void *hz, double seconds)
{
    const double cycles = seconds * *(double *)hz;
    return cycles - (double)(long)cycles < 0.01 + *(double *)hz * 2e-6 ? 5 : 0;
}

int main(void)
{
    static tv_ta1318 chip;
    static tv_rig rig;
    double line_hz = 45000, field_hz = 60;
    tv_rig_init(&rig, &tv_ta1318_chip, &chip);
    tv_rig_drive(&rig, "hd3_in", pulses, &line_hz);
    tv_rig_drive(&rig, "vd3_in", pulses, &field_hz);

    uint8_t count_hd3[] = {0x02, 0x88}, counts[2];
    tv_i2c_msg msgs[] = {{0x6c, 0, 2, count_hd3}, {0x6c, TV_I2C_M_RD, 2, counts}};
    if (tv_rig_transfer(&rig, msgs, 2) != 2) return 1; /* a read starts the count that the next read shows */
    tv_rig_wait(&rig, 0.05);
    if (tv_rig_transfer(&rig, &msgs[1], 1) != 1) return 1;

    const double z = 474.1e-6, h = counts[1] & 0x7f, v = counts[0] & 0x7f; /* in units of z, rounded up */
    printf("H %.0f kHz, V %.1f to %.1f Hz\n", h / (5 * z) / 1e3, 1 / (v * z), 1 / ((v - 1) * z));
    return 0;
}
