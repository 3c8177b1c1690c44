/* Types that minbox.hpp cannot read. Each line must fail to compile, with the message above it. */
#include <minbox.hpp>

#include <Eigen/Core>
#include <deque>

struct shuffled { double x, z, y; };
struct mixed { double x, y; float z; };
struct with_accessors { double x() const; double y() const; double z() const; };

template <class T> const T &some();

void refused(const Eigen::MatrixXd &matrix)
{
    // minbox: a range of numbers does not say
    minbox::min_box(some<std::vector<double>>());
    // minbox: coordinates must be float
    minbox::min_box(some<std::vector<std::array<long, 3>>>());
    // minbox: points must be an Eigen
    minbox::min_box(some<std::deque<std::array<double, 3>>>());
    // minbox: points must be an Eigen
    minbox::min_box(matrix.data());
    // minbox: cannot read this type
    minbox::min_box(some<std::vector<std::vector<double>>>());
    // minbox: cannot read this type
    minbox::min_box(some<std::vector<double *>>());
    // minbox: cannot read this type
    minbox::min_box(some<std::vector<with_accessors>>());
    // minbox: cannot read this type
    minbox::min_box(some<std::vector<Eigen::VectorXd>>());
    // minbox: cannot read this type
    minbox::min_box(some<std::vector<Eigen::Map<Eigen::Vector3d>>>());
    // minbox: y must lie midway
    minbox::min_box(some<std::vector<shuffled>>());
    // minbox: x, y and z must be plain members
    minbox::min_box(some<std::vector<mixed>>());
    // minbox: coordinates must be float
    minbox::min_box(some<Eigen::MatrixXi>());
    // minbox: each point must be a row
    minbox::min_box(some<Eigen::Matrix3Xd>());
    // minbox: a vector is not a set of points
    minbox::min_box(some<Eigen::VectorXd>());
    // minbox: this matrix does not lie in memory
    minbox::min_box(2 * matrix);
    // minbox: this matrix does not lie in memory
    minbox::min_box((2 * matrix).transpose());
    // minbox: indices must be integers
    minbox::find_bodies(matrix, matrix);
}
