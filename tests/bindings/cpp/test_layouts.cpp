/* Every layout of the same points gives the box that the C call gives for packed doubles. */
#include <Eigen/Geometry>
#include <cmath>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include "expect.hpp"

namespace
{

const std::vector<triple> packed = brick();
const auto count = static_cast<Eigen::Index>(packed.size());

bool gives_the_box(const minbox::points_view &points, std::uint32_t dimension = 3)
{
    minbox_points plain = minbox_points_f64(packed[0].data(), packed.size());
    plain.point_stride = sizeof(triple);
    plain.dimension = dimension;
    minbox_box expected;
    assert_int_equal(minbox_min_box(&plain, nullptr, &expected, nullptr), MINBOX_OK);
    const minbox_box found = minbox::min_box(points);
    assert_memory_equal(&found, &expected, sizeof found);
    return points.size() == packed.size();
}

using row_major = Eigen::Matrix<double, Eigen::Dynamic, 3, Eigen::RowMajor>;

void eigen_matrices(void ** /*state*/)
{
    const Eigen::Map<const row_major> map(packed[0].data(), count, 3);
    const Eigen::MatrixXd by_columns = map;
    const Eigen::Matrix3Xd point_per_column = map.transpose();
    assert_true(gives_the_box(map));
    assert_true(gives_the_box(by_columns));
    assert_true(gives_the_box(row_major(map)));
    assert_true(gives_the_box(Eigen::MatrixX3f(map.cast<float>())));
    assert_true(gives_the_box(Eigen::Matrix<double, 9, 3>(map)));
    assert_true(gives_the_box(Eigen::ArrayXXd(map)));
    assert_true(gives_the_box(Eigen::Ref<const Eigen::MatrixXd>(by_columns)));
    assert_true(gives_the_box(point_per_column.transpose()));
    assert_true(gives_the_box(map.leftCols<2>(), 2));
    assert_true(gives_the_box(by_columns.leftCols(2), 2));
}

void eigen_blocks_and_strides(void ** /*state*/)
{
    const Eigen::Map<const row_major> map(packed[0].data(), count, 3);
    Eigen::MatrixXd wide = Eigen::MatrixXd::Constant(2 * count, 7, 1000);
    wide.block(4, 2, count, 3) = map;
    const Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> wide_rows = wide;
    assert_true(gives_the_box(wide.block(4, 2, count, 3)));
    assert_true(gives_the_box(wide_rows.block(4, 2, count, 3)));

    using strided = Eigen::Map<Eigen::MatrixXd, 0, Eigen::Stride<Eigen::Dynamic, Eigen::Dynamic>>;
    strided every_other(wide.data(), count, 3, {4 * count, 2});
    every_other = map;
    assert_true(gives_the_box(every_other));

    Eigen::MatrixXd reversed = map.reverse();
    assert_true(gives_the_box(strided(&reversed(count - 1, 2), count, 3, {-count, -1})));

    assert_true(minbox::min_box(wide.row(0).head(3)).center[2] == wide(0, 2));
    assert_true(throws(MINBOX_ERROR_ARGUMENT, "strides", [&] {
        minbox::min_box(strided(wide.data(), count, 3, {count, 0}));
    }));
    assert_true(throws(MINBOX_ERROR_DIMENSION, "must be a row",
                       [&] { minbox::min_box(Eigen::MatrixXd(map.transpose())); }));
    assert_true(throws(MINBOX_ERROR_EMPTY, "", [] { minbox::min_box(Eigen::MatrixXd(0, 3)); }));
}

void points_in_columns_are_refused_in_any_dimension(void ** /*state*/)
{
    const Eigen::MatrixXd wide = Eigen::MatrixXd::Identity(3, 8);
    assert_true(throws(MINBOX_ERROR_DIMENSION, "transpose()", [&] { minbox::min_ball(wide); }));
    assert_int_equal(minbox::min_ball(wide.transpose()).center.size(), 3);
    assert_int_equal(minbox::min_ball(minbox::points_view(wide).leading(8)).center.size(), 8);
    assert_int_equal(minbox::min_ball(wide.leftCols<5>()).center.size(), 5);

    const Eigen::Matrix<double, 3, 4> tetrahedron = wide.leftCols(4);
    const double plain[3][8] = {};
    const std::array<std::array<float, 8>, 2> nested = {};
    using view = minbox::points_view;
    for (const view &columns : {view(wide), view(tetrahedron), view(plain), view(nested)}) {
        assert_true(
            throws(MINBOX_ERROR_DIMENSION, "transpose()", [&] { minbox::min_aabb(columns); }));
        assert_true(throws(MINBOX_ERROR_DIMENSION, "transpose()",
                           [&] { minbox::accumulator().add(columns, 0); }));
    }
    assert_int_equal(minbox::min_aabb(view(plain).leading(8)).min.size(), 8);
}

/* Like Imath's vectors. Unlike GLM's, its length() is not the number of its coordinates. */
struct vector_with_norm {
    float x, y, z;

    float length() const
    {
        return std::hypot(x, y, z);
    }

