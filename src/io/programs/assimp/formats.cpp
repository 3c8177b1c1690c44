#include "formats.h"

#include <algorithm>
#include <cmath>
#include <string_view>

bool is_listed(const std::string &word, const std::string &list)
{
    for (std::string_view rest = list; !rest.empty();) {
        const std::string_view entry = rest.substr(0, rest.find(' '));
        const size_t length = entry.size() - 1; /* after a star */
        if (entry == word || (entry[0] == '*' && word.size() >= length &&
                              word.compare(word.size() - length, length, entry.substr(1)) == 0)) {
            return true;
        }
        rest.remove_prefix(std::min(rest.size(), entry.size() + 1));
    }
    return false;
}

Matrix to_scene(const aiNode &node)
{
    Matrix product;
    unsigned depth = 0;
    for (const aiNode *at = &node; at->mParent; at = at->mParent) {
        check_depth(depth++);
        product = Matrix(at->mTransformation) * product;
    }
    return product;
}

bool is_same_pose(const Matrix &a, const Matrix &b)
{
    const double rounding = 1e-4; /* relative: six digits, through a chain of some ten joints */
    const double scale = std::hypot(a.a1, a.b1, a.c1);
    const double shift = std::hypot(a.a4, a.b4, a.c4);
    for (unsigned row = 0; row < 3; row++) {
        for (unsigned column = 0; column < 4; column++) {
            const double size = column < 3 ? scale : scale + shift;
            if (!(std::fabs(a[row][column] - b[row][column]) <= rounding * size)) {
                return false;
            }
        }
    }
    return true;
}
