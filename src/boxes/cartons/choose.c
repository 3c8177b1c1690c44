/* The least of several cartons or tubes that the points go into. */
#include "boxes/cartons/fitter.h"

#include <stdlib.h>

typedef struct candidate {
    size_t index;
    int infinite_sides;
    int exponent;    /* the product of the finite sides is `fraction` times 2 to this power, */
    double fraction; /* which cannot overflow or underflow */
    double room[3];  /* the sides less the clearance */
    mb_carton_fit result;
} candidate;

/* The sides are multiplied in order of length, so that the same carton listed two ways ties. */
static candidate make_candidate(const mb_stock *stock, size_t index)
{
    double sides[3];
    mb_stock_sides(stock, index, sides);
    candidate made = {.index = index, .fraction = 1};
    int order[3];
    mb_order_by_width(sides, order);
    for (int k = 0; k < 3; ++k) {
        made.room[k] = sides[k] - 2 * stock->clearance;
        if (isfinite(sides[order[k]])) {
            int exponent = 0;
            made.fraction = frexp(made.fraction * sides[order[k]], &exponent);
            made.exponent += exponent;
        } else {
            ++made.infinite_sides;
        }
    }
    return made;
}

static int by_volume(const void *left, const void *right)
{
    const candidate *a = left;
    const candidate *b = right;
    if (a->infinite_sides != b->infinite_sides) {
        return a->infinite_sides - b->infinite_sides;
    }
    if (a->exponent != b->exponent) {
        return a->exponent - b->exponent;
    }
    if (a->fraction != b->fraction) {
        return a->fraction < b->fraction ? -1 : 1;
    }
    return (a->index > b->index) - (a->index < b->index);
}

/* Leaves out the cartons that the clearance fills. Returns how many are left. */
static size_t list_candidates(const mb_stock *stock, candidate *candidates)
{
    size_t listed = 0;
    for (size_t index = 0; index < stock->count; ++index) {
        candidates[listed] = make_candidate(stock, index);
        listed += mb_is_carton(candidates[listed].room);
    }
    qsort(candidates, listed, sizeof *candidates, by_volume);
    return listed;
}

bool mb_is_stock(const mb_stock *stock)
{
    for (size_t i = 0; i < stock->count; ++i) {
        double sides[3];
        mb_stock_sides(stock, i, sides);
        if (!mb_is_carton(sides)) {
            return false;
        }
    }
    return stock->clearance >= 0 && isfinite(stock->clearance);
}

minbox_status mb_order_stock(const mb_job *job, const mb_stock *stock, size_t *order,
                             size_t *listed)
{
    candidate *candidates = mb_alloc(job, stock->count, sizeof *candidates);
    if (candidates == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    *listed = list_candidates(stock, candidates);
    for (size_t i = 0; i < *listed; ++i) {
        order[i] = candidates[i].index;
    }
    mb_release(job, candidates);
    return MINBOX_OK;
}

static candidate *least_scale(candidate *candidates, size_t count)
{
    candidate *least = candidates;
    for (candidate *next = candidates + 1; next < candidates + count; ++next) {
        least = next->result.fit.scale < least->result.fit.scale ? next : least;
    }
    return least;
}

/* Refines only the cartons whose bounds leave them a chance to come nearest. */
static minbox_status find_nearest(mb_fitter *fitter, candidate *candidates, size_t count,
                                  mb_carton_fit *result)
{
    candidate *nearest = least_scale(candidates, count);
    MB_TRY(mb_fit_refine(fitter, nearest->room, &nearest->result));
    for (candidate *next = candidates; next < candidates + count; ++next) {
        if (next->result.lower_bound < nearest->result.fit.scale) {
            MB_TRY(mb_fit_refine(fitter, next->room, &next->result));
            nearest = next->result.fit.scale < nearest->result.fit.scale ? next : nearest;
        }
    }
    *result = nearest->result;
    return MINBOX_OK;
}

static minbox_status choose(mb_fitter *fitter, candidate *candidates, size_t count, size_t *chosen,
                            mb_carton_fit *result)
{
    const bool takes_any_pose = (fitter->job->options.flags & MINBOX_ANY_POSE) != 0;
    bool is_undecided = false;
    *chosen = MINBOX_NO_CARTON;
    for (candidate *next = candidates; next < candidates + count; ++next) {
        MB_TRY(mb_fit_any(fitter, next->room, &next->result));
        if (next->result.fit.verdict == MINBOX_FIT_YES) {
            *chosen = next->index;
            *result = next->result;
            MB_TRY(takes_any_pose ? mb_fit_flat(fitter, next->room, result)
                                  : mb_fit_refine(fitter, next->room, result));
            break;
        }
        is_undecided = is_undecided || next->result.fit.verdict == MINBOX_FIT_UNDECIDED;
    }
    if (*chosen == MINBOX_NO_CARTON) {
        MB_TRY(find_nearest(fitter, candidates, count, result));
    }
    result->fit.verdict = is_undecided                  ? MINBOX_FIT_UNDECIDED
                          : *chosen == MINBOX_NO_CARTON ? MINBOX_FIT_NO
                                                        : MINBOX_FIT_YES;
    return MINBOX_OK;
}

minbox_status mb_choose_stock(mb_job *job, const minbox_points *points, const mb_stock *stock,
                              size_t *chosen, mb_carton_fit *result)
{
    candidate *candidates = mb_alloc(job, stock->count, sizeof *candidates);
    if (candidates == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    mb_fitter fitter = mb_make_fitter(job, points);
    const size_t listed = list_candidates(stock, candidates);
    minbox_status status = listed == 0       ? MINBOX_ERROR_ARGUMENT
                           : stock->is_round ? mb_start_tube_fitter(&fitter)
                                             : MINBOX_OK;
    if (status == MINBOX_OK) {
        status = choose(&fitter, candidates, listed, chosen, result);
    }
    mb_release(job, candidates);
    return status;
}
