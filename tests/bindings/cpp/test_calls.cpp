/* Every function of minbox.hpp, on a brick whose answers are known. */
#include "expect.hpp"

#include <algorithm>

namespace
{

const std::vector<triple> points = brick();
const triple center = points[8];
const triple far_away = {-100, 50, 0};
const double diagonal = std::sqrt(39 * 39 + 6 * 6 + 3 * 3);
const double brick_volume = 39 * 6 * 3;

template <class Shape> bool holds_the_brick(const Shape &shape)
{
    return std::all_of(points.begin(), points.end(),
                       [&](const triple &p) { return minbox::contains(shape, p); }) &&
           !minbox::contains(shape, far_away);
}

template <class Shape> bool stops_rays(const Shape &shape)
{
    const minbox::ray_hit hit = minbox::hit_by_ray(shape, center, {1, 0, 0});
    return hit && (*hit)[0] == 0 && (*hit)[1] > 1 &&
           !minbox::hit_by_ray(shape, far_away, {-1, 0, 0});
}

void boxes(void ** /*state*/)
{
    const auto box = minbox::min_box(points);
    assert_true(is_near(box.extents[0], 39) && box.status == MINBOX_OK);
    assert_true(is_near(box.report.lower_bound, brick_volume) &&
                is_near(volume(box), brick_volume));
    assert_true(iou(box, box) == 1 && is_near(intersection(box, padded(box, 1)), brick_volume));
    assert_true(minbox::estimate_rounding(points) < 1e-5);
    assert_true(is_near(area(box), 2 * (39 * 6 + 6 * 3 + 3 * 39)));
    assert_true(holds_the_brick(box) && stops_rays(box) && overlaps(box, padded(box, 1)));
    assert_true(is_near(minbox::min_box(corners(box)).extents[1], 6));
    assert_true(to_world(box)[1][3] == box.center[1] && from_world(box)[0][1] == box.axes[0][1]);
    assert_true(nearest_frame(box, quaternion(box)).extents[0] == box.extents[0]);
    assert_true(yaw(box) == minbox_box_yaw(&box));

    assert_true(is_near(minbox::min_box_along(points, {1, 2, 2}).extents[2], 39));
    assert_true(is_near(minbox::volume(minbox::all_min_boxes(points).boxes.at(0)), brick_volume));
    assert_true(holds_the_brick(minbox::approximate_box_nd(points)));
    const auto proven = minbox::certify_box(points);
    assert_true(is_near(volume(proven), brick_volume) && proven.certificate.back() == '\n');
    const std::vector<std::uint64_t> indices = {10, 11, 12, 13, 14, 15, 16, 17, 18};
    assert_true(minbox::certify_box(points, {}, indices).certificate != proven.certificate);
    assert_string_equal(minbox::version(), minbox_version());
}

void cartons(void ** /*state*/)
{
    assert_int_equal(minbox::fit_carton(points, {4, 40, 7}).verdict, MINBOX_FIT_YES);
    const std::vector<std::array<float, 3>> stock = {{5, 5, 5}, {50, 50, 50}, {40, 7, 4}};
    assert_true(minbox::choose_carton(points, stock).chosen == 2U);
    const double bars[][2] = {{6, 50}, {7, 50}};
    assert_true(minbox::choose_tube(points, bars).chosen == 1U);
    assert_true(minbox::choose_carton(points, stock, 1).chosen == 1U);
    assert_false(minbox::choose_carton(points, {stock[0].data(), 1, 3}).chosen.has_value());
}

void planar_shapes(void ** /*state*/)
{
    const double outline[4][2] = {{0, 0}, {4, 0}, {5, 2}, {1, 2}};
    const auto rect = minbox::min_rect(outline);
    assert_true(is_near(rect.report.value, 10) && angle(rect) == 0 && overlaps(rect, rect));
    assert_true(iou(rect, rect) == 1 && is_near(intersection(rect, rect), 10));
    assert_true(is_near(minbox::min_rect_convex(corners(rect)).extents[0], 5));
    const auto slanted = minbox::min_parallelogram(outline);
    assert_true(is_near(minbox::min_parallelogram(corners(slanted)).report.value, 8));
    assert_true(contains(rect, {0.1, 1.9}) && !contains(slanted, {0.1, 1.9}));
    assert_true(contains(minbox::min_box(outline), outline[2]));
}

void round_shapes(void ** /*state*/)
{
    const auto ball = minbox::min_ball(points);
    assert_true(is_near(ball.radius, diagonal / 2) && ball.support.size() >= 2);
    assert_true(holds_the_brick(ball) && stops_rays(ball));
    assert_false(overlaps(ball, minbox::ball{{-100, 50, 0}, 1, {}}));
    const auto ellipsoid = minbox::min_ellipsoid(points);
    assert_true(std::fabs(ellipsoid.radii.at(0) - 39 * std::sqrt(0.75)) < 0.1);
    assert_true(holds_the_brick(ellipsoid) && stops_rays(ellipsoid));
    const auto cylinder = minbox::min_cylinder(points);
    assert_true(holds_the_brick(cylinder) && is_near(volume(cylinder), cylinder.report.value));
    const auto capsule = minbox::tight_capsule(points);
    assert_true(holds_the_brick(capsule) && stops_rays(capsule) && volume(capsule) > brick_volume);
    assert_true(volume(ball) > volume(capsule) && box_of(cylinder).extents[2] == cylinder.height);
    assert_true(box_of(capsule).extents[0] == 2 * capsule.radius);
    assert_true(box_of(ellipsoid).extents[0] == 2 * ellipsoid.radii[0]);

    const std::vector<std::array<double, 6>> two = {{1, 1, 1, 1, 1, 1}, {1, 1, 1, 1, 1, 5}};
    assert_true(contains(minbox::min_ball(two), std::vector<double>{1, 1, 1, 2, 1, 3}));
}

void polytopes_and_measures(void ** /*state*/)
{
    minbox::hull hull;
    hull = minbox::convex_hull(points); /* outlives the result that it was copied from */
    assert_true(hull.vertices.size() == 8 && hull.face_starts.size() == 7);
    assert_true(hull.face_vertices.size() == 24 && is_near(hull.volume, brick_volume));
    assert_true(holds_the_brick(hull));
    const auto aabb = minbox::min_aabb(points);
    assert_true(aabb.max.at(1) == 30 && holds_the_brick(aabb) && stops_rays(aabb));
    const auto kdop = minbox::min_kdop(points, 14);
    assert_true(kdop.min.size() == 7 && holds_the_brick(kdop) && stops_rays(kdop));
    assert_true(overlaps(aabb, aabb) && overlaps(kdop, kdop));
    const float directions[2][3] = {{1, 2, 2}, {0, 1, 0}};
    assert_true(minbox::min_slabs(points, directions).max == std::vector<double>({117, 30}));
    const auto slanted = minbox::min_parallelepiped(points);
    assert_true(holds_the_brick(slanted) && is_near(volume(slanted), brick_volume));
    assert_true(is_near(minbox::convex_hull(corners(slanted)).volume, brick_volume));

    assert_true(is_near(minbox::min_width(points).width, 3));
    assert_true(is_near(minbox::find_diameter(points).length, diagonal));
    assert_true(is_near(minbox::measure(points).flatness, 0.5));
    assert_true(is_near(minbox::find_rest(points).contact_area, 39 * 6));
}

void groups_of_points(void ** /*state*/)
{
    std::vector<triple> scan;
    for (int x = -20; x < 20; ++x) {
        for (int y = -20; y < 20; ++y) {
            scan.push_back({1.0 * x, 1.0 * y, x * x < 25 && y * y < 25 ? 7.0 : 1.0});
        }
    }
    const auto ground = minbox::find_floor(scan);
    assert_true(is_near(ground.offset, 1) && ground.indices.size() == 81);
    assert_false(minbox::measure_mesh(points, minbox::soup).is_closed);
    assert_true(minbox::find_clusters(points, 7).sizes == std::vector<std::size_t>({4, 4, 1}));
    std::vector<triple> crowd(200, center);
    crowd.push_back(far_away);
    assert_true(minbox::find_strays(crowd, 1).indices == std::vector<std::size_t>({200}));
    assert_int_equal(minbox::find_bodies(points, minbox::soup).sizes.size(), 3);
    assert_int_equal(minbox::find_bodies(points, std::vector{0, 1, 2, 2, 3, 4}).sizes.at(0), 5);
    const std::vector<std::array<long, 3>> negative = {{0, 1, -1}};
    assert_true(
        throws(MINBOX_ERROR_ARGUMENT, "range", [&] { minbox::find_bodies(points, negative); }));

    const std::int16_t image[2][3] = {{5, 5, 5}, {0, -2, 0}};
    const auto grains = minbox::find_grains(minbox::voxels(image[0], {2, 3}, {1, 10}));
    assert_true(grains.labels == std::vector<std::int64_t>({-2, 5}) && grains.cell_counts[1] == 3);
    const auto centers = minbox::find_grain_centers(minbox::voxels(image[0], {2, 3}, {1, 10}));
    assert_true(centers.volumes[1] == 30 && centers.areas == grains.areas);
    assert_true(is_near(minbox::min_box_batch(grains.sets).at(1).extents[0], 30));
}

void a_batch_keeps_the_sets_that_did_not_fail(void ** /*state*/)
{
    const std::vector<std::vector<triple>> sets = {points, {}, points};
    std::vector<minbox::result<minbox_box>> results;
    try {
        minbox::min_box_batch(sets);
    } catch (const minbox::batch_error &error) {
        assert_non_null(strstr(error.what(), "set 1"));
        results = error.results();
    }
    assert_int_equal(results.size(), 3);
    assert_int_equal(results[1].status, MINBOX_ERROR_EMPTY);
    assert_true(is_near(results[2].report.value, brick_volume));
}

void accumulators(void ** /*state*/)
{
    minbox::accumulator first;
    minbox::accumulator second;
    first.add({points[0].data(), 6, 3}, 0);
    second.add_indexed({points[6].data(), 3, 3}, {60, 70, 80});
    first.merge(second);
    minbox::kept_points kept = minbox::accumulator(std::move(first)).points();
    assert_true(is_near(volume(minbox::min_box(kept)), brick_volume));
    assert_int_equal(std::count(kept.indices.begin(), kept.indices.end(), 70), 1);
    assert_true(throws(MINBOX_ERROR_ARGUMENT, "index", [&] { second.add_indexed(points, {1}); }));
}

void options_and_errors(void ** /*state*/)
{
    minbox::options options;
    options.objective = MINBOX_OBJECTIVE_LENGTH;
    options.up = {-2, 2, -1};
    options.threads = 2;
    assert_true(is_near(minbox::min_box(points, options).report.value, 39 + 6 + 3));
    assert_true(throws(MINBOX_ERROR_UNSUPPORTED, "", [&] { minbox::min_ball(points, options); }));

    std::vector<triple> spoilt = points;
    spoilt[8][0] = NAN;
    assert_true(throws(MINBOX_ERROR_NON_FINITE, "minbox: ", [&] { minbox::min_box(spoilt); }));
    options.flags = MINBOX_SKIP_NON_FINITE;
    assert_int_equal(minbox::min_box(spoilt, options).report.skipped, 1);

    const auto ball = minbox::min_ball(points);
    assert_true(throws(MINBOX_ERROR_DIMENSION, "not 2", [&] { contains(ball, {1, 2}); }));
    assert_true(throws(MINBOX_ERROR_ARGUMENT, "", [] { contains(minbox::hull(), center); }));
}

void progress_cancels_and_passes_exceptions_on(void ** /*state*/)
{
    std::vector<triple> round(300);
    for (std::size_t i = 0; i < round.size(); ++i) {
        const double z = double(i) / 150 - 1;
        const double radius = std::sqrt(1 - z * z);
        round[i] = {radius * std::cos(2.4 * double(i)), radius * std::sin(2.4 * double(i)), z};
    }
    int calls = 0;
    minbox::options options;
    options.progress = [&](std::uint64_t, double) { return ++calls < 2; };
    const auto box = minbox::min_box(round, options);
    assert_true(box.status == MINBOX_CANCELLED && calls == 2 && contains(box, round[0]));

    long blocks = 0;
    options.allocator.context = &blocks;
    options.allocator.allocate = [](void *count, std::size_t bytes) {
        ++*static_cast<long *>(count);
        return malloc(bytes);
    };
    options.allocator.release = [](void *count, void *block) {
        --*static_cast<long *>(count);
        free(block);
    };
    options.progress = [](std::uint64_t, double) -> bool {
        throw minbox::error(MINBOX_OK, "mine");
    };
    assert_true(throws(MINBOX_OK, "mine", [&] { minbox::all_min_boxes(round, options); }));
    assert_int_equal(blocks, 0);
}

void a_shape_from_a_callback(void **)
{
    const auto unit_ball = [](void *, const minbox_query *query, double *point, double *) {
        const double *d = query->direction;
        const bool is_across = query->kind != MINBOX_ALONG_DIRECTION; /* only along the axes */
        point[0] = is_across ? 1 - std::abs(d[0]) : d[0];
        point[1] = is_across ? std::abs(d[0]) : d[1];
        point[2] = is_across ? 0 : d[2];
        return MINBOX_OK;
    };
    const minbox_shape shape = {sizeof shape, unit_ball, nullptr, 1};
    const std::vector<std::array<double, 3>> cartons = {{1, 3, 3}, {2, 3, 3}};
    const std::vector<std::array<double, 2>> tubes = {{1, 3}, {2, 3}};
    minbox::options upright;
    upright.up[2] = 1;
    assert_true(minbox::shape_box(shape).extents[0] == 2 && minbox::shape_aabb(shape).max[0] == 1);
    assert_true(minbox::shape_width(shape).width == 2 && minbox::shape_cylinder(shape).height == 2);
    assert_true(std::abs(minbox::shape_ball(shape).radius - 1) < 1e-12);
    assert_true(minbox::shape_fit(shape, cartons).chosen == 1U);
    assert_true(minbox::shape_fit_tube(shape, tubes, 0, upright).chosen == 1U);
}

} // namespace

int main()
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(boxes),
        cmocka_unit_test(cartons),
        cmocka_unit_test(planar_shapes),
        cmocka_unit_test(round_shapes),
        cmocka_unit_test(polytopes_and_measures),
        cmocka_unit_test(groups_of_points),
        cmocka_unit_test(a_batch_keeps_the_sets_that_did_not_fail),
        cmocka_unit_test(accumulators),
        cmocka_unit_test(a_shape_from_a_callback),
        cmocka_unit_test(options_and_errors),
        cmocka_unit_test(progress_cancels_and_passes_exceptions_on),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
