/* The lengths of a request, in the unit of the points. A verdict never rests on a guessed unit: a
 * number without one is taken for millimetres only beside millimetres, or beside another such. */
#include "task.h"

#include <stdlib.h>

static bool is_unlike_millimetres(double millimetres)
{
    return millimetres != 0 && millimetres != 1;
}

static bool convert(const mb_task *task, mb_option option, const char *unit, double bare,
                    double *factor)
{
    const double own = unit != NULL ? minbox_unit_millimetres(unit) : bare;
    if (task->unit_millimetres == 0 && is_unlike_millimetres(own)) {
        return mb_error(
            task->request, task->name,
            "the points have no unit, and --%s is in %s; --%sunit says what they are in",
            mb_options[option].name, unit, task->name != NULL ? "file-" : "");
    }
    *factor = own != 0 && task->unit_millimetres != 0 ? own / task->unit_millimetres : 1;
    return true;
}

static bool convert_length(const mb_task *task, mb_option option, double bare, double *length)
{
    const mb_request *request = task->request;
    const bool is_converted = convert(task, option, request->units[option], bare, length);
    *length *= request->values[option];
    return is_converted;
}

/* Without --unit, the sizes and the clearance must each say what they are in, unless all that has a
 * unit agrees on it. */
static bool check_bare_numbers(const mb_task *task, mb_option sizes, double bare)
{
    const mb_request *request = task->request;
    const char *unit = request->cartons.unit;
    if (mb_given(request, MB_WITH(UNIT))) {
        return true;
    }
    if (unit == NULL && is_unlike_millimetres(bare)) {
        return mb_error(request, task->name,
                        "its unit is not millimetres, and --%s names no unit; give the sizes one, "
                        "as in 250x210x220mm, or let --unit say what sizes and results are in",
                        mb_options[sizes].name);
    }
    const bool units_differ = unit != NULL && bare != 0 && minbox_unit_millimetres(unit) != bare;
    return !units_differ || request->values[MB_OPTION_CLEARANCE] == 0 ||
           request->units[MB_OPTION_CLEARANCE] != NULL ||
           mb_error(request, task->name,
                    "its unit differs from that of --%s, so --clearance needs its own, as in 2mm; "
                    "or let --unit say what it and the results are in",
                    mb_options[sizes].name);
}

static bool convert_cartons(mb_task *task, double bare)
{
    const mb_request *request = task->request;
    const minbox_cartons *cartons = &request->cartons;
    const mb_option option = mb_given(request, MB_WITH(SIZE)) ? MB_OPTION_SIZE : MB_OPTION_CARTONS;
    double factor = 1;
    if (!convert(task, option, cartons->unit, bare, &factor) ||
        !check_bare_numbers(task, option, bare)) {
        return false;
    }
    task->sides = calloc(cartons->count, sizeof *task->sides);
    task->tubes = calloc(cartons->count, sizeof *task->tubes);
    if (task->sides == NULL || task->tubes == NULL) {
        return mb_task_succeeded(task, MINBOX_ERROR_MEMORY);
    }
    bool has_room = false;
    for (size_t i = 0; i < cartons->count; ++i) {
        double *sides = task->sides[i];
        for (size_t k = 0; k < 3; ++k) {
            sides[k] = factor * cartons->sides[3 * i + k];
        }
        memcpy(task->tubes[i], sides + 1, sizeof task->tubes[i]);
        has_room |= fmin(fmin(sides[0], sides[1]), sides[2]) > 2 * task->clearance;
    }
    return has_room || mb_error(request, task->name, "%s on every side leaves no room in %s",
                                mb_spell_options(request, MB_WITH(CLEARANCE)).text,
                                option == MB_OPTION_SIZE ? "the carton" : "any carton");
}

bool mb_convert_lengths(mb_task *task, double bare)
{
    return convert_length(task, MB_OPTION_CLEARANCE, bare, &task->clearance) &&
           convert_length(task, MB_OPTION_PAD, bare, &task->pad) &&
           convert_length(task, MB_OPTION_GAP, bare, &task->gap) &&
           (!mb_given(task->request, MB_CARTON_OPTIONS) || convert_cartons(task, bare));
}
