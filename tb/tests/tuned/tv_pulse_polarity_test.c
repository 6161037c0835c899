#include "model/common/tv_pulse_polarity.h"
#include "tb/tests/harness/test.h"
#include "tb/tests/tuned/random_pulses.h"

TV_TEST(tuned, pulse_polarity_equals_its_plain_form)
{
    static tv_lane hd, vd, plain_out[2], tuned_out[2];
    const tv_hd_duty_rates rates = {7, 8};
    tv_pulse_polarity plain = {0}, tuned = {0};
    pulse_train hd_train = {.random = 1}, vd_train = {.random = 2};
    int differences = 0, flips[2] = {0};
    for (int call = 0; call < 2000; call++) {
        const int from = call % 7, to = call % 5 ? TV_BLOCK_CLOCKS : from + 1 + call % 11, high = call / 250 % 2;
        hd_train.longest[high] = vd_train.longest[high] = 2000;
        hd_train.longest[!high] = vd_train.longest[!high] = 1 + call % 250 * 4;
        draw_pulses(&hd_train, &hd, from, to);
        draw_pulses(&vd_train, &vd, from, to);
        const tv_pulse_polarity before = plain;
        tv_pulse_polarity_loop(&plain, rates, &hd, &vd, &plain_out[0], &plain_out[1], from, to);
        tv_pulse_polarity_loop_tuned(&tuned, rates, &hd, &vd, &tuned_out[0], &tuned_out[1], from, to);
        for (int i = 0; i < 2; i++)
            differences += lane_differences(&plain_out[i], &tuned_out[i], from, to);
        differences += plain.hd_duty.charge != tuned.hd_duty.charge || plain.vd_duty.charge != tuned.vd_duty.charge;
        flips[0] += plain.hd_duty.tripped != before.hd_duty.tripped;
        flips[1] += plain.vd_duty.tripped != before.vd_duty.tripped;
    }
    TV_CHECK_INT(differences, 0);
    TV_CHECK(flips[0] > 4 && flips[1] > 4);
}
