/* Weighted means of chords, and the linear program that finds the best ones for a cell. */
#ifndef MB_CERTIFICATE_MIX_H
#define MB_CERTIFICATE_MIX_H

#include "boxes/certificate/support.h"

/* The program has six rows, and two of them hold chords of the other axes. */
enum { MB_MOST_TERMS = 4 };

/* The shares are multiples of 2^-MB_SHARE_BITS, and their sum is exactly 1. */
enum { MB_SHARE_BITS = 52 };

typedef struct mb_mix {
    int count;
    double shares[MB_MOST_TERMS];
    mb_difference chords[MB_MOST_TERMS];
} mb_mix;

static inline mb_mix mb_single_chord(mb_difference chord)
{
    return (mb_mix){1, {1}, {chord}};
}

/* The box's value near the centre of a cell, to first order and as a share of its value there. A
 * chord d of axis i adds d . (axes[i] + the sum over k of t_k * slopes[i].axes[k]), where t runs
 * over [-1, 1]^3 as the rotation runs over the cell. */
typedef struct mb_linear_model {
    mb_frame axes;
    mb_frame slopes[3];
    double variations[3];      /* about the most that each t_k can add, with any chords */
    mb_difference contacts[3]; /* the widest chords at the centre */
} mb_linear_model;

/* The mixes whose least value in the cell is greatest, by the model. Gives up as soon as the
 * model itself falls by more than `room` somewhere in the cell. An inexact solution is safe. */
void mb_find_best_mixes(const mb_support *support, const mb_linear_model *model, double room,
                        mb_mix mixes[3], uint64_t *work);

/* A mix that runs along a direction. Its part stays positive across a large cell, where the widest
 * chord of a plate or a needle turns negative at once. */
mb_mix mb_mix_along(const mb_support *support, mb_vec3 direction);

#endif
