/* Part of minbox.hpp: how your types become arguments, or are refused.
 * SPDX-License-Identifier: MIT */
#ifndef MINBOX_ARGUMENTS_HPP
#define MINBOX_ARGUMENTS_HPP

#include "../minbox.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace minbox
{

class error : public std::runtime_error
{
  public:
    explicit error(minbox_status code, const std::string &detail = {})
        : std::runtime_error(std::string("minbox: ") + minbox_status_text(code) +
                             (detail.empty() ? "" : ": " + detail)),
          status_(code)
    {
    }

    minbox_status status() const noexcept
    {
        return status_;
    }

  private:
    minbox_status status_;
};

/* ---- Finding a type's layout ----------------------------------------------------------------- */

namespace detail
{

template <class Void, template <class> class Expression, class T> struct detect : std::false_type {
};
template <template <class> class Expression, class T>
struct detect<std::void_t<Expression<T>>, Expression, T> : std::true_type {
};

/* Does the expression compile for T? This is how we know Eigen and GLM without including them. */
template <template <class> class Expression, class T>
inline constexpr bool has = detect<void, Expression, T>::value;

template <class T> using bare = std::remove_cv_t<std::remove_reference_t<T>>;
template <class T> const T &instance();

template <class T> using matrix_shape = decltype(instance<T>().rows() + instance<T>().cols());
template <class T>
using matrix_memory =
    decltype(instance<T>().data()[instance<T>().rowStride() + instance<T>().colStride()]);
template <class T>
using fixed_shape = decltype(int(T::RowsAtCompileTime), int(T::ColsAtCompileTime));
template <class T>
using element = bare<decltype(std::data(instance<T>())[std::size(instance<T>())])>;
template <class T> using subscript = decltype(double(instance<T>()[std::size(instance<T>())]));
template <class T> using member_x = decltype(double(instance<T>().x), double(instance<T>().y));
template <class T> using member_z = decltype(instance<T>().z);
template <class T> using function_z = decltype(instance<T>().z());
template <class T> using glm_vector = decltype(T::length() + instance<T>()[0] + instance<T>().x);
template <class T> using tuple_like = decltype(std::tuple_size<T>::value, instance<T>().data());
template <class T>
using eigen_vector = std::enable_if_t<std::is_base_of_v<typename T::PlainObject, T> &&
                                      T::IsVectorAtCompileTime != 0 && (T::SizeAtCompileTime > 0)>;

template <class T> inline constexpr bool never = false;

template <class Scalar> constexpr minbox_scalar scalar_of()
{
    static_assert(std::is_same_v<Scalar, double> || std::is_same_v<Scalar, float>,
                  "minbox: coordinates must be float or double");
    return std::is_same_v<Scalar, float> ? MINBOX_F32 : MINBOX_F64;
}

template <class Scalar>
minbox_points view_of(const Scalar *first, std::size_t count, std::size_t dimension,
                      std::size_t point_stride, std::size_t coordinate_stride = sizeof(Scalar))
{
    if (dimension > MINBOX_MAX_DIMENSION) {
        throw error(MINBOX_ERROR_TOO_LARGE, "a point has " + std::to_string(dimension) +
                                                " coordinates; each point must be a row");
    }
    return {sizeof(minbox_points),
            first,
            count,
            point_stride,
            coordinate_stride,
            static_cast<std::uint32_t>(dimension),
            scalar_of<Scalar>()};
}

template <class Matrix> minbox_points view_of_matrix(const Matrix &matrix)
{
    if constexpr (has<fixed_shape, Matrix>) {
        constexpr int rows = Matrix::RowsAtCompileTime; /* negative if it is not fixed */
        constexpr int columns = Matrix::ColsAtCompileTime;
        static_assert(columns != 1, "minbox: a vector is not a set of points; use a matrix with a "
                                    "row for each point, or points_view(data, count, dimension)");
        static_assert(rows < 2 || rows > 4 || (columns > 0 && columns <= 4),
                      "minbox: each point must be a row; pass matrix.transpose()");
    }
    /* The C view takes a stride of 0 to mean packed. */
    const auto down = matrix.rows() > 1 ? matrix.rowStride() : 1;
    const auto across = matrix.cols() > 1 ? matrix.colStride() : 1;
    if (matrix.rows() > 0 && (down == 0 || across == 0)) {
        throw error(MINBOX_ERROR_ARGUMENT, "a matrix's strides must not be 0");
    }
    const auto *first = matrix.data();
    return view_of(first, static_cast<std::size_t>(matrix.rows()),
                   static_cast<std::size_t>(matrix.cols()),
                   static_cast<std::size_t>(down) * sizeof *first,
                   static_cast<std::size_t>(across) * sizeof *first);
}

/* Members x, y and perhaps z, of one type. A reference would point out of the struct. */
template <class Point> constexpr bool has_plain_members()
{
    using Scalar = decltype(Point::x);
    bool are_alike = std::is_same_v<Scalar, decltype(Point::y)> && !has<function_z, Point>;
    if constexpr (has<member_z, Point>) {
        are_alike = are_alike && std::is_same_v<Scalar, decltype(Point::z)>;
    }
    return are_alike && !std::is_reference_v<Scalar>;
}

template <class Point> minbox_points view_of_structs(const Point *points, std::size_t count)
{
    static_assert(has_plain_members<Point>(),
                  "minbox: x, y and z must be plain members of one type");
    constexpr std::size_t dimension = has<member_z, Point> ? 3 : 2;
    minbox_points view =
        view_of<bare<decltype(Point::x)>>(nullptr, count, dimension, sizeof(Point));
    if (count == 0) {
        return view;
    }
    /* By pointer, as GCC binds a reference to a copy of a packed struct's member. */
    const auto distance = [](const void *from, const void *to) {
        return static_cast<const char *>(to) - static_cast<const char *>(from);
    };
    const std::ptrdiff_t stride = distance(&points->x, &points->y);
    bool is_even = stride != 0;
    if constexpr (dimension == 3) {
        if constexpr (std::is_standard_layout_v<Point> && has_plain_members<Point>()) {
            static_assert(offsetof(Point, x) + offsetof(Point, z) == 2 * offsetof(Point, y),
                          "minbox: y must lie midway between x and z in memory");
        }
        is_even = is_even && distance(&points->y, &points->z) == stride;
    }
    if (!is_even) {
        throw error(MINBOX_ERROR_ARGUMENT, "y must lie midway between x and z in memory");
    }
    view.data = &points->x;
    view.coordinate_stride = static_cast<std::size_t>(stride);
    return view;
}

template <class Point> minbox_points view_of_range(const Point *points, std::size_t count)
{
    constexpr std::size_t stride = sizeof(Point);
    if constexpr (std::is_array_v<Point>) {
        return view_of(count > 0 ? &points[0][0] : nullptr, count, std::extent_v<Point>, stride);
    } else if constexpr (has<tuple_like, Point>) {
        return view_of(count > 0 ? points->data() : nullptr, count, std::tuple_size_v<Point>,
                       stride);
    } else if constexpr (has<eigen_vector, Point>) {
        return view_of(count > 0 ? points->data() : nullptr, count,
                       std::size_t(Point::SizeAtCompileTime), stride);
    } else if constexpr (has<glm_vector, Point>) {
        return view_of(count > 0 ? &points->x : nullptr, count, std::size_t(Point::length()),
                       stride);
    } else if constexpr (has<member_x, Point>) {
        return view_of_structs(points, count);
    } else if constexpr (std::is_arithmetic_v<Point>) {
        static_assert(never<Point>, "minbox: a range of numbers does not say how many make a "
                                    "point; use points_view(data, count, dimension)");
        return {};
    } else {
        static_assert(never<Point>,
                      "minbox: cannot read this type of point; it must be an array, an Eigen or "
                      "GLM vector of fixed size, or a struct with members x, y and z");
        return {};
    }
}

template <class Points> minbox_points view_of_any(const Points &points)
{
    if constexpr (std::is_convertible_v<const Points &, minbox_points>) {
        return points;
    } else if constexpr (has<matrix_memory, Points>) {
        return view_of_matrix(points);
    } else if constexpr (has<matrix_shape, Points>) {
        static_assert(never<Points>, "minbox: this matrix does not lie in memory with strides; for "
                                     "an Eigen expression, call eval() first");
        return {};
    } else if constexpr (has<element, Points>) {
        return view_of_range(std::data(points), std::size(points));
    } else {
        static_assert(never<Points>, "minbox: points must be an Eigen matrix or a contiguous "
                                     "range, such as std::vector");
        return {};
    }
}

/* Could the type hold points in columns? Not if it fixes a row's length but not their number. */
template <class Points> constexpr bool may_be_transposed()
{
    if constexpr (has<matrix_memory, Points> && has<fixed_shape, Points>) {
        return Points::ColsAtCompileTime < 0 || Points::RowsAtCompileTime > 0;
    } else if constexpr (has<element, Points> &&
                         (std::is_array_v<Points> || has<tuple_like, Points>)) {
        return std::is_array_v<element<Points>> || has<tuple_like, element<Points>>;
    } else {
        return has<matrix_memory, Points>;
    }
}

/* Two or three long rows are nearly always points in columns. */
template <class Points> bool looks_transposed(const minbox_points &view)
{
    return may_be_transposed<Points>() && (view.count == 2 || view.count == 3) &&
           view.dimension > 3;
}

} // namespace detail

/* ---- Arguments: you pass your own types, which convert to these ------------------------------ */

/* Your points, read in place. Like std::span, it must not outlive them. It takes:
 * - an Eigen matrix, map or block with a row for each point, in either storage order;
 * - a contiguous range of arrays, Eigen or GLM vectors, or structs with x, y and perhaps z;
 * - a minbox_points, or anything that converts to one. */
class points_view
{
  public:
    template <class Points>
    points_view(const Points &points)
        : view_(detail::view_of_any(points)),
          looks_transposed_(detail::looks_transposed<Points>(view_))
    {
    }

    /* Packed coordinates. `count` is the number of points. */
    template <class Scalar>
    points_view(const Scalar *data, std::size_t count, std::size_t dimension)
        : view_(detail::view_of(data, count, dimension, dimension * sizeof(Scalar)))
    {
    }

    /* The first coordinates alone: x, y and z of vectors of four, or x and y of points in space. */
    points_view leading(std::size_t dimension) const
    {
        if (dimension > view_.dimension) {
            throw error(MINBOX_ERROR_DIMENSION);
        }
        minbox_points fewer = view_;
        fewer.point_stride = point_stride();
        fewer.dimension = static_cast<std::uint32_t>(dimension);
        return fewer;
    }

    double coordinate(std::size_t index, std::size_t k) const
    {
        const std::size_t stride = view_.coordinate_stride;
        const std::size_t offset =
            index * point_stride() + k * (stride != 0 ? stride : scalar_size());
        const char *bytes = /* a stride may be negative */
            static_cast<const char *>(view_.data) + static_cast<std::ptrdiff_t>(offset);
        float narrow = 0;
        double wide = 0;
        memcpy(view_.scalar == MINBOX_F32 ? static_cast<void *>(&narrow) : &wide, bytes,
               scalar_size());
        return view_.scalar == MINBOX_F32 ? static_cast<double>(narrow) : wide;
    }

    std::size_t size() const noexcept
    {
        return view_.count;
    }

    std::size_t dimension() const noexcept
    {
        return view_.dimension;
    }

    /* Calls refuse such a matrix. leading() confirms that its rows are the points. */
    bool looks_transposed() const noexcept
    {
        return looks_transposed_;
    }

    /* For the C calls. */
    const minbox_points *get() const noexcept
    {
        return &view_;
    }

  private:
    std::size_t scalar_size() const noexcept
    {
        return view_.scalar == MINBOX_F32 ? sizeof(float) : sizeof(double);
    }

    std::size_t point_stride() const noexcept
    {
        return view_.point_stride != 0 ? view_.point_stride : view_.dimension * scalar_size();
    }

    minbox_points view_;
    bool looks_transposed_ = false;
};

/* One point or vector, copied to doubles: {x, y, z}, a point of any type above, a std::vector or an
 * Eigen row. */
class coordinates
{
  public:
    coordinates(std::initializer_list<double> values)
    {
        assign(values.begin(), values.size());
    }

    template <class Point> coordinates(const Point &point)
    {
        if constexpr (detail::has<detail::glm_vector, Point>) {
            assign(&point.x, std::size_t(Point::length()));
        } else if constexpr (detail::has<detail::member_x, Point>) {
            static_assert(!detail::has<detail::function_z, Point>, "minbox: z must be a member");
            few_ = {double(point.x), double(point.y)};
            size_ = 2;
            if constexpr (detail::has<detail::member_z, Point>) {
                few_[size_++] = double(point.z);
            }
        } else if constexpr (detail::has<detail::subscript, Point>) {
            assign(point, std::size(point));
        } else {
            static_assert(detail::never<Point>, "minbox: cannot read this type of point");
        }
    }

    /* Throws unless there are so many. */
    const double *exactly(std::size_t dimension) const
    {
        if (size_ != dimension) {
            throw error(MINBOX_ERROR_DIMENSION, "expected " + std::to_string(dimension) +
                                                    " coordinates, not " + std::to_string(size_));
        }
        return many_.empty() ? few_.data() : many_.data();
    }

    /* As in the C calls, a point of the plane lies in z = 0. */
    const double *in_space() const
    {
        return size_ == 2 ? few_.data() : exactly(3);
    }

  private:
    template <class Values, class Index> void assign(const Values &values, Index count)
    {
        size_ = static_cast<std::size_t>(count);
        many_.resize(size_ > few_.size() ? size_ : 0);
        double *out = many_.empty() ? few_.data() : many_.data();
        for (Index k = 0; k < count; ++k) {
            out[k] = static_cast<double>(values[k]);
        }
    }

    std::array<double, 4> few_ = {};
    std::vector<double> many_;
    std::size_t size_ = 0;
};

/* For triangles: the points come three to a triangle, as in an STL file. */
inline constexpr struct soup_t {
} soup;

/* A mesh's triangles, copied: a matrix of integers with three columns, a range of triples, a flat
 * range of indices, minbox::soup, or {} for none. */
class triangles
{
  public:
    triangles() = default;

    triangles(soup_t /*tag*/) : is_soup_(true)
    {
    }

    template <class Faces> triangles(const Faces &faces)
    {
        if constexpr (detail::has<detail::matrix_shape, Faces>) {
            for (decltype(faces.rows()) row = 0; row < faces.rows(); ++row) {
                require_threes(faces.cols() == 3);
                add(faces(row, 0), faces(row, 1), faces(row, 2));
            }
        } else {
            for (const auto &face : faces) {
                add_face(face);
            }
            require_threes(indices_.size() % 3 == 0);
        }
    }

    const std::uint32_t *data() const noexcept
    {
        return indices_.empty() ? nullptr : indices_.data();
    }

    std::size_t count(const points_view &points) const
    {
        require_threes(!is_soup_ || points.size() % 3 == 0);
        return (is_soup_ ? points.size() : indices_.size()) / 3;
    }

  private:
    static void require_threes(bool holds)
    {
        if (!holds) {
            throw error(MINBOX_ERROR_ARGUMENT, "each triangle needs three vertices");
        }
    }

    template <class Face> void add_face(const Face &face)
    {
        if constexpr (std::is_arithmetic_v<Face>) {
            add(face);
        } else if constexpr (detail::has<detail::glm_vector, Face>) {
            require_threes(Face::length() == 3);
            add(face[0], face[1], face[2]);
        } else {
            require_threes(std::size(face) == 3);
            add(face[0], face[1], face[2]);
        }
    }

    template <class... Index> void add(Index... index)
    {
        static_assert((std::is_integral_v<Index> && ...), "minbox: indices must be integers");
        if (((static_cast<std::uint64_t>(index) > UINT32_MAX) || ...)) {
            throw error(MINBOX_ERROR_ARGUMENT, "a triangle's index is out of range");
        }
        (indices_.push_back(static_cast<std::uint32_t>(index)), ...);
    }

    std::vector<std::uint32_t> indices_;
    bool is_soup_ = false;
};

} // namespace minbox

#endif
