/* Assimp passes over what it does not know, and misreads some of what it does, without a word. So
 * each format has a function that goes through the file first. It keeps what Assimp is known to
 * read right, removes what has no bearing on the geometry, and refuses everything else by name. */
#ifndef MB_PROGRAMS_ASSIMP_FORMATS_H
#define MB_PROGRAMS_ASSIMP_FORMATS_H

#include <assimp/scene.h>

#include <functional>
#include <string>

#include "io/programs/common/program.h"

using Matrix = aiMatrix4x4t<double>;

/* The largest error that passes for rounding, as a share of the model's length. */
constexpr double negligible = 2e-5;

struct Prepared {
    std::string file;           /* what Assimp is to read; empty if there is no geometry */
    double metres_per_unit = 0; /* 0 if the format has no unit */
    double lost_shift = 0;      /* the longest translation that Assimp will ignore */
    std::function<void(aiScene &)> finish = [](aiScene &) {}; /* checks or corrects the result */
};

Prepared prepare_3ds(const std::string &file);
Prepared prepare_amf(const std::string &file);
Prepared prepare_collada(const std::string &file);
Prepared prepare_fbx(const std::string &file);
Prepared prepare_x3d(const std::string &file);

/* `what` completes "... is not read". */
[[noreturn]] inline void refuse_feature(const std::string &what)
{
    mb::refuse(what + " is not read; export the model as glTF, 3MF or STL");
}

/* This also ends a walk through nodes that refer to each other in a circle. */
inline void check_depth(unsigned depth)
{
    if (depth > 1024) {
        mb::fail("nodes contain themselves, or nest deeper than the limit of 1024");
    }
}

/* The list holds words that spaces separate. "*Light" stands for any word that ends in "Light". */
bool is_listed(const std::string &word, const std::string &list);

/* The root's own transform is left out: it holds only Assimp's change of the axes and the unit. */
Matrix to_scene(const aiNode &node);

/* Whether two placements of a joint or a skin differ only by the rounding of exported numbers. */
bool is_same_pose(const Matrix &a, const Matrix &b);

#endif
