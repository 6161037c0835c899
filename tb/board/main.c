#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/files/paths.h"
#include "support/files/staged_file.h"
#include "tb/bench/instruments/frame_grabber.h"
#include "tb/board/request.h"
#include "tb/tools/cli/command.h"
#include "vectors/generator/video.h"

/* An earlier run's picture, given as the input, would be lost. */
static bool is_spared(const char *input, const char *folder, tv_error *error)
{
    char *path = tv_canonical_path(input), *home = tv_folder_of(path), *out = tv_canonical_path(folder);
    const char *name = tv_base_name(path);
    const bool spared = strcmp(home, out) != 0 || (strncmp(name, "ta1383", 6) != 0 && strncmp(name, "ta8845", 6) != 0);
    free(path);
    free(home);
    free(out);
    return spared || tv_fail(error, "%s could be overwritten by this run: give another folder to --out", input);
}

/* A file in which no whole frame is found is looped as it is, and the set shows what is wrong with it. */
static tv_source *open_capture(tv_board_request *request, tv_error *error)
{
    if (!tv_prepare_playback(&request->capture, error)) return NULL;
    const double longest_run = 1 + request->pictures.frames * (TV_GRAB_MOST_SECONDS + 10 * TV_MS);
    tv_error no_frames;
    tv_loop_whole_frames(&request->capture, longest_run, &no_frames);
    return tv_file_source(&request->capture, (tv_playback_listener){0});
}

/* `picture` stays empty for a capture. */
static tv_source *open_source(tv_board_request *request, tv_image *picture, tv_error *error)
{
    /* A capture starts anywhere in a field. The TA8845, which cannot be read, may roll for eight before it holds. */
    request->pictures.warm_up = request->capture.file.path ? 120 * TV_MS : 0;
    if (request->capture.file.path) return open_capture(request, error);
    if (!request->image)
        *picture = tv_landscape(720, 480);
    else if (!is_spared(request->image, request->pictures.folder, error) ||
             !tv_image_read_png(request->image, picture, error))
        return NULL;
    request->pictures.original = picture;
    request->pictures.least_psnr = request->image ? 0 : 45; /* the landscape gives 47 dB; a sharp picture gives less */
    return tv_video_source((tv_video){.image = *picture, .setup = request->pictures.setup});
}

/* Takes over the source, which is NULL for the switching run. */
static int run(const tv_board_request *request, tv_source *source, tv_error *error)
{
    static tv_board board;
    tv_board_open(&board, request->sides);
    tv_board_plug(&board, source, NULL, NULL, NULL);
    if (source && !tv_make_folders(request->pictures.folder, error)) return TV_EXIT_BAD_INPUT;
    tv_board_wave *wave = request->wave.path ? tv_board_wave_open(&board, &request->wave, error) : NULL;
    if (request->wave.path && !wave) return TV_EXIT_BAD_INPUT;

    tv_board_power_on(&board);
    int status = source                            ? tv_board_take_pictures(&board, &request->pictures, error)
                 : tv_board_switch_sources(&board) ? TV_EXIT_HELD
                                                   : TV_EXIT_FAILED;
    if (board.fault.text[0]) fprintf(stderr, "tvsim-board: %s\n", board.fault.text);
    if (status == TV_EXIT_FAILED && request->capture.file.type && board.firmware.mode == SET_NO_SIGNAL)
        fprintf(stderr,
                "tvsim-board: the samples were played at %.6f MHz; --rate (RATE= for make) gives another rate\n",
                request->capture.file.sample_hz / TV_MHZ);
    if (wave && !tv_board_wave_close(wave, status != TV_EXIT_BAD_INPUT, error) && status == TV_EXIT_HELD)
        status = TV_EXIT_BAD_INPUT;
    return status;
}

int tv_board_main(int argc, char **argv)
{
    static tv_board_request request; /* a file source reads it until the circuit is gone */
    if (!tv_board_parse(argc, argv, &request)) return TV_EXIT_BAD_INPUT;
    if (request.help) return fputs(tv_board_help, stdout) < 0 ? TV_EXIT_BAD_INPUT : TV_EXIT_HELD;

    tv_error error = {""};
    static tv_image picture;
    tv_source *source = request.switching ? NULL : open_source(&request, &picture, &error);
    const int status = source || request.switching ? run(&request, source, &error) : TV_EXIT_BAD_INPUT;
    if (error.text[0]) fprintf(stderr, "tvsim-board: %s\n", error.text);
    tv_image_free(&picture);
    return status;
}
