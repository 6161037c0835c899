#include "tb/tests/harness/gtest_shim.h"

#include <gtest/gtest.h>

namespace
{

class CTest : public testing::Test
{
  public:
    explicit CTest(const tv_test *test) : test_(test)
    {
    }
    void TestBody() override
    {
        tv_test_execute(test_);
    }

  private:
    const tv_test *test_;
};

} // namespace

void tv_gtest_fail(const char *file, int line, const char *message)
{
    ADD_FAILURE_AT(file, line) << message;
}

void tv_gtest_skip(const char *reason)
{
    GTEST_SKIP() << reason;
}

void tv_gtest_property(const char *name, const char *value)
{
    testing::Test::RecordProperty(name, value);
}

int main(int argc, char **argv)
{
    testing::InitGoogleTest(&argc, argv);
#ifndef __clang_analyzer__ // it takes the factory that GoogleTest keeps for a leak
    for (const tv_test *test = tv_tests(); test; test = test->next)
        testing::RegisterTest(test->suite, test->name, nullptr, nullptr, test->file, test->line,
                              [test]() -> testing::Test * { return new CTest(test); });
#endif
    return RUN_ALL_TESTS();
}
