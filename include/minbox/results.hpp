/* Part of minbox.hpp: options, results that own their memory, and the way into a C call.
 * SPDX-License-Identifier: MIT */
#ifndef MINBOX_RESULTS_HPP
#define MINBOX_RESULTS_HPP

#include "arguments.hpp"

#include <exception>
#include <functional>
#include <memory>
#include <optional>

namespace minbox
{

/* The fields of minbox_options, with the same defaults. */
struct options {
    minbox_method method = MINBOX_METHOD_DEFAULT;
    minbox_objective objective = MINBOX_OBJECTIVE_DEFAULT;
    double tolerance = MINBOX_DEFAULT_TOLERANCE;
    std::uint64_t work_limit = 0;
    std::uint32_t flags = 0;
    std::int32_t threads = 1;
    std::array<double, 3> up = {};
    minbox_allocator allocator = {}; /* its functions must not throw */
    /* Return false to cancel. If it throws, the call stops and passes the exception on. */
    std::function<bool(std::uint64_t work, double fraction)> progress = nullptr;
    std::size_t grid_size = 0;
    double rounding = 0; /* since 1.2 */
};

/* A shape, and how good it is. An early stop is no error: `status` tells of it. */
template <class Shape> struct result : Shape {
    minbox_report report = minbox_empty_report();
    minbox_status status = MINBOX_OK;
};

/* ---- Results whose size depends on the input. Matrices are packed row by row ----------------- */

struct point_list {
    std::size_t dimension = 3;
    std::vector<double> coordinates;

    operator minbox_points() const
    {
        const std::size_t count = dimension > 0 ? coordinates.size() / dimension : 0;
        return *points_view(coordinates.data(), count, dimension).get();
    }
};

struct certified_box : minbox_box {
    std::string certificate;
};

struct box_list {
    std::vector<minbox_box> boxes;
};

struct carton_choice : minbox_fit {
    std::optional<std::size_t> chosen;
};

struct box_nd {
    std::vector<double> center, axes, extents;
};

struct hull {
    std::size_t dimension = 0;
    std::vector<std::size_t> vertices, face_starts, face_vertices;
    double volume = 0, area = 0;
    std::shared_ptr<const minbox_hull> original; /* which contains() needs */
};

struct ball {
    std::vector<double> center;
    double radius = 0;
    std::vector<std::size_t> support;
};

struct ellipsoid {
    std::vector<double> center, axes, radii;
};

struct aabb {
    std::vector<double> min, max;
};

struct kdop {
    std::size_t dimension = 0;
    std::vector<double> directions, min, max;
};

struct groups {
    std::vector<std::size_t> sizes;
    std::vector<std::uint32_t> group_of;
    double gap = 0;
};

struct strays {
    std::vector<std::size_t> indices;
    double gap = 0;
};

struct floor_plane {
    std::array<double, 3> normal = {};
    double offset = 0;
    double noise = 0;
    std::vector<std::size_t> indices;
};

struct grains {
    std::vector<std::int64_t> labels;
    std::vector<std::uint64_t> cell_counts;
    std::vector<point_list> sets; /* ready for min_box_batch() */
    std::vector<double> volumes;
    std::vector<double> areas;
};

struct kept_points : point_list {
    std::vector<std::uint64_t> indices;
};

/* Some set of a batch failed. The others have their boxes, and each has its status. */
class batch_error : public error
{
  public:
    batch_error(std::size_t first, std::vector<result<minbox_box>> all)
        : error(all[first].status, "in set " + std::to_string(first)),
          results_(std::make_shared<const std::vector<result<minbox_box>>>(std::move(all)))
    {
    }

    const std::vector<result<minbox_box>> &results() const noexcept
    {
        return *results_;
    }

