#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "support/files/paths.h"
#include "tb/tests/fuzz/targets.h"
#include "tb/tests/harness/test.h"

/* A file named refused-* is one that a parser once mishandled. */
TV_TEST(fuzz, seeds_are_taken_and_findings_refused)
{
    glob_t found;
    TV_REQUIRE(glob("tb/tests/fuzz/corpus/*/*", 0, NULL, &found) == 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i], *target = tv_base_name(tv_test_keep(tv_folder_of(path)));
        tv_test_case("%s", path);
        uint8_t bytes[8192];
        FILE *file = fopen(path, "rb");
        TV_REQUIRE(file != NULL);
        const size_t size = fread(bytes, 1, sizeof bytes, file);
        fclose(file);
        tv_error error = {""};
        const bool taken = tv_fuzz(target, tv_test_path("."), bytes, size, &error);
        if (strncmp(tv_base_name(path), "refused-", 8) == 0)
            TV_CHECK(!taken && error.text[0]);
        else
            TV_CHECK_TEXT(taken ? "taken" : error.text, "taken");
    }
    globfree(&found);
}
