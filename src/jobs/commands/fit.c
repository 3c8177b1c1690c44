#include "commands.h"

/* A part is planar if it is this thin, relative to its length. That covers the rounding of a tilted
 * outline to floats, also some way from the origin. */
static const double planar_thickness = 1e-5;

/* It starts with its box, as each result of align does. */
typedef struct choice {
    minbox_fit fit;
    size_t carton; /* or MINBOX_NO_CARTON */
    double contact_area;
} choice;

/* A part lies flat on a sheet, so the normal of its plane is up. A solid is refused, since its user
 * has probably forgotten a side. */
static minbox_status find_normal(mb_result *result, double up[3])
{
    minbox_box box = {.axes[2] = {0, 0, 1}};
    const minbox_options options = mb_plain_options(result->task->request);
    const minbox_status status = mb_have_one_height(&result->part.points)
                                     ? MINBOX_OK
                                     : minbox_min_box(&result->part.points, &options, &box, NULL);
    if (status >= 0 && box.extents[2] > planar_thickness * box.extents[0]) {
        result->refusal = "two sides are for a planar part, and this one is solid; give a third "
                          "side, or --up z to fit its footprint";
        return MINBOX_ERROR_DIMENSION;
    }
    memcpy(up, box.axes[2], sizeof box.axes[2]);
    return status;
}

static minbox_status find_rest(mb_result *result, double up[3])
{
    const mb_part *part = &result->part;
    const minbox_options options = mb_plain_options(result->task->request);
    minbox_rest rest = {.contact_area = 0};
    const minbox_status status = minbox_find_rest(&part->points, part->triangles,
                                                  part->triangle_count, &options, &rest, NULL);
    memcpy(up, rest.box.axes[2], sizeof rest.box.axes[2]);
    ((choice *)result->shape)->contact_area = rest.contact_area;
    return status;
}

/* A mesh of curved faces must leave room for them. */
static minbox_status choose_stock(mb_result *result, const minbox_options *options)
{
    const mb_task *task = result->task;
    const minbox_cartons *cartons = &task->request->cartons;
    choice *chosen = result->shape;
    if (result->exact != NULL) {
        return (cartons->is_round ? minbox_shape_fit_tube : minbox_shape_fit)(
            result->exact, cartons->is_round ? *task->tubes : *task->sides, cartons->count,
            task->clearance, options, &chosen->carton, &chosen->fit, &result->report);
    }
    return (cartons->is_round ? minbox_choose_tube : minbox_choose_carton)(
        &result->part.points, cartons->is_round ? *task->tubes : *task->sides, cartons->count,
        task->clearance + result->deviation, options, &chosen->carton, &chosen->fit,
        &result->report);
}

minbox_status mb_solve_fit(mb_result *result, const minbox_options *options)
{
    const mb_task *task = result->task;
    choice *chosen = result->shape;
    minbox_options lying = *options;
    minbox_status status = MINBOX_OK;
    if (mb_asks_for(result, MB_WITH(REST))) {
        status = find_rest(result, lying.up);
    } else if (mb_has_sheets(task->request) && !mb_asks_for(result, MB_UPRIGHT_OPTIONS)) {
        status = find_normal(result, lying.up);
    }
    status = status >= 0 ? choose_stock(result, &lying) : status;
    if (status >= 0 && chosen->fit.verdict != MINBOX_FIT_YES) {
        result->verdict = chosen->fit.verdict == MINBOX_FIT_NO ? MB_EXIT_NO : MB_EXIT_UNDECIDED;
    }
    return status;
}

void mb_describe_fit(const mb_result *result, mb_printer *printer)
{
    const choice *chosen = result->shape;
    const minbox_fit *fit = &chosen->fit;
    const char *const *names = result->task->request->cartons.names;
    mb_print_value(printer, "fits", MB_FLAG,
                   fit->verdict == MINBOX_FIT_UNDECIDED ? (double)NAN
                                                        : fit->verdict == MINBOX_FIT_YES);
    if (names != NULL || printer->audience == MB_FOR_BINDINGS) {
        const bool is_named = names != NULL && chosen->carton != MINBOX_NO_CARTON;
        mb_print_text(printer, "carton", is_named ? names[chosen->carton] : NULL);
    }
    mb_print_number(printer, "scale", fit->scale);
    mb_print_lower_bound(printer, result);
    mb_print_vector(printer, "extents", MB_SIDES, fit->box.extents, 3);
    mb_print_box_pose(printer, result, &fit->box);
    if (mb_asks_for(result, MB_WITH(REST))) {
        mb_print_number(printer, "contact_area", chosen->contact_area);
    }
}

