/* Deciding one cell of rotations: it lies outside, or chords prove the bound on it, or it must be
 * halved. */
#ifndef MB_CERTIFICATE_LEAF_H
#define MB_CERTIFICATE_LEAF_H

#include "boxes/certificate/mix.h"

/* A box of Rodrigues vectors, whose ends are in units of 2^-62 and so are exact. */
typedef struct mb_exact_cell {
    int64_t low[3], high[3];
} mb_exact_cell;

typedef enum mb_cell_fate {
    MB_HALVE_X,
    MB_HALVE_Y,
    MB_HALVE_Z,
    MB_CELL_IS_OUT,
    MB_CELL_IS_LEAF,
    MB_CELL_IS_UNPROVABLE
} mb_cell_fate;

typedef struct mb_prover {
    mb_support support;
    minbox_objective objective;
    double bound; /* positive, and in the support's units */
} mb_prover;

mb_exact_cell mb_root_cell(void);

/* For a leaf, it gives chords that are sure to pass the checker's test. */
mb_cell_fate mb_decide_cell(const mb_prover *prover, const mb_exact_cell *cell, mb_mix chords[3],
                            uint64_t *work);

#endif
