#include "commands/commands.h"

/* A part is planar if it is this thin, relative to its length. That covers the rounding of a tilted
 * outline to floats, also some way from the origin. */
static const double planar_thickness = 1e-5;

bool mb_are_sides(const double *sides, size_t count)
{
    bool has_bound = false;
    for (size_t k = 0; k < count; ++k) {
        if (!(sides[k] > 0) || (sides[k] > MINBOX_MAX_COORDINATE && !mb_is_infinite(sides[k]))) {
            return false;
        }
        has_bound |= !mb_is_infinite(sides[k]);
    }
    return has_bound;
}

static bool has_room(const double sides[3], double clearance)
{
    return fmin(fmin(sides[0], sides[1]), sides[2]) > 2 * clearance;
}

bool mb_prepare_fit(mb_settings *settings)
{
    if (!mb_given(settings, MB_WITH(SIZE) | MB_WITH(CARTONS))) {
        mb_message(NULL, NULL, "fit needs the carton's sides, --size A,B,C, or --cartons FILE");
        return false;
    }
    const bool has_table = mb_given(settings, MB_WITH(CARTONS));
    if (has_table && !mb_read_cartons(settings)) {
        return false;
    }
    for (size_t i = 0; i < (has_table ? settings->cartons->points.count : 1); ++i) {
        if (has_room(has_table ? settings->carton_sides[i] : settings->carton,
                     settings->clearance)) {
            return true;
        }
    }
    mb_message(NULL, NULL, "--clearance %s on every side leaves no room in %s",
               settings->texts[MB_OPTION_CLEARANCE], has_table ? "any carton" : "the carton");
    return false;
}

/* A part lies flat on a sheet, so the normal of its plane is up. A solid is refused, since its user
 * has probably forgotten a side. */
static minbox_status find_normal(mb_problem *problem, double up[3])
{
    minbox_box box = {.axes[2] = {0, 0, 1}};
    const minbox_status status = mb_have_one_height(&problem->points)
                                     ? MINBOX_OK
                                     : minbox_min_box(&problem->points, NULL, &box, NULL);
    if (status >= 0 && box.extents[2] > planar_thickness * box.extents[0]) {
        problem->refusal = "two sides are for a planar part, and this one is solid; give a third "
                           "side, or --up z to fit its footprint";
        return MINBOX_ERROR_DIMENSION;
    }
    memcpy(up, box.axes[2], sizeof box.axes[2]);
    return status;
}

minbox_status mb_solve_fit(mb_problem *problem, const minbox_options *options)
{
    const mb_settings *settings = problem->settings;
    minbox_options lying = *options;
    if (settings->is_sheet && !mb_given(settings, MB_WITH(UP))) {
        const minbox_status status = find_normal(problem, lying.up);
        if (status < 0) {
            return status;
        }
    }
    if (settings->cartons != NULL) {
        return minbox_choose_carton(&problem->points, (const double *)settings->carton_sides,
                                    settings->cartons->points.count, settings->clearance, &lying,
                                    &problem->carton, &problem->fit, &problem->report);
    }
    double room[3];
    for (int k = 0; k < 3; ++k) {
        room[k] = settings->carton[k] - 2 * settings->clearance;
    }
    return minbox_fit_carton(&problem->points, room, &lying, &problem->fit, &problem->report);
}

mb_exit mb_exit_of_fit(const minbox_fit *fit)
{
    return fit->verdict == MINBOX_FIT_YES  ? MB_EXIT_SUCCESS
           : fit->verdict == MINBOX_FIT_NO ? MB_EXIT_NO
                                           : MB_EXIT_UNDECIDED;
}

static mb_exit conclude(mb_problem *problem)
{
    return mb_exit_of_fit(&problem->fit);
}

void mb_print_fit(const mb_problem *problem, mb_printer *printer)
{
    const mb_settings *settings = problem->settings;
    const minbox_fit *fit = &problem->fit;
    if (fit->verdict == MINBOX_FIT_UNDECIDED) {
        mb_print_literal(printer, "fits", "null");
    } else {
        mb_print_flag(printer, "fits", fit->verdict == MINBOX_FIT_YES);
    }
    if (settings->cartons != NULL) {
        mb_print_text_or_null(printer, "carton",
                              problem->carton != MINBOX_NO_CARTON
                                  ? mb_carton_name(settings->cartons, problem->carton)
                                  : NULL);
    }
    mb_print_number(printer, "scale", fit->scale);
    mb_print_lower_bound(printer, &problem->report);
    mb_print_vector(printer, "extents", fit->box.extents, 3, MB_LOOK_SIDES);
    mb_print_box_pose(printer, &fit->box, settings);
}

