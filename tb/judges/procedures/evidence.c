#include "tb/judges/procedures/evidence.h"

#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

const char *const tv_evidence_names[TV_EVIDENCE_KINDS] = {"measured", "adapted", "floor", "declared"};

static tv_label *registered;

void tv_label_register(tv_label *label)
{
    label->next = registered;
    registered = label;
}

const tv_label *tv_labels(void)
{
    return registered;
}

bool tv_globs_match(const char *globs, const char *row)
{
    for (const char *at = globs; *at; at += strspn(at, " ")) {
        char glob[64];
        const int length = (int)strcspn(at, " ");
        snprintf(glob, sizeof glob, "%.*s", length, at);
        if (fnmatch(glob, row, 0) == 0) return true;
        at += length;
    }
    return false;
}

const tv_label *tv_label_of(const char *chip, const char *row)
{
    static const tv_label measured = {.evidence = TV_EVIDENCE_MEASURED, .reason = ""};
    for (const tv_label *label = registered; label; label = label->next)
        if (strcmp(label->chip, chip) == 0 && tv_globs_match(label->rows, row)) return label;
    return &measured;
}
