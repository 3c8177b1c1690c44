/* A user's program in C++17. It succeeds if it finds the right box. */
#include <cstdio>
#include <minbox.hpp>

int main()
try {
    const std::vector<std::array<float, 3>> points = {{0, 0, 0}, {-1, 7, 0}, {3, 4, 5}, {-4, 3, 5}};
    const double volume = minbox::volume(minbox::min_box(points));
    std::printf("minbox.hpp %s, volume %.12g\n", minbox::version(), volume);
    return volume > 125 - 1e-7 && volume < 125 + 1e-7 ? 0 : 1;
} catch (const std::exception &error) {
    std::puts(error.what());
    return 1;
}