/* The carton of the table that this pose needs the least scale on. */
static size_t nearest_carton(const mb_task *task, const minbox_box *box)
{
    size_t nearest = 0;
    double least = INFINITY;
    for (size_t i = 0; i < task->request->cartons.count; ++i) {
        double scale = 0;
        for (int k = 0; k < 3; ++k) {
            const double room = task->sides[i][k] - 2 * task->clearance;
            scale = room > 0 ? fmax(scale, box->extents[k] / room) : (double)INFINITY;
        }
        nearest = scale < least ? i : nearest;
        least = fmin(least, scale);
    }
    return nearest;
}

/* A warning turns every container red, so where some parts fit, the caption tells of the others. */
static void warn(const mb_result *result, mb_drawing *drawing)
{
    drawing->misfits += result->verdict != MB_EXIT_SUCCESS;
    drawing->undecided += result->verdict == MB_EXIT_UNDECIDED;
    const char *verb = drawing->undecided > 0 ? "may" : drawing->misfits > 1 ? "do" : "does";
    const size_t used = strlen(drawing->caption);
    drawing->warning[0] = '\0';
    if (drawing->misfits == drawing->count) {
        snprintf(drawing->warning, sizeof drawing->warning, "%s not fit", verb);
    } else if (drawing->misfits > 0) {
        snprintf(drawing->caption + used, sizeof drawing->caption - used, ", %zu of %zu %s not fit",
                 drawing->misfits, drawing->count, verb);
    }
}

static void add_stock(mb_drawing *drawing, const minbox_box *box, bool is_round, const char *label)
{
    minbox_cylinder tube = {.radius = box->extents[0] / 2, .height = box->extents[2]};
    memcpy(tube.center, box->center, sizeof tube.center);
    memcpy(tube.axis, box->axes[2], sizeof tube.axis);
    if (is_round) {
        minbox_figure_add_cylinder(drawing->figure, &tube, label);
    } else {
        minbox_figure_add_box(drawing->figure, box, label);
    }
}

static void draw(const mb_result *result, mb_drawing *drawing)
{
    const mb_task *task = result->task;
    const minbox_cartons *cartons = &task->request->cartons;
    const choice *chosen = result->shape;
    const minbox_box *box = &chosen->fit.box;
    const size_t index =
        chosen->carton != MINBOX_NO_CARTON ? chosen->carton : nearest_carton(task, box);
    const bool is_named = cartons->names != NULL && !mb_has_labels(task);
    char name[64];
    snprintf(name, sizeof name, "%s%s%s",
             cartons->is_round              ? "stock"
             : mb_has_sheets(task->request) ? "sheet"
                                            : "carton",
             is_named ? " " : "", is_named ? cartons->names[index] : "");
    /* Stock of any length is cut to the part. A sheet has no thickness of its own. */
    minbox_box carton = minbox_box_padded(box, task->clearance);
    for (size_t k = 0; k < 3; ++k) {
        const double side =
            k == 2 && mb_has_sheets(task->request) ? box->extents[k] : task->sides[index][k];
        carton.extents[k] = mb_is_finite(side) ? side : carton.extents[k];
    }
    const char *label = mb_label_of(result);
    char marked[128];
    if (label != NULL && result->verdict == MB_EXIT_NO && drawing->is_picture) {
        snprintf(marked, sizeof marked, "%.100s: too large", label);
        label = marked;
    }
    add_stock(drawing, &carton, cartons->is_round, label);
    mb_set_caption(drawing, name, "scale needed", chosen->fit.scale);
    warn(result, drawing);
}

const mb_command mb_fit_command = {
    .name = "fit",
    .operands = "FILE... --size A,B,C",
    .summary = "does it go into this carton, in any orientation?",
    .description =
        "Finds the least scale on the carton that makes the points fit, by default to a tolerance "
        "of 1e-6. The extents and axes of the best pose follow the carton's sides in your order. "
        "With --cartons instead of --size, it names the smallest carton that fits. The exit status "
        "is 0 if it fits, 1 if it does not, and 3 if the work limit came first.",
    .example = "part.3mf --size 250x210x220mm",
    .summary_keys = "fits carton scale extents",
    .options = MB_CONTAINER_OPTIONS | MB_CARTON_OPTIONS | MB_WITH(REST) | MB_WITH(CLEARANCE) |
               MB_WITH(ANY_POSE) | MB_UPRIGHT_OPTIONS | MB_SEARCH_OPTIONS | MB_WITH(CORNERS) |
               MB_WITH(TRANSFORMS),
    .needs_cartons = true,
    .refuse = mb_refuse_beyond_space,
    .takes_shapes = true,
    .solve = mb_solve_fit,
    .describe = mb_describe_fit,
    .draw = draw,
};
