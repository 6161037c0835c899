/* The plots of the table's chips, and the board's pictures. */
#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include "support/files/paths.h"
#include "tb/bench/device/catalog.h"
#include "tb/judges/report/parts.h"
#include "vectors/generator/image.h"

static void write_flaw(const tv_page *page, FILE *to)
{
    tv_html(to, "<p class=\"caveat\">Left out: %s</p>\n", page->flaw.text);
}

static void write_measured_plot(tv_page *page, const tv_plotter *plotter, FILE *to)
{
    tv_error error;
    tv_plot plot = {0};
    const tv_chip *chip = tv_catalog_find(plotter->chip, &error);
    if (chip && tv_plot_measure(plotter, chip, &plot, &error)) {
        tv_html(to, "<figure><h3>%s <span>%s</span></h3>\n", plot.frame.title, plotter->chip);
        tv_write_plot(&plot, to);
        tv_html(to, "<figcaption>Measured on the model. %s</figcaption></figure>\n", plot.frame.method);
    } else {
        tv_fail(&page->flaw, "the plot %s of %s: %s", plotter->name, plotter->chip, error.text);
        write_flaw(page, to);
    }
    tv_plot_free(&plot);
}

void tv_write_plots(tv_page *page, FILE *to)
{
    size_t count = 0;
    for (size_t i = 0; i < page->chip_count; i++) {
        for (const tv_plotter *plotter = page->request.plotters; plotter; plotter = plotter->next) {
            if (strcmp(plotter->chip, page->chips[i]) != 0) continue;
            write_measured_plot(page, plotter, to);
            count++;
        }
    }
    if (!count) tv_html(to, "<p>This report has no plots.</p>\n");
}

static void write_picture(tv_page *page, const char *name, FILE *to)
{
    char *path = tv_path_from(page->request.pictures, name);
    tv_image image = {0};
    FILE *file = tv_image_read_png(path, &image, &page->flaw) ? fopen(path, "rb") : NULL;
    if (file) {
        tv_html(to, "<figure><img alt=\"%s\" width=\"%zu\" height=\"%zu\" src=\"data:image/png;base64,", name,
                (size_t)image.width, (size_t)image.height);
        tv_html_base64(to, file);
        tv_html(to, "\"><figcaption><code>%s</code></figcaption></figure>\n", path);
        fclose(file);
    } else {
        write_flaw(page, to);
    }
    tv_image_free(&image);
    free(path);
}

static int is_picture(const struct dirent *entry)
{
    return entry->d_name[0] != '.' && tv_has_ending(entry->d_name, ".png");
}

void tv_write_pictures(tv_page *page, FILE *to)
{
    struct dirent **entries = NULL;
    const int count = scandir(page->request.pictures, &entries, is_picture, alphasort);
    for (int i = 0; i < count; i++) {
        write_picture(page, entries[i]->d_name, to);
        free(entries[i]);
    }
    free(entries);
    if (count < 1)
        tv_html(to, "<p>There were no pictures in <code>%s</code>. <code>make board</code> makes them.</p>\n",
                page->request.pictures);
}
