/* cmocka, and what the C++ tests share. Include it last, as cmocka's macros clash with streams. */
#ifndef TEST_EXPECT_HPP
#define TEST_EXPECT_HPP

#include <minbox.hpp>

#include <cmath>
#include <csetjmp>
#include <cstdarg>

extern "C" {
#include <cmocka.h>
}

using triple = std::array<double, 3>;

/* The corners of a brick of 39 x 6 x 3, turned, with its centre last. Floats hold them exactly. */
inline std::vector<triple> brick()
{
    const triple edges[3] = {{13, 26, 26}, {4, 2, -4}, {-2, 2, -1}};
    std::vector<triple> points(9);
    for (std::size_t i = 0; i < points.size(); ++i) {
        for (std::size_t k = 0; k < 3; ++k) {
            for (std::size_t edge = 0; edge < 3; ++edge) {
                points[i][k] += edges[edge][k] * (i == 8 ? 0.5 : double(i >> edge & 1));
            }
        }
    }
    return points;
}

inline bool is_near(double actual, double expected)
{
    return std::fabs(actual - expected) <= 1e-5 * std::fabs(expected);
}

/* Does the call throw this status, with these words in its message? */
template <class Call> bool throws(minbox_status status, const char *words, Call call)
{
    try {
        call();
    } catch (const minbox::error &error) {
        return error.status() == status && strstr(error.what(), words) != nullptr;
    }
    return false;
}

#endif