  private:
    std::shared_ptr<const std::vector<result<minbox_box>>> results_; /* a copy must not throw */
};

/* ---- Making a C call ------------------------------------------------------------------------- */

namespace detail
{

inline void throw_if_error(minbox_status status)
{
    if (status < 0) {
        throw error(status);
    }
}

inline void require_rows(const points_view &points)
{
    if (points.looks_transposed()) {
        throw error(MINBOX_ERROR_DIMENSION,
                    "each point must be a row; pass matrix.transpose(), or if the rows are the "
                    "points, points_view(matrix).leading(dimension)");
    }
}

inline minbox_options without_progress(const options &given)
{
    minbox_options plain = minbox_default_options();
    plain.method = given.method;
    plain.objective = given.objective;
    plain.tolerance = given.tolerance;
    plain.work_limit = given.work_limit;
    plain.flags = given.flags;
    plain.threads = given.threads;
    memcpy(plain.up, given.up.data(), sizeof plain.up);
    plain.allocator = given.allocator;
    plain.grid_size = given.grid_size;
    plain.rounding = given.rounding;
    return plain;
}

/* Returns call(C options). An exception must not unwind the C library, so one from the progress
 * callback cancels the call and waits here for its end. */
template <class Call> minbox_status with_options(const options &given, Call call)
{
    struct listener {
        const options &asked;
        std::exception_ptr thrown;
    } context = {given, nullptr};
    minbox_options plain = without_progress(given);
    if (given.progress) {
        plain.progress_context = &context;
        plain.progress = [](void *opaque, std::uint64_t work, double fraction) noexcept {
            auto *self = static_cast<listener *>(opaque);
            try {
                return !self->thrown && self->asked.progress(work, fraction);
            } catch (...) {
                self->thrown = std::current_exception();
                return false;
            }
        };
    }
    const minbox_status status = call(&plain);
    if (context.thrown) {
        std::rethrow_exception(context.thrown);
    }
    return status;
}

/* function(points, extra..., options, shape, report), the form of nearly every C call. */
template <class Shape, class Function, class... Extra>
void run(result<Shape> &found, Function function, const points_view &points, const options &given,
         Extra... extra)
{
    require_rows(points);
    found.status = with_options(given, [&](const minbox_options *plain) {
        return function(points.get(), extra..., plain, static_cast<Shape *>(&found), &found.report);
    });
    if (found.status == MINBOX_ERROR_DIMENSION) {
        throw error(found.status,
                    std::to_string(points.size()) + " points of " +
                        std::to_string(points.dimension()) + " coordinates" +
                        (points.dimension() > points.size() ? "; each point must be a row" : ""));
    }
    throw_if_error(found.status);
}

template <class Shape, class Function, class... Extra>
void run(result<Shape> &found, Function function, const minbox_shape &shape, const options &given,
         Extra... extra)
{
    found.status = with_options(given, [&](const minbox_options *plain) {
        return function(&shape, extra..., plain, static_cast<Shape *>(&found), &found.report);
    });
    throw_if_error(found.status);
}

/* The input is a points_view or a minbox_shape. */
template <class Shape, class Function, class Input, class... Extra>
result<Shape> solve(Function function, const Input &points, const options &given, Extra... extra)
{
    result<Shape> found{};
    run(found, function, points, given, extra...);
    return found;
}

/* A C result on its way to minbox_free(). */
template <class T> struct block {
    T *pointer = nullptr;

    block() = default;
    block(const block &) = delete;
    block &operator=(const block &) = delete;

    ~block()
    {
        minbox_free(pointer);
    }
};

template <class T> std::vector<T> copy(const T *items, std::size_t count)
{
    return std::vector<T>(items, items + count);
}

inline point_list copy(const points_view &points)
{
    point_list list = {points.dimension(), {}};
    list.coordinates.reserve(points.size() * points.dimension());
    for (std::size_t index = 0; index < points.size(); ++index) {
        for (std::size_t k = 0; k < points.dimension(); ++k) {
            list.coordinates.push_back(points.coordinate(index, k));
        }
    }
    return list;
}

inline std::vector<double> rows_of(const points_view &rows, std::size_t dimension)
{
    if (rows.dimension() != dimension) {
        throw error(MINBOX_ERROR_DIMENSION, "expected rows of " + std::to_string(dimension));
    }
    return copy(rows).coordinates;
}

inline box_list own(const minbox_box_list &c)
{
    return {copy(c.boxes, c.count)};
}

inline box_nd own(const minbox_box_nd &c)
{
    const std::size_t d = c.dimension;
    return {copy(c.center, d), copy(c.axes, d * d), copy(c.extents, d)};
}

inline hull own(const minbox_hull &c)
{
    return {c.dimension,
            copy(c.vertices, c.vertex_count),
            copy(c.face_starts, c.face_count + 1),
            copy(c.face_vertices, c.face_starts[c.face_count]),
            c.volume,
            c.area,
            nullptr};
}

inline ball own(const minbox_ball &c)
{
    return {copy(c.center, c.dimension), c.radius, copy(c.support, c.support_count)};
}

inline ellipsoid own(const minbox_ellipsoid &c)
{
    const std::size_t d = c.dimension;
    return {copy(c.center, d), copy(c.axes, d * d), copy(c.radii, d)};
}

inline aabb own(const minbox_aabb &c)
{
    return {copy(c.min, c.dimension), copy(c.max, c.dimension)};
}

inline kdop own(const minbox_kdop &c)
{
    return {c.dimension, copy(c.directions, c.slab_count * c.dimension), copy(c.min, c.slab_count),
            copy(c.max, c.slab_count)};
}

inline groups own(const minbox_groups &c)
{
    return {copy(c.sizes, c.count), copy(c.group_of, c.point_count), c.gap};
}

inline strays own(const minbox_strays &c)
{
    return {copy(c.indices, c.count), c.gap};
}

inline floor_plane own(const minbox_floor &c)
{
    return {{c.normal[0], c.normal[1], c.normal[2]}, c.offset, c.noise, copy(c.indices, c.count)};
}

/* As solve(), for a result that comes back through a pointer. */
template <class C, class Function, class Input, class... Extra>
auto solve_and_own(Function function, const Input &points, const options &given, Extra... extra)
{
    const auto into_block = [function](const auto *view, Extra... arguments,
                                       const minbox_options *plain, block<C> *out,
                                       minbox_report *report) {
        return function(view, arguments..., plain, &out->pointer, report);
    };
    result<block<C>> raw;
    run(raw, into_block, points, given, extra...);
    result<decltype(own(*raw.pointer))> found = {own(*raw.pointer), raw.report, raw.status};
    if constexpr (std::is_same_v<C, minbox_hull>) {
        found.original.reset(std::exchange(raw.pointer, nullptr), minbox_free);
    }
    return found;
}

/* The C form of a shape, which points into it. You may have filled it in, so sizes are checked. */

inline void require_sizes(bool agree)
{
    if (!agree) {
        throw error(MINBOX_ERROR_ARGUMENT, "the sizes of a shape's arrays do not agree");
    }
}

inline minbox_box_nd c_form(const box_nd &shape)
{
    const std::size_t d = shape.center.size();
    require_sizes(d > 0 && shape.axes.size() == d * d && shape.extents.size() == d);
    return {d, shape.center.data(), shape.axes.data(), shape.extents.data()};
}

inline minbox_ball c_form(const ball &shape)
{
    require_sizes(!shape.center.empty());
    return {shape.center.size(), shape.center.data(), shape.radius, 0, nullptr};
}

inline minbox_ellipsoid c_form(const ellipsoid &shape)
{
    const std::size_t d = shape.center.size();
    require_sizes(d > 0 && shape.axes.size() == d * d && shape.radii.size() == d);
    return {d, shape.center.data(), shape.axes.data(), shape.radii.data()};
}

inline minbox_aabb c_form(const aabb &shape)
{
    require_sizes(shape.min.size() == shape.max.size());
    return {shape.min.size(), shape.min.data(), shape.max.data()};
}

inline minbox_kdop c_form(const kdop &shape)
{
    const std::size_t slabs = shape.min.size();
    require_sizes(shape.max.size() == slabs && shape.directions.size() == slabs * shape.dimension);
    return {shape.dimension, slabs, shape.directions.data(), shape.min.data(), shape.max.data()};
}

template <class C>
bool holds(bool (*test)(const C *, const double *), const C &shape, const coordinates &point)
{
    return test(&shape, point.exactly(shape.dimension));
}

template <class C> bool meet(bool (*test)(const C *, const C *), const C &a, const C &b)
{
    return test(&a, &b);
}

template <class Test, class C>
std::optional<std::array<double, 2>> cast_ray(Test test, const C &shape, const double *origin,
                                              const double *direction)
{
    std::array<double, 2> interval = {};
    return test(&shape, origin, direction, interval.data()) ? std::optional(interval)
                                                            : std::nullopt;
}

template <class Test, class C>
auto cast_ray(Test test, const C &shape, const coordinates &origin, const coordinates &direction)
{
    return cast_ray(test, shape, origin.exactly(shape.dimension),
                    direction.exactly(shape.dimension));
}

template <std::size_t Rows, std::size_t Columns, class C>
auto table(void (*write)(const C *, double (*)[Columns]), const C &shape)
{
    double written[Rows][Columns];
    write(&shape, written);
    std::array<std::array<double, Columns>, Rows> rows = {};
    for (std::size_t row = 0; row < Rows; ++row) {
        memcpy(rows[row].data(), written[row], sizeof written[row]);
    }
    return rows;
}

inline void require_index_for_each(const points_view &points, std::size_t index_count)
{
    if (index_count != points.size()) {
        throw error(MINBOX_ERROR_ARGUMENT, "each point needs an index");
    }
}

} // namespace detail

} // namespace minbox

#endif