    float operator[](int k) const
    {
        return k == 0 ? x : k == 1 ? y : z;
    }
};

/* Laid out as PCL's PointXYZI. */
struct alignas(16) padded_point {
    float x, y, z;
    float one = 1;
    float intensity = 1000;
};

struct tagged {
    int tag = 7;
};

struct derived_point : tagged {
    double x, y, z;
};

struct planar_point {
    float x, y;
};

struct reversed_point {
    double z, y, x;
};

struct row_and_column {
    float y, x;
};

#if defined(__GNUC__)
struct __attribute__((packed)) unaligned_point {
    char tag;
    float x, y, z;
};
#endif

template <class Point> std::vector<Point> with_members()
{
    std::vector<Point> points(packed.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        using scalar = decltype(Point::x);
        points[i].x = static_cast<scalar>(packed[i][0]);
        points[i].y = static_cast<scalar>(packed[i][1]);
        if constexpr (sizeof(Point) > 2 * sizeof(scalar)) {
            points[i].z = static_cast<scalar>(packed[i][2]);
        }
    }
    return points;
}

void ranges_of_points(void ** /*state*/)
{
    double plain[9][3];
    memcpy(plain, packed.data(), sizeof plain);
    std::vector<Eigen::Vector3d> columns;
    std::vector<Eigen::RowVector4f> rows_of_four;
    for (const triple &p : packed) {
        columns.emplace_back(p[0], p[1], p[2]);
        rows_of_four.emplace_back(float(p[0]), float(p[1]), float(p[2]), 1.F);
    }
    assert_true(gives_the_box(packed));
    assert_true(gives_the_box(plain));
    assert_true(gives_the_box({packed[0].data(), packed.size(), 3}));
    assert_true(gives_the_box(minbox_points_f64(packed[0].data(), packed.size())));
    assert_true(gives_the_box(columns));
    assert_true(gives_the_box(minbox::points_view(rows_of_four).leading(3)));
    assert_true(gives_the_box(with_members<glm::vec3>()));
    assert_true(gives_the_box(with_members<glm::dvec3>()));
    assert_true(gives_the_box(minbox::points_view(with_members<glm::vec4>()).leading(3)));
    assert_true(gives_the_box(with_members<padded_point>()));
    assert_true(gives_the_box(with_members<derived_point>()));
    assert_true(gives_the_box(with_members<vector_with_norm>()));
    assert_true(gives_the_box(with_members<reversed_point>()));
    assert_true(minbox::points_view(with_members<reversed_point>()).coordinate(1, 2) == 26);
    assert_true(gives_the_box(with_members<row_and_column>(), 2));
#if defined(__GNUC__)
    assert_true(gives_the_box(with_members<unaligned_point>()));
#endif
    assert_true(gives_the_box(with_members<glm::dvec2>(), 2));
    assert_true(gives_the_box(with_members<planar_point>(), 2));
    assert_true(gives_the_box(minbox::points_view(minbox_points_f64(plain[0], 9)).leading(2), 2));

    assert_true(throws(MINBOX_ERROR_DIMENSION, "4 coordinates",
                       [] { minbox::min_box(with_members<glm::vec4>()); }));
    assert_true(
        throws(MINBOX_ERROR_EMPTY, "", [] { minbox::min_box(std::vector<padded_point>()); }));
}

void single_points_and_triangles(void ** /*state*/)
{
    const auto box = minbox::min_box(packed);
    const Eigen::MatrixXd matrix = Eigen::Map<const row_major>(packed[0].data(), count, 3);
    assert_true(contains(box, matrix.row(8)));
    assert_true(contains(box, Eigen::Vector3d(matrix.row(8))));
    assert_false(contains(box, -matrix.row(8)));
    assert_true(contains(box, with_members<glm::vec3>()[8]));
    assert_true(contains(box, with_members<padded_point>()[8]));

    Eigen::MatrixXi faces(2, 3);
    faces << 0, 1, 2, 4, 5, 6;
    const std::vector<std::uint32_t> expected = minbox::find_bodies(matrix, faces).group_of;
    assert_true(expected[2] == 0 && expected[3] == MINBOX_NO_GROUP && expected[4] == 1);
    const glm::uvec3 triples[] = {{0, 1, 2}, {4, 5, 6}};
    assert_true(minbox::find_bodies(matrix, triples).group_of == expected);
}

/* The recipe in docs/cpp.md. */
void a_box_as_a_pose_of_eigen(void ** /*state*/)
{
    const auto box = minbox::min_box(packed);
    const Eigen::Isometry3d pose = Eigen::Translation3d(Eigen::Vector3d(box.center)) *
                                   Eigen::Quaterniond(quaternion(box).data());
    const Eigen::Vector3d corner = pose * (Eigen::Vector3d(box.extents) / 2);
    assert_true(corner.isApprox(Eigen::Vector3d(corners(box)[7].data())));
}

} // namespace

int main()
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(eigen_matrices),
        cmocka_unit_test(eigen_blocks_and_strides),
        cmocka_unit_test(points_in_columns_are_refused_in_any_dimension),
        cmocka_unit_test(ranges_of_points),
        cmocka_unit_test(single_points_and_triangles),
        cmocka_unit_test(a_box_as_a_pose_of_eigen),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
