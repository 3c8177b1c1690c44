/* A file in memory, while its triangles and objects are matched to its points. */
#ifndef MB_READ_WHOLE_H
#define MB_READ_WHOLE_H

#include "io/read/reader.h"

#define MB_NO_POINT UINT32_MAX

/* The public part comes first, and views the rest. */
typedef struct mb_whole_file {
    minbox_file file;
    mb_list coordinates; /* of points */
    mb_list records;     /* of uint64_t; empty while each point's record is its index */
    mb_list labels;      /* of uint32_t */
    mb_list triangles;   /* of uint32_t[3] */
    mb_grain_sizes grains;
    mb_mapping mapping; /* if it has bytes, the points view them */
    mb_label_index names;
    struct mb_assembly *assembly;
} mb_whole_file;

static inline uint64_t mb_record_of(const mb_whole_file *all, size_t point)
{
    return all->records.count > 0 ? ((const uint64_t *)all->records.items)[point] : point;
}

static inline minbox_points mb_points_so_far(const mb_whole_file *all)
{
    minbox_points points = all->file.points;
    points.data = all->coordinates.items;
    points.count = all->coordinates.count;
    return points;
}

/* Appends a copy of a point under another label. Returns false if memory runs out. */
bool mb_repeat_point(mb_whole_file *all, uint32_t point, uint32_t label);

/* Turns the triangles' records into points. One that has lost a corner becomes all MB_NO_POINT. */
bool mb_point_triangles(mb_reader *reader, mb_whole_file *all);
void mb_drop_broken_triangles(mb_whole_file *all);

/* Replaces the fans of those polygons that a fan does not cover rightly. */
void mb_split_concave_faces(mb_whole_file *all, const mb_list *polygons);

/* Returns false if memory runs out. */
bool mb_label_objects(mb_whole_file *all, const mb_list *runs);

#endif
