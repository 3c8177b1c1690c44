/* The paper's approx strategy merges nearly coplanar faces until the error reaches a threshold. We
 * come to that threshold from the other side, by splitting the faces of a rough polytope, so that
 * the cost follows the small result. Its vertices are the input's own. */
#include "boxes/graph_search/graph_search.h"

/* A face may lie 1 / fineness^2 of the width below the true hull. A circle then keeps about twice
 * `fineness` corners. */
static const double default_fineness = 16;

/* A face with more corners than this is extruded. */
static const uint32_t most_plain_corners = 16;

/* How far its apex stands out, as a share of the polytope's least extent. The box grows by about as
 * much, and the new faces differ by far more than rounding. */
static const double apex_height = 1e-4;

/* A polytope that stands in for the original, and the points that it is built from. They are scaled
 * as the original's are but not moved, which would round them and make coplanar points noisy. */
typedef struct stand_in {
    const minbox_points *input;
    const mb_polytope *original;
    mb_vec3 *points;
    size_t count, capacity;
    bool *is_kept; /* per vertex of the original */
    mb_polytope polytope;
} stand_in;

static minbox_status add_point(const mb_job *job, stand_in *model, mb_vec3 point)
{
    MB_TRY_GROW(job, model->points, model->capacity, model->count + 1);
    model->points[model->count++] = point;
    return MINBOX_OK;
}

static mb_vec3 input_point(const stand_in *model, size_t index)
{
    return mb_scale(mb_point(model->input, index), model->original->scale);
}

static minbox_status add_input_points(const mb_job *job, stand_in *model, const size_t *indices,
                                      size_t count)
{
    for (size_t i = 0; i < count; ++i) {
        MB_TRY(add_point(job, model, input_point(model, indices[i])));
    }
    return MINBOX_OK;
}

static minbox_status rebuild(const mb_job *job, stand_in *model)
{
    const minbox_points points = mb_vec3_points(model->points, model->count);
    mb_polytope_release(job, &model->polytope);
    return mb_polytope_build(job, &points, &model->polytope);
}

/* Adds the farthest vertex over each face, if it stands out by more than `error` of the width. */
static minbox_status split_faces(const mb_job *job, stand_in *model, double error)
{
    const mb_polytope *original = model->original;
    const mb_polytope *rough = &model->polytope;
    uint32_t top = 0;
    uint32_t bottom = 0;
    for (uint32_t face = 0; face < rough->face_count; ++face) {
        const mb_vec3 normal = rough->normals[face];
        top = mb_polytope_climb(original, normal, top);
        bottom = mb_polytope_climb(original, mb_negate(normal), bottom);
        const mb_vec3 summit = input_point(model, original->sources[top]);
        const mb_vec3 corner =
            model->points[rough->sources[rough->face_vertices[rough->face_starts[face]]]];
        const double width =
            mb_dot(mb_sub(original->vertices[top], original->vertices[bottom]), normal);
        if (!model->is_kept[top] && mb_dot(mb_sub(summit, corner), normal) > error * width) {
            model->is_kept[top] = true;
            MB_TRY(add_point(job, model, summit));
        }
    }
    return MINBOX_OK;
}

static minbox_status approximate(const mb_job *job, stand_in *model)
{
    const mb_span *span = &model->original->span;
    const size_t grid_size = job->options.grid_size;
    const double fineness = grid_size != 0 ? (double)grid_size : default_fineness;
    model->is_kept = mb_alloc_zeroed(job, model->original->vertex_count, sizeof *model->is_kept);
    if (model->is_kept == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    MB_TRY(add_input_points(job, model, span->extreme_points,
                            sizeof span->extreme_points / sizeof span->extreme_points[0]));
    for (size_t built = 0; built < model->count;) {
        built = model->count;
        MB_TRY(rebuild(job, model));
        MB_TRY(split_faces(job, model, 1 / (fineness * fineness)));
    }
    return MINBOX_OK;
}

/* Adds an apex over each face that has many corners. One unit of `base` is `unit` of the model. */
static minbox_status extrude(const mb_job *job, stand_in *model, const mb_polytope *base,
                             double unit)
{
    const double *extents = base->span.extents;
    const double height = apex_height * (mb_min(extents[1], extents[2]) * base->scale);
    for (uint32_t face = 0; face < base->face_count; ++face) {
        const uint32_t corners = base->face_starts[face + 1] - base->face_starts[face];
        if (corners <= most_plain_corners) {
            continue;
        }
        mb_vec3 apex = mb_scale(base->normals[face], height);
        for (uint32_t k = base->face_starts[face]; k < base->face_starts[face + 1]; ++k) {
            apex = mb_add_scaled(apex, base->vertices[base->face_vertices[k]], 1.0 / corners);
        }
        MB_TRY(add_point(job, model,
                         mb_scale(mb_add_scaled(apex, base->span.center, base->scale), unit)));
    }
    return rebuild(job, model);
}

static minbox_status build_stand_in(const mb_job *job, stand_in *model)
{
    const mb_polytope *original = model->original;
    if ((job->options.flags & MINBOX_APPROXIMATE_HULL) == 0) {
        MB_TRY(add_input_points(job, model, original->sources, original->vertex_count));
        return extrude(job, model, original, 1);
    }
    MB_TRY(approximate(job, model));
    return (job->options.flags & MINBOX_EXTRUDE) != 0
               ? extrude(job, model, &model->polytope, 1 / model->polytope.scale)
               : MINBOX_OK;
}

minbox_status mb_apply_strategies(const mb_job *job, const minbox_points *points,
                                  mb_polytope *polytope)
{
    stand_in model = {.input = points, .original = polytope};
    const minbox_status status = build_stand_in(job, &model);
    /* Some of the points of a barely solid polytope can count as flat, which shows no box. */
    if (status == MINBOX_OK && model.polytope.span.rank == 3) {
        const mb_polytope original = *polytope;
        *polytope = model.polytope;
        model.polytope = original;
    }
    mb_polytope_release(job, &model.polytope);
    mb_release(job, model.is_kept);
    mb_release(job, model.points);
    return status;
}
