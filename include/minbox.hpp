/* minbox for C++17: the calls of minbox.h on your own containers. Since 1.1.
 * SPDX-License-Identifier: MIT
 *
 *     auto box = minbox::min_box(points); // an Eigen matrix of n rows, or a range of points
 *     double longest = box.extents[0];
 *
 * minbox_NAME() is minbox::NAME(), and minbox_SHAPE_VERB() is minbox::VERB(shape). minbox.h says
 * what each does. Results own their memory, and errors are thrown as minbox::error.
 * minbox/arguments.hpp lists the types that it reads, and minbox/results.hpp those it returns. */
#ifndef MINBOX_HPP
#define MINBOX_HPP

#include "minbox/results.hpp"

namespace minbox
{

inline const char *version()
{
    return minbox_version();
}

/* Since 1.2. */
inline double estimate_rounding(const points_view &points)
{
    return minbox_estimate_rounding(points.get());
}

/* ---- Boxes ----------------------------------------------------------------------------------- */

inline result<minbox_box> min_box(const points_view &points, const options &how = {})
{
    return detail::solve<minbox_box>(minbox_min_box, points, how);
}

inline result<minbox_box> min_box_along(const points_view &points, const coordinates &axis,
                                        const options &how = {})
{
    return detail::solve<minbox_box>(minbox_min_box_along, points, how, axis.exactly(3));
}

/* With `indices`, the proof calls point i indices[i]. */
inline result<certified_box> certify_box(const points_view &points, const options &how = {},
                                         const std::vector<std::uint64_t> &indices = {})
{
    if (!indices.empty()) {
        detail::require_index_for_each(points, indices.size());
    }
    detail::block<minbox_certificate> proof;
    auto found = detail::solve<certified_box>(
        [&](const minbox_points *view, const minbox_options *plain, minbox_box *box,
            minbox_report *report) {
            return minbox_certify_box(view, indices.empty() ? nullptr : indices.data(), plain, box,
                                      &proof.pointer, report);
        },
        points, how);
    found.certificate.assign(proof.pointer->text, proof.pointer->length);
    return found;
}

inline result<box_list> all_min_boxes(const points_view &points, const options &how = {})
{
    return detail::solve_and_own<minbox_box_list>(minbox_all_min_boxes, points, how);
}

/* Takes a range of sets of points. If any fails, it throws a batch_error. */
template <class Sets>
std::vector<result<minbox_box>> min_box_batch(const Sets &sets, const options &how = {})
{
    static_assert(std::is_lvalue_reference_v<decltype(*std::begin(sets))>,
                  "minbox: the sets of a batch must be stored, not made on the fly");
    std::vector<minbox_points> views;
    views.reserve(static_cast<std::size_t>(std::distance(std::begin(sets), std::end(sets))));
    for (const auto &set : sets) {
        views.push_back(*points_view(set).get());
    }
    const std::size_t count = views.size();
    std::vector<minbox_box> boxes(count);
    std::vector<minbox_report> reports(count, minbox_empty_report());
    std::vector<minbox_status> statuses(count);
    const minbox_status status = detail::with_options(how, [&](const minbox_options *plain) {
        return minbox_min_box_batch(views.data(), count, plain, boxes.data(), reports.data(),
                                    statuses.data());
    });
    std::vector<result<minbox_box>> found(count);
    for (std::size_t k = 0; k < count; ++k) {
        found[k] = {boxes[k], reports[k], statuses[k]};
    }
    for (std::size_t k = 0; k < count; ++k) {
        if (statuses[k] < 0) {
            throw batch_error(k, std::move(found));
        }
    }
    detail::throw_if_error(status);
    return found;
}

inline result<minbox_fit> fit_carton(const points_view &points, const coordinates &carton,
                                     const options &how = {})
{
    return detail::solve<minbox_fit>(minbox_fit_carton, points, how, carton.exactly(3));
}

namespace detail
{

template <class Function, class Input>
result<carton_choice> choose(Function function, const Input &points, const points_view &stock,
                             std::size_t columns, double clearance, const options &how)
{
    const std::vector<double> sizes = rows_of(stock, columns);
    std::size_t chosen = MINBOX_NO_CARTON;
    auto found = solve<carton_choice>(
        [&](const auto *view, const minbox_options *plain, minbox_fit *fit, minbox_report *report) {
            return function(view, sizes.data(), stock.size(), clearance, plain, &chosen, fit,
                            report);
        },
        points, how);
    found.chosen = chosen != MINBOX_NO_CARTON ? std::optional(chosen) : std::nullopt;
    return found;
}

} // namespace detail

/* `cartons` has three sides in each row, in any layout of points. */
inline result<carton_choice> choose_carton(const points_view &points, const points_view &cartons,
                                           double clearance = 0, const options &how = {})
{
    return detail::choose(minbox_choose_carton, points, cartons, 3, clearance, how);
}

/* `tubes` has a diameter and a length in each row. Since 1.2. */
inline result<carton_choice> choose_tube(const points_view &points, const points_view &tubes,
                                         double clearance = 0, const options &how = {})
{
    return detail::choose(minbox_choose_tube, points, tubes, 2, clearance, how);
}

inline result<box_nd> approximate_box_nd(const points_view &points, const options &how = {})
{
    return detail::solve_and_own<minbox_box_nd>(minbox_approximate_box_nd, points, how);
}

/* ---- Other containers and measures ----------------------------------------------------------- */

inline result<minbox_rect> min_rect(const points_view &points, const options &how = {})
{
    return detail::solve<minbox_rect>(minbox_min_rect, points, how);
}

inline result<minbox_rect> min_rect_convex(const points_view &points, const options &how = {})
{
    return detail::solve<minbox_rect>(minbox_min_rect_convex, points, how);
}

inline result<minbox_parallelogram> min_parallelogram(const points_view &points,
                                                      const options &how = {})
{
    return detail::solve<minbox_parallelogram>(minbox_min_parallelogram, points, how);
}

inline result<hull> convex_hull(const points_view &points, const options &how = {})
{
    return detail::solve_and_own<minbox_hull>(minbox_convex_hull, points, how);
}

inline result<minbox_width> min_width(const points_view &points, const options &how = {})
{
    return detail::solve<minbox_width>(minbox_min_width, points, how);
}

inline result<minbox_diameter> find_diameter(const points_view &points, const options &how = {})
{
    return detail::solve<minbox_diameter>(minbox_find_diameter, points, how);
}

inline result<ball> min_ball(const points_view &points, const options &how = {})
{
    return detail::solve_and_own<minbox_ball>(minbox_min_ball, points, how);
}

inline result<ellipsoid> min_ellipsoid(const points_view &points, const options &how = {})
{
    return detail::solve_and_own<minbox_ellipsoid>(minbox_min_ellipsoid, points, how);
}

inline result<minbox_cylinder> min_cylinder(const points_view &points, const options &how = {})
{
    return detail::solve<minbox_cylinder>(minbox_min_cylinder, points, how);
}

inline result<minbox_capsule> tight_capsule(const points_view &points, const options &how = {})
{
    return detail::solve<minbox_capsule>(minbox_tight_capsule, points, how);
}

inline result<minbox_parallelepiped> min_parallelepiped(const points_view &points,
                                                        const options &how = {})
{
    return detail::solve<minbox_parallelepiped>(minbox_min_parallelepiped, points, how);
}

inline result<aabb> min_aabb(const points_view &points, const options &how = {})
{
    return detail::solve_and_own<minbox_aabb>(minbox_min_aabb, points, how);
}

inline result<kdop> min_kdop(const points_view &points, std::size_t k, const options &how = {})
{
    return detail::solve_and_own<minbox_kdop>(minbox_min_kdop, points, how, k);
}

inline result<kdop> min_slabs(const points_view &points, const points_view &directions,
                              const options &how = {})
{
    const std::vector<double> rows = detail::rows_of(directions, points.dimension());
    return detail::solve_and_own<minbox_kdop>(minbox_min_slabs, points, how, rows.data(),
                                              directions.size());
}

inline result<minbox_measures> measure(const points_view &points, const options &how = {})
{
    return detail::solve<minbox_measures>(minbox_measure, points, how);
}

inline result<minbox_mesh_measures> measure_mesh(const points_view &points, const triangles &faces,
                                                 const options &how = {})
{
    return detail::solve<minbox_mesh_measures>(minbox_measure_mesh, points, how, faces.data(),
                                               faces.count(points));
}

inline result<minbox_rest> find_rest(const points_view &points, const triangles &faces = {},
                                     const options &how = {})
{
    return detail::solve<minbox_rest>(minbox_find_rest, points, how, faces.data(),
                                      faces.count(points));
}

/* ---- Curved shapes, whose callback must not throw. Since 1.2 --------------------------------- */

inline result<minbox_box> shape_box(const minbox_shape &shape, const options &how = {})
{
    return detail::solve<minbox_box>(minbox_shape_box, shape, how);
}

inline result<aabb> shape_aabb(const minbox_shape &shape, const options &how = {})
{
    return detail::solve_and_own<minbox_aabb>(minbox_shape_aabb, shape, how);
}

inline result<minbox_width> shape_width(const minbox_shape &shape, const options &how = {})
{
    return detail::solve<minbox_width>(minbox_shape_width, shape, how);
}

inline result<minbox_cylinder> shape_cylinder(const minbox_shape &shape, const options &how = {})
{
    return detail::solve<minbox_cylinder>(minbox_shape_cylinder, shape, how);
}

inline result<ball> shape_ball(const minbox_shape &shape, const options &how = {})
{
    return detail::solve_and_own<minbox_ball>(minbox_shape_ball, shape, how);
}

inline result<carton_choice> shape_fit(const minbox_shape &shape, const points_view &cartons,
                                       double clearance = 0, const options &how = {})
{
    return detail::choose(minbox_shape_fit, shape, cartons, 3, clearance, how);
}

inline result<carton_choice> shape_fit_tube(const minbox_shape &shape, const points_view &tubes,
                                            double clearance = 0, const options &how = {})
{
    return detail::choose(minbox_shape_fit_tube, shape, tubes, 2, clearance, how);
}

/* ---- Clusters, strays, bodies and grains ----------------------------------------------------- */

inline result<groups> find_clusters(const points_view &points, double gap = 0,
                                    const options &how = {})
{
    return detail::solve_and_own<minbox_groups>(minbox_find_clusters, points, how, gap);
}

inline result<strays> find_strays(const points_view &points, double gap = 0,
                                  const options &how = {})
{
    return detail::solve_and_own<minbox_strays>(minbox_find_strays, points, how, gap);
}

inline result<groups> find_bodies(const points_view &points, const triangles &faces,
                                  const options &how = {})
{
    return detail::solve_and_own<minbox_groups>(minbox_find_bodies, points, how, faces.data(),
                                                faces.count(points));
}

inline result<strays> find_mesh_strays(const points_view &points, const triangles &faces,
                                       double gap = 0, const options &how = {})
{
    return detail::solve_and_own<minbox_strays>(minbox_find_mesh_strays, points, how, faces.data(),
                                                faces.count(points), gap);
}

inline result<floor_plane> find_floor(const points_view &points, const options &how = {})
{
    return detail::solve_and_own<minbox_floor>(minbox_find_floor, points, how);
}

/* A view of packed labels, whose last axis runs fastest and along x. */
template <class Label, std::size_t Dimension>
minbox_voxels voxels(const Label *labels, const std::size_t (&shape)[Dimension],
                     const coordinates &spacing)
{
    static_assert(std::is_integral_v<Label>, "minbox: labels must be integers");
    static_assert(Dimension == 2 || Dimension == 3, "minbox: an image has 2 axes, and a volume 3");
    minbox_voxels view = {sizeof view, labels, Dimension,     {},
                          {},          {},     sizeof(Label), std::is_signed_v<Label>};
    std::size_t stride = sizeof(Label);
    for (std::size_t axis = Dimension; axis-- > 0; stride *= shape[axis]) {
        view.shape[axis] = shape[axis];
        view.strides[axis] = static_cast<std::ptrdiff_t>(stride);
        view.spacing[axis] = spacing.exactly(Dimension)[axis];
    }
    return view;
}

namespace detail
{

inline result<grains> grains_by(decltype(&minbox_find_grains) call, const minbox_voxels &cells,
                                const options &how)
{
    detail::block<minbox_grains> raw;
    result<grains> found;
    found.status = detail::with_options(
        how, [&](const minbox_options *plain) { return call(&cells, plain, &raw.pointer); });
    detail::throw_if_error(found.status);
    const minbox_grains &c = *raw.pointer;
    found.labels = detail::copy(c.labels, c.count);
    found.cell_counts = detail::copy(c.cell_counts, c.count);
    found.volumes = detail::copy(c.volumes, c.count);
    found.areas = detail::copy(c.areas, c.count);
    for (std::size_t k = 0; k < c.count; ++k) {
        found.sets.push_back(detail::copy(c.sets[k]));
    }
    return found;
}

} // namespace detail

/* The reports stay empty. */
inline result<grains> find_grains(const minbox_voxels &cells, const options &how = {})
{
    return detail::grains_by(minbox_find_grains, cells, how);
}

inline result<grains> find_grain_centers(const minbox_voxels &cells, const options &how = {})
{
    return detail::grains_by(minbox_find_grain_centers, cells, how);
}

/* ---- Using a shape --------------------------------------------------------------------------- */

inline double volume(const minbox_box &shape)
{
    return minbox_box_volume(&shape);
}

inline double volume(const minbox_cylinder &shape)
{
    return minbox_cylinder_volume(&shape);
}

inline double volume(const minbox_capsule &shape)
{
    return minbox_capsule_volume(&shape);
}

/* This and the three below are since 1.2. box_of() is minbox_SHAPE_box(). */
inline double volume(const ball &shape)
{
    const minbox_ball plain = detail::c_form(shape);
    return minbox_ball_volume(&plain);
}

inline minbox_box box_of(const minbox_cylinder &shape)
{
    return minbox_cylinder_box(&shape);
}

inline minbox_box box_of(const minbox_capsule &shape)
{
    return minbox_capsule_box(&shape);
}

inline minbox_box box_of(const ellipsoid &shape)
{
    const minbox_ellipsoid plain = detail::c_form(shape);
    return minbox_ellipsoid_box(&plain);
}

inline double volume(const minbox_parallelepiped &shape)
{
    return minbox_parallelepiped_volume(&shape);
}

inline double area(const minbox_box &shape)
{
    return minbox_box_area(&shape);
}

inline double yaw(const minbox_box &shape)
{
    return minbox_box_yaw(&shape);
}

inline double angle(const minbox_rect &shape)
{
    return minbox_rect_angle(&shape);
}

inline std::array<std::array<double, 3>, 8> corners(const minbox_box &shape)
{
    return detail::table<8>(minbox_box_corners, shape);
}

inline std::array<std::array<double, 3>, 8> corners(const minbox_parallelepiped &shape)
{
    return detail::table<8>(minbox_parallelepiped_corners, shape);
}

inline std::array<std::array<double, 2>, 4> corners(const minbox_rect &shape)
{
    return detail::table<4>(minbox_rect_corners, shape);
}

inline std::array<std::array<double, 2>, 4> corners(const minbox_parallelogram &shape)
{
    return detail::table<4>(minbox_parallelogram_corners, shape);
}

inline std::array<std::array<double, 4>, 4> to_world(const minbox_box &shape)
{
    return detail::table<4>(minbox_box_to_world, shape);
}

inline std::array<std::array<double, 4>, 4> from_world(const minbox_box &shape)
{
    return detail::table<4>(minbox_box_from_world, shape);
}

inline std::array<double, 4> quaternion(const minbox_box &shape)
{
    std::array<double, 4> xyzw = {};
    minbox_box_quaternion(&shape, xyzw.data());
    return xyzw;
}

inline minbox_box padded(const minbox_box &shape, double margin)
{
    return minbox_box_padded(&shape, margin);
}

inline minbox_box nearest_frame(const minbox_box &shape, const std::array<double, 4> &xyzw,
                                bool keep_up = false)
{
    return minbox_box_nearest_frame(&shape, xyzw.data(), keep_up);
}

inline bool contains(const minbox_box &shape, const coordinates &point)
{
    return minbox_box_contains(&shape, point.in_space());
}

inline bool contains(const minbox_cylinder &shape, const coordinates &point)
{
    return minbox_cylinder_contains(&shape, point.in_space());
}

inline bool contains(const minbox_capsule &shape, const coordinates &point)
{
    return minbox_capsule_contains(&shape, point.in_space());
}

inline bool contains(const minbox_parallelepiped &shape, const coordinates &point)
{
    return minbox_parallelepiped_contains(&shape, point.in_space());
}

inline bool contains(const minbox_rect &shape, const coordinates &point)
{
    return minbox_rect_contains(&shape, point.exactly(2));
}

inline bool contains(const minbox_parallelogram &shape, const coordinates &point)
{
    return minbox_parallelogram_contains(&shape, point.exactly(2));
}

inline bool contains(const box_nd &shape, const coordinates &point)
{
    return detail::holds(minbox_box_nd_contains, detail::c_form(shape), point);
}

inline bool contains(const ball &shape, const coordinates &point)
{
    return detail::holds(minbox_ball_contains, detail::c_form(shape), point);
}

inline bool contains(const ellipsoid &shape, const coordinates &point)
{
    return detail::holds(minbox_ellipsoid_contains, detail::c_form(shape), point);
}

inline bool contains(const aabb &shape, const coordinates &point)
{
    return detail::holds(minbox_aabb_contains, detail::c_form(shape), point);
}

inline bool contains(const kdop &shape, const coordinates &point)
{
    return detail::holds(minbox_kdop_contains, detail::c_form(shape), point);
}

inline bool contains(const hull &shape, const coordinates &point)
{
    detail::throw_if_error(shape.original ? MINBOX_OK : MINBOX_ERROR_ARGUMENT);
    return detail::holds(minbox_hull_contains, *shape.original, point);
}

/* These four are since 1.2. */
inline double intersection(const minbox_box &a, const minbox_box &b)
{
    return minbox_box_intersection(&a, &b);
}

inline double intersection(const minbox_rect &a, const minbox_rect &b)
{
    return minbox_rect_intersection(&a, &b);
}

inline double iou(const minbox_box &a, const minbox_box &b)
{
    return minbox_box_iou(&a, &b);
}

inline double iou(const minbox_rect &a, const minbox_rect &b)
{
    return minbox_rect_iou(&a, &b);
}

inline bool overlaps(const minbox_box &a, const minbox_box &b)
{
    return minbox_box_overlaps(&a, &b);
}

inline bool overlaps(const minbox_rect &a, const minbox_rect &b)
{
    return minbox_rect_overlaps(&a, &b);
}

inline bool overlaps(const ball &a, const ball &b)
{
    return detail::meet(minbox_ball_overlaps, detail::c_form(a), detail::c_form(b));
}

inline bool overlaps(const aabb &a, const aabb &b)
{
    return detail::meet(minbox_aabb_overlaps, detail::c_form(a), detail::c_form(b));
}

inline bool overlaps(const kdop &a, const kdop &b)
{
    return detail::meet(minbox_kdop_overlaps, detail::c_form(a), detail::c_form(b));
}

/* The least and the greatest t >= 0 at which origin + t * direction lies in the shape, if any. */
using ray_hit = std::optional<std::array<double, 2>>;

inline ray_hit hit_by_ray(const minbox_box &shape, const coordinates &origin,
                          const coordinates &direction)
{
    return detail::cast_ray(minbox_box_hit_by_ray, shape, origin.in_space(), direction.in_space());
}

inline ray_hit hit_by_ray(const minbox_capsule &shape, const coordinates &origin,
                          const coordinates &direction)
{
    return detail::cast_ray(minbox_capsule_hit_by_ray, shape, origin.in_space(),
                            direction.in_space());
}

inline ray_hit hit_by_ray(const ball &shape, const coordinates &origin,
                          const coordinates &direction)
{
    return detail::cast_ray(minbox_ball_hit_by_ray, detail::c_form(shape), origin, direction);
}

inline ray_hit hit_by_ray(const ellipsoid &shape, const coordinates &origin,
                          const coordinates &direction)
{
    return detail::cast_ray(minbox_ellipsoid_hit_by_ray, detail::c_form(shape), origin, direction);
}

inline ray_hit hit_by_ray(const aabb &shape, const coordinates &origin,
                          const coordinates &direction)
{
    return detail::cast_ray(minbox_aabb_hit_by_ray, detail::c_form(shape), origin, direction);
}

inline ray_hit hit_by_ray(const kdop &shape, const coordinates &origin,
                          const coordinates &direction)
{
    return detail::cast_ray(minbox_kdop_hit_by_ray, detail::c_form(shape), origin, direction);
}

/* ---- Points in chunks ------------------------------------------------------------------------ */

class accumulator
{
  public:
    explicit accumulator(std::size_t dimension = 3, const options &how = {})
    {
        const minbox_options plain = detail::without_progress(how);
        minbox_accumulator *created = nullptr;
        detail::throw_if_error(minbox_accumulator_create(dimension, &plain, &created));
        handle_.reset(created);
    }

    void add(const points_view &chunk, std::uint64_t first_index)
    {
        detail::require_rows(chunk);
        detail::throw_if_error(minbox_accumulator_add(handle_.get(), chunk.get(), first_index));
    }

    void add_indexed(const points_view &chunk, const std::vector<std::uint64_t> &indices)
    {
        detail::require_rows(chunk);
        detail::require_index_for_each(chunk, indices.size());
        detail::throw_if_error(
            minbox_accumulator_add_indexed(handle_.get(), chunk.get(), indices.data()));
    }

    void merge(const accumulator &other)
    {
        detail::throw_if_error(minbox_accumulator_merge(handle_.get(), other.handle_.get()));
    }

    /* A copy, which every call above takes as its points. */
    kept_points points()
    {
        minbox_points kept = minbox_points_f64(nullptr, 0);
        const std::uint64_t *indices = nullptr;
        detail::throw_if_error(minbox_accumulator_points(handle_.get(), &kept, &indices));
        return {detail::copy(kept), detail::copy(indices, kept.count)};
    }

  private:
    std::unique_ptr<minbox_accumulator, void (*)(minbox_accumulator *)> handle_{
        nullptr, minbox_accumulator_destroy};
};

} // namespace minbox

#endif
