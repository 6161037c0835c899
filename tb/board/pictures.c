/* Frame grabbers on the TA1383's and the TA8845's outputs. */
#include <math.h>
#include <stdlib.h>

#include "tb/bench/instruments/frame_grabber.h"
#include "tb/board/board.h"
#include "tb/tools/cli/command.h"
#include "tb/tools/formats/png_writer.h"

enum { OUTPUTS = 2, BORDER = 24 };

/* The drive above black that gives white on the tube, for which the firmware sets the contrast. */
static const double TUBE_WHITE_VOLTS = 2.14;

typedef struct {
    tv_probe probe;
    tv_bench *bench;
    tv_frame_grabber *grabber;
    tv_frame frame;
} camera;

static void observe(tv_probe *probe, const tv_block *block)
{
    tv_frame_grabber_feed(((camera *)probe)->grabber, block->outputs, block->clocks);
}

static bool start(camera *self, bool setup, tv_error *error)
{
    tv_grab_settings settings = tv_grab_settings_of(self->bench);
    settings.format = "480i";
    settings.setup = setup;
    if (settings.outputs.kind == TV_PICTURE_RGB) settings.outputs.white_volts = TUBE_WHITE_VOLTS;
    self->grabber = tv_frame_grabber_open(tv_bench_chip(self->bench), settings, error);
    if (self->grabber) tv_probe_add(self->bench, &self->probe);
    return self->grabber;
}

static bool grab(tv_board *board, camera *cameras, bool setup)
{
    tv_error *fault = &board->fault;
    const double began = tv_board_now(board);
    bool good = start(&cameras[0], setup, fault) && start(&cameras[1], setup, fault);
    while (good && !(tv_frame_grabber_done(cameras[0].grabber) && tv_frame_grabber_done(cameras[1].grabber)))
        good = tv_board_poll(board) && (board->firmware.locked || tv_fail(fault, "the set lost its lock"));
    const char *flaw = tv_bench_flaw_since(board->circuit.benches[TV_SOCKET_TB1328], began - TV_V_PULL_IN_SECONDS);
    if (flaw) good = tv_fail(fault, "%s", flaw);
    for (camera *self = cameras; self != cameras + OUTPUTS && self->grabber; self++) {
        tv_probe_remove(self->bench, &self->probe);
        if (tv_frame_grabber_close(self->grabber, good ? &self->frame : NULL, fault) || !good) continue;
        good = tv_fail(fault, "%s: %s", tv_bench_chip(self->bench)->name, fault->text);
    }
    return good;
}

static double psnr(const tv_image *picture, const tv_image *original)
{
    tv_image fitted = tv_image_resized(original, picture->width, picture->height);
    double squares = 0, count = 0;
    for (int row = BORDER; row < picture->height - BORDER; row++) {
        for (int i = 3 * (row * picture->width + BORDER); i < 3 * ((row + 1) * picture->width - BORDER); i++) {
            squares += pow(picture->rgb[i] - fitted.rgb[i], 2);
            count++;
        }
    }
    tv_image_free(&fitted);
    return 10 * log10(255 * 255 * count / squares);
}

/* Returns an exit status. */
static int save(const camera *self, const tv_picture_request *request, int number, double least_psnr, tv_error *error)
{
    const char *chip = tv_bench_chip(self->bench)->name;
    char *path = number == 1 ? tv_format("%s/%s.png", request->folder, chip)
                             : tv_format("%s/%s-%d.png", request->folder, chip, number);
    int status = tv_png_write(path, &self->frame.image, error) ? TV_EXIT_HELD : TV_EXIT_BAD_INPUT;
    if (status == TV_EXIT_HELD && request->original) {
        const double db = psnr(&self->frame.image, request->original);
        printf("%s: %.1f dB PSNR\n", path, db);
        if (db < least_psnr) {
            tv_fail(error, "%s is spoilt: its PSNR should be %g dB or more", path, least_psnr);
            status = TV_EXIT_FAILED;
        }
    } else if (status == TV_EXIT_HELD) {
        puts(path);
    }
    free(path);
    return status;
}

int tv_board_take_pictures(tv_board *board, const tv_picture_request *request, tv_error *error)
{
    if (!tv_board_settle(board, SET_480I)) return TV_EXIT_FAILED;
    printf("locked to 480i after %.0f ms\n", tv_board_now(board) / TV_MS);
    if (!tv_board_run(board, request->warm_up)) return TV_EXIT_FAILED;
    int status = TV_EXIT_HELD;
    for (int number = 1; number <= request->frames && status == TV_EXIT_HELD; number++) {
        camera cameras[OUTPUTS] = {{.probe.observe = observe, .bench = board->circuit.benches[TV_SOCKET_TA1383]},
                                   {.probe.observe = observe, .bench = board->circuit.benches[TV_SOCKET_TA8845]}};
        if (!grab(board, cameras, request->setup)) status = TV_EXIT_FAILED;
        for (camera *self = cameras; self != cameras + OUTPUTS; self++) {
            if (status == TV_EXIT_HELD)
                status = save(self, request, number, self == cameras ? request->least_psnr : 0, error);
            tv_image_free(&self->frame.image);
        }
    }
    return status;
}
