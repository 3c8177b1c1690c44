/* A cell is a square on one of three faces of a cube, and stands for the directions through it. */
#ifndef MB_DIRECTIONS_CELL_H
#define MB_DIRECTIONS_CELL_H

#include "containers/directions/directions.h"

/* A cell hands this many chords down to its quarters, which add two samples' chords. */
enum { MB_KEPT_CHORDS = 5, MB_MOST_CHORDS = MB_KEPT_CHORDS + 2 };

typedef struct mb_chord_list {
    size_t count;
    mb_vec3 chords[MB_MOST_CHORDS];
} mb_chord_list;

typedef struct mb_direction_cell {
    int face; /* the coordinate that is 1 */
    double x, y, half;
    mb_vec3 lowest; /* the unit direction at which the bound is reached */
    mb_contacts contacts;
    mb_chord_list factors[MB_MOST_FACTORS];
} mb_direction_cell;

/* The point that lies so many half sides from the centre. */
static inline mb_vec3 mb_cell_point(const mb_direction_cell *cell, double right, double up)
{
    const double x = cell->x + right * cell->half;
    const double y = cell->y + up * cell->half;
    return cell->face == 0   ? (mb_vec3){1, x, y}
           : cell->face == 1 ? (mb_vec3){y, 1, x}
                             : (mb_vec3){x, y, 1};
}

/* The goal's value from its factors, each of which is first lowered by `allowance`. */
static inline double mb_direction_value(int factor_count, double first, double second,
                                        double allowance)
{
    const double squared = factor_count == 2 ? mb_max(second - allowance, 0) : 1;
    return mb_max(first - allowance, 0) * squared * squared;
}

/* Does the cell, and its opposite too, lie wholly behind one of the planes? */
bool mb_cell_is_outside(const mb_direction_cell *cell, const mb_vec3 *normals, size_t count);

/* Adds the chords of a sample, or their opposites if those suit the cell. */
void mb_cell_add_chords(mb_direction_cell *cell, int factor_count,
                        const mb_direction_sample *sample);

/* A quick bound, from one chord for each factor. It drops the chords that another beats throughout
 * the cell. */
double mb_cell_bound_quickly(mb_direction_cell *cell, int factor_count, double allowance);

/* The least value that the highest chords allow anywhere in the cell. It sets `lowest`, and keeps
 * the MB_KEPT_CHORDS chords that matter most. */
double mb_cell_bound(mb_direction_cell *cell, int factor_count, double allowance, uint64_t *work);

#endif
