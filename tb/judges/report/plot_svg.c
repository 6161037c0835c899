/* Draws a plot as inline SVG. Colours and dashes are the style sheet's. */
#include <math.h>

#include "tb/judges/report/parts.h"

/* In SVG units, which are pixels on a phone. */
enum { WIDTH = 360, LEFT = 48, RIGHT = 12, TOP = 8, BOTTOM = 38, WIDE_HEIGHT = 200, CURVE_STYLES = 6 };
enum { AREA_WIDTH = WIDTH - LEFT - RIGHT, MOST_TICKS = 32 };

typedef struct {
    const tv_plot_frame *frame;
    double height; /* of the area inside the axes, whose top left corner is the origin */
    FILE *to;
} drawing;

static double share_of(const tv_axis *axis, double value)
{
    const double share = axis->step != 0 ? (value - axis->low) / (axis->high - axis->low)
                                         : log(value / axis->low) / log(axis->high / axis->low);
    return isnan(share) ? share : fmin(fmax(share, -10), 10); /* no signal at all is minus infinity in dB */
}

static tv_point place(const drawing *self, tv_point point)
{
    return (tv_point){AREA_WIDTH * share_of(&self->frame->x, point.x),
                      self->height * (1 - share_of(&self->frame->y, point.y))};
}

/* Multiples of the step, or 1, 2 and 5 in each decade. */
static int list_ticks(const tv_axis *axis, double ticks[MOST_TICKS])
{
    static const double in_decade[] = {1, 2, 5};
    int count = 0;
    for (int i = 0; i < MOST_TICKS; i++) {
        const int decade = i / 3;
        const double tick = axis->step != 0 ? (floor(axis->low / axis->step) + i) * axis->step
                                            : in_decade[i % 3] * pow(10, floor(log10(axis->low)) + decade);
        if (fabs(share_of(axis, tick) - 0.5) < 0.5001) ticks[count++] = tick;
    }
    return count;
}

static void draw_axes(const drawing *self)
{
    const tv_plot_frame *frame = self->frame;
    const double width = AREA_WIDTH, height = self->height;
    double ticks[MOST_TICKS];
    for (int i = 0, count = list_ticks(&frame->x, ticks); i < count; i++) {
        const double x = width * share_of(&frame->x, ticks[i]);
        tv_html(self->to, "<path class=\"grid\" d=\"M%.1f 0V%g\"/><text x=\"%.1f\" y=\"%g\">%g</text>", x, height, x,
                height + 15, ticks[i]);
    }
    for (int i = 0, count = list_ticks(&frame->y, ticks); i < count; i++) {
        const double y = height * (1 - share_of(&frame->y, ticks[i]));
        tv_html(self->to, "<path class=\"grid\" d=\"M0 %.1fH%g\"/><text class=\"y\" x=\"-5\" y=\"%.1f\">%g</text>", y,
                width, y + 4, ticks[i]);
    }
    tv_html(self->to, "<rect class=\"frame\" width=\"%g\" height=\"%g\"/>", width, height);
    tv_html(self->to, "<text x=\"%g\" y=\"%g\">%s</text>", width / 2, height + 32, frame->x.label);
    tv_html(self->to, "<text transform=\"rotate(-90)\" x=\"%g\" y=\"-36\">%s</text>\n", -height / 2, frame->y.label);
}

static void draw_curve(const drawing *self, const tv_curve *curve, size_t style)
{
    tv_html(self->to, "<path class=\"curve c%zu\" d=\"", style);
    bool joined = false;
    for (size_t i = 0; i < curve->count; i++) {
        const tv_point at = place(self, curve->points[i]);
        const bool known = !isnan(at.x) && !isnan(at.y);
        if (known) tv_html(self->to, "%s%.1f %.1f", joined ? "L" : "M", at.x, at.y);
        joined = known;
    }
    tv_html(self->to, "\"><title>%s</title></path>\n", curve->name);
}

static void draw_target(const drawing *self, const tv_target *target)
{
    const double side = AREA_WIDTH * self->frame->target_size / (self->frame->x.high - self->frame->x.low);
    const tv_point box = place(self, target->wanted), dot = place(self, target->measured);
    tv_html(self->to, "<rect class=\"target\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"/>", box.x - side / 2,
            box.y - side / 2, side, side);
    tv_html(self->to, "<text x=\"%.1f\" y=\"%.1f\">%s</text>", box.x,
            target->wanted.y > 0 ? box.y - side / 2 - 6 : box.y + side / 2 + 14, target->name);
    if (isnan(dot.x) || isnan(dot.y)) return;
    tv_html(self->to, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\"><title>%s: %.1f, %.1f</title></circle>\n", dot.x,
            dot.y, target->name, target->measured.x, target->measured.y);
}

static void write_legend(const tv_plot *plot, FILE *to)
{
    tv_html(to, "<ul class=\"legend\">");
    for (size_t i = 0; i < plot->curve_count; i++)
        tv_html(to,
                "<li><svg viewBox=\"0 0 28 8\" aria-hidden=\"true\"><path class=\"curve c%zu\" d=\"M0 4H28\"/></svg>"
                "%s</li>",
                i % CURVE_STYLES, plot->curves[i].name);
    tv_html(to, "</ul>\n");
}

void tv_write_plot(const tv_plot *plot, FILE *to)
{
    const drawing self = {&plot->frame, plot->frame.target_size > 0 ? AREA_WIDTH : WIDE_HEIGHT, to};
    tv_html(to, "<svg class=\"plot\" viewBox=\"%g %g %g %g\" role=\"img\" aria-label=\"%s\">", (double)-LEFT,
            (double)-TOP, (double)WIDTH, TOP + self.height + BOTTOM, plot->frame.title);
    draw_axes(&self);
    tv_html(to, "<svg width=\"%g\" height=\"%g\">", (double)AREA_WIDTH, self.height); /* cuts off what lies beyond */
    for (size_t i = 0; i < plot->curve_count; i++)
        draw_curve(&self, &plot->curves[i], i % CURVE_STYLES);
    for (size_t i = 0; i < plot->target_count; i++)
        draw_target(&self, &plot->targets[i]);
    tv_html(to, "</svg></svg>\n");
    write_legend(plot, to);
}
