// Expectations that recur.
#pragma once

#include "core/base/error.h"
#include "core/base/math.h"

#include <gmock/gmock.h>

namespace lucida::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

/// The message of the Error that `work` throws, or nothing if it throws none.
template <class Work>
std::string errorOf(Work work) {
    try {
        work();
    } catch (const Error& error) {
        return error.what();
    }
    return "";
}

inline testing::AssertionResult near(const Vec3& a, const Vec3& b, double tolerance = 1e-9) {
    return testing::AssertionResult(glm::distance(a, b) <= tolerance)
           << a.x << "," << a.y << "," << a.z << " against " << b.x << "," << b.y << "," << b.z;
}

} // namespace lucida::test
