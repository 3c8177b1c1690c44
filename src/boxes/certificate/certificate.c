/* The search for a certificate: a client of `search` that halves cells until each is a leaf. */
#include "boxes/certificate/certificate.h"

#include "base/core/assert.h"
#include "base/search/search.h"
#include "boxes/certificate/tree.h"

/* A tree of this many cells makes about 400 MB of text. */
static const size_t most_cells = (size_t)1 << 23U;

typedef struct open_cell {
    mb_exact_cell cell;
    size_t node; /* in the tree */
} open_cell;

typedef struct decision {
    mb_cell_fate fate;
    mb_mix chords[3];
} decision;

typedef struct proof_search {
    const mb_job *job;
    mb_prover prover;
    mb_proof_tree *tree;
} proof_search;

static void split(const void *context, mb_step *step)
{
    const proof_search *state = context;
    const open_cell *parent = step->node;
    decision *found = step->finding;
    found->fate = mb_decide_cell(&state->prover, &parent->cell, found->chords, &step->work);
    if (found->fate <= MB_HALVE_Z) {
        const int side = (int)found->fate;
        open_cell *lower = step->children[0];
        open_cell *upper = step->children[1];
        *lower = *upper = *parent;
        lower->cell.high[side] = upper->cell.low[side] =
            (parent->cell.low[side] + parent->cell.high[side]) / 2;
        /* Every cell must become a leaf, so their order does not matter. */
        step->child_bounds[0] = step->child_bounds[1] = 0;
        step->child_count = 2;
    }
}

static minbox_status record(void *context, mb_step *step)
{
    const proof_search *state = context;
    const decision *found = step->finding;
    const size_t node = ((const open_cell *)step->node)->node;
    mb_proof_tree *tree = state->tree;
    if (found->fate == MB_CELL_IS_UNPROVABLE || tree->node_count > most_cells) {
        return MINBOX_ERROR_UNPROVEN;
    }
    if (found->fate == MB_CELL_IS_LEAF) {
        return mb_proof_set_leaf(state->job, tree, node, found->chords);
    }
    tree->nodes[node] =
        (mb_proof_node){(uint32_t)tree->node_count, (uint8_t)found->fate, {0, 0, 0}};
    for (size_t k = 0; k < step->child_count; ++k) {
        ((open_cell *)step->children[k])->node = tree->node_count + k;
    }
    return mb_proof_add_nodes(state->job, tree, step->child_count);
}

static minbox_status search_tree(mb_job *job, const mb_claim *claim, mb_proof_tree *tree)
{
    static const mb_search_client client = {.node_size = sizeof(open_cell),
                                            .finding_size = sizeof(decision),
                                            .most_children = 2,
                                            .split = split,
                                            .merge = record};
    const minbox_objective asked = job->options.objective;
    proof_search state = {.job = job, .tree = tree};
    mb_prover *prover = &state.prover;
    prover->objective = asked == MINBOX_OBJECTIVE_DEFAULT ? MINBOX_OBJECTIVE_VOLUME : asked;
    minbox_status status = mb_support_build(job, claim, tree->quaternion, &prover->support);
    if (status == MINBOX_OK && job->stopped == MINBOX_OK) {
        /* Raising a tiny bound keeps underflow out of the test, and only proves more. */
        prover->bound =
            mb_max(ldexp(claim->bound, mb_box_degree(asked) * ilogb(prover->support.scale)),
                   DBL_MIN / MB_EPSILON);
        mb_search search = {.job = job,
                            .client = &client,
                            .context = &state,
                            .incumbent = {.value = prover->bound, .cutoff = prover->bound}};
        const open_cell root = {mb_root_cell(), 0};
        double bound = 0;
        bool is_complete = false;
        status = mb_search_run(&search, &root, 1, &bound, &is_complete);
        MB_ASSERT(status != MINBOX_OK || is_complete || job->stopped == MINBOX_CANCELLED);
    }
    mb_support_release(job, &prover->support);
    return status;
}

static minbox_status prove(mb_job *job, mb_claim *claim, mb_proof_tree *tree)
{
    MB_TRY(mb_proof_add_nodes(job, tree, 1));
    if (claim->bound > 0 && job->stopped != MINBOX_CANCELLED) {
        mb_job unlimited = *job;
        unlimited.options.work_limit = MINBOX_NO_WORK_LIMIT;
        unlimited.stopped = MINBOX_OK;
        MB_TRY(search_tree(&unlimited, claim, tree));
        job->work = unlimited.work;
        if (unlimited.stopped == MINBOX_OK) {
            return MINBOX_OK;
        }
        job->stopped = unlimited.stopped;
    }
    /* Chords from a point to itself prove a bound of 0 on the root cell. */
    const mb_mix none = mb_single_chord((mb_difference){{0, 0, 0}, 0, 0});
    claim->bound = 0;
    return mb_proof_set_leaf(job, tree, 0, (mb_mix[]){none, none, none});
}

minbox_status mb_certify(mb_job *job, mb_claim *claim, minbox_certificate **certificate)
{
    mb_proof_tree tree = {0};
    for (int k = 0; k < 4; ++k) {
        const double whole = trunc(ldexp(claim->quaternion[(k + 3) % 4], MB_QUATERNION_BITS));
        tree.quaternion[k] = ldexp(whole, -MB_QUATERNION_BITS);
    }
    minbox_status status = prove(job, claim, &tree);
    if (status == MINBOX_OK) {
        status = mb_proof_write(job, &tree, claim, certificate);
    }
    mb_release(job, tree.nodes);
    mb_release(job, tree.terms);
    return status;
}