/* The carton of the table that this pose needs the least scale on. */
static size_t nearest_carton(const mb_problem *problem)
{
    const mb_settings *settings = problem->settings;
    size_t nearest = 0;
    double least = INFINITY;
    for (size_t i = 0; i < settings->cartons->points.count; ++i) {
        double scale = 0;
        for (int k = 0; k < 3; ++k) {
            const double room = settings->carton_sides[i][k] - 2 * settings->clearance;
            scale = room > 0 ? fmax(scale, problem->fit.box.extents[k] / room) : (double)INFINITY;
        }
        nearest = scale < least ? i : nearest;
        least = fmin(least, scale);
    }
    return nearest;
}

/* A warning turns every container red, so where some parts fit, the caption tells of the others. */
static void warn(const mb_problem *problem, mb_figure *figure)
{
    figure->misfits += problem->fit.verdict != MINBOX_FIT_YES;
    figure->undecided += problem->fit.verdict == MINBOX_FIT_UNDECIDED;
    const char *verb = figure->undecided > 0 ? "may" : figure->misfits > 1 ? "do" : "does";
    const size_t used = strlen(figure->caption);
    figure->warning[0] = '\0';
    if (figure->misfits == figure->count) {
        snprintf(figure->warning, sizeof figure->warning, "%s not fit", verb);
    } else if (figure->misfits > 0) {
        snprintf(figure->caption + used, sizeof figure->caption - used, ", %zu of %zu %s not fit",
                 figure->misfits, figure->count, verb);
    }
}

static void draw(const mb_problem *problem, mb_figure *figure)
{
    const mb_settings *settings = problem->settings;
    const double *sides = settings->carton;
    const char *kind = settings->is_sheet ? "sheet" : "carton";
    char name[64];
    snprintf(name, sizeof name, "%s", kind);
    if (settings->cartons != NULL) {
        const size_t index =
            problem->carton != MINBOX_NO_CARTON ? problem->carton : nearest_carton(problem);
        sides = settings->carton_sides[index];
        if (problem->heading.label == NULL) {
            snprintf(name, sizeof name, "%s %s", kind, mb_carton_name(settings->cartons, index));
        }
    }
    /* Stock of any length is cut to the part. A sheet has no thickness of its own. */
    minbox_box carton = minbox_box_padded(&problem->fit.box, settings->clearance);
    for (int k = 0; k < 3; ++k) {
        carton.extents[k] = mb_is_infinite(sides[k]) ? carton.extents[k] : sides[k];
    }
    carton.extents[2] = settings->is_sheet ? problem->fit.box.extents[2] : carton.extents[2];
    const char *label = problem->heading.label;
    char marked[128];
    if (label != NULL && problem->fit.verdict == MINBOX_FIT_NO) {
        snprintf(marked, sizeof marked, "%.100s: too large", label);
        label = marked;
    }
    minbox_figure_add_box(figure->containers, &carton, label);
    mb_set_caption(figure, name, "scale needed", problem->fit.scale);
    warn(problem, figure);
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
    .example = "part.3mf --unit mm --size 250x210x220",
    .table_keys = "fits carton scale extents",
    .options = MB_CONTAINER_OPTIONS | MB_WITH(SIZE) | MB_WITH(CARTONS) | MB_WITH(CLEARANCE) |
               MB_WITH(ANY_POSE) | MB_WITH(UP) | MB_WITH(TOLERANCE) | MB_WITH(WORK_LIMIT) |
               MB_WITH(CORNERS) | MB_WITH(TRANSFORMS),
    .prepare = mb_prepare_fit,
    .refuse = mb_refuse_beyond_space,
    .solve = mb_solve_fit,
    .conclude = conclude,
    .print = mb_print_fit,
    .draw = draw,
};
