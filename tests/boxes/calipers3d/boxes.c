#include "boxes.h"

#include "base/core/core.h"

minbox_options options_for(minbox_method method)
{
    minbox_options options = minbox_default_options();
    options.method = method;
    return options;
}

outcome box_with(const cloud *points, const minbox_options *options)
{
    const minbox_points view = cloud_view(points);
    outcome found = {.report = minbox_empty_report()};
    found.status = minbox_min_box(&view, options, &found.box, &found.report);
    assert_true(found.status >= 0);
    assert_valid_box(&found.box, points, mb_has_up(options));
    return found;
}

outcome box_by(const cloud *points, minbox_method method)
{
    const minbox_options options = options_for(method);
    return box_with(points, &options);
}

cloud symmetric_copies(const cloud *points)
{
    cloud copies = cloud_zeros(24 * points->count, 3);
    for (size_t i = 0; i < copies.count; ++i) {
        for (size_t k = 0; k < 3; ++k) {
            const double value = points->data[3 * (i / 24) + (k + i % 24 / 8) % 3];
            copies.data[3 * i + k] = (i >> k) % 2 == 0 ? value : -value;
        }
    }
    return copies;
}

cloud icosahedron(void)
{
    double vertex[] = {0, 1, (1 + sqrt(5)) / 2};
    return symmetric_copies(&(cloud){vertex, 1, 3});
}
