#include "tb/tools/formats/png_writer.h"

#include <png.h>

tv_staged_file *tv_png_stage(const char *path, const tv_image *image, tv_error *error)
{
    tv_staged_file *file = tv_staged_open(path, error);
    if (!file) return NULL;
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)image->width,
                     .height = (png_uint_32)image->height,
                     .format = PNG_FORMAT_RGB};
    if (png_image_write_to_stdio(&png, tv_staged_stream(file), 0, image->rgb, 0, NULL)) return file;
    tv_fail(error, "cannot write '%s': %s", path, png.message);
    tv_staged_discard(file);
    return NULL;
}

bool tv_png_write(const char *path, const tv_image *image, tv_error *error)
{
    tv_staged_file *file = tv_png_stage(path, image, error);
    return file && tv_staged_commit(file, error);
}
