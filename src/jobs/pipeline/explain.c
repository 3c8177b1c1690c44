/* The library's statuses, in the words of the request. */
#include "jobs/commands/commands.h"

/* The options whose value the library may refuse, or which make a command use another call. */
#define JUDGED_OPTIONS                                                                             \
    ((MB_BOX_OPTIONS & ~MB_WITH(WORK_LIMIT)) | MB_WITH(GRID_CLEANING) | MB_WITH(ALL) |             \
     MB_WITH(CERTIFICATE) | MB_WITH(CERTIFY))

static void tell(const mb_result *result, minbox_status status, const char *text)
{
    const mb_task *task = result->task;
    mb_send(task->request, (mb_message){status, task->name, mb_label_of(result),
                                        mb_has_labels(task) ? result->part.index + 1 : 0, text});
}

/* The library checks options before points, so one point is enough to ask it. */
static bool is_served_without(const mb_result *refused, uint64_t option)
{
    mb_request request = *refused->task->request;
    mb_task task = *refused->task;
    mb_result trial = {.task = &task, .part = refused->part, .report = minbox_empty_report()};
    request.given &= ~option;
    task.request = &request;
    trial.shape = &trial.storage;
    trial.part.points.count = 1;
    trial.part.triangle_count = 0;
    minbox_options options = mb_library_options(&request, request.given);
    if (mb_given(&request, MB_WITH(FLOOR))) {
        memcpy(options.up, task.up, sizeof options.up);
    }
    const minbox_status status = request.command->solve(&trial, &options);
    minbox_free(trial.allocated);
    return status != refused->status;
}

/* The one option, beside the method, without which the call is served. Otherwise all of them. */
static uint64_t find_refused_options(const mb_result *result)
{
    const uint64_t given = result->task->request->given & JUDGED_OPTIONS;
    for (uint64_t option = 1; option != 0; option <<= 1) {
        if ((given & option & ~MB_WITH(METHOD)) != 0 && is_served_without(result, option)) {
            return option | MB_WITH(METHOD);
        }
    }
    return given | MB_CARTON_OPTIONS;
}

static void explain_options(const mb_result *result)
{
    const mb_task *task = result->task;
    const mb_request *request = task->request;
    const uint64_t refused = find_refused_options(result) & request->given;
    const mb_phrase options = mb_spell_options(request, refused);
    if (refused == 0) {
        mb_task_succeeded(task, result->status);
    } else if (result->status == MINBOX_ERROR_DIMENSION) {
        mb_error(request, task->name, "cannot use %s on points with %u coordinates", options.text,
                 (unsigned)result->part.points.dimension);
    } else if (result->status == MINBOX_ERROR_ARGUMENT) {
        mb_error(request, task->name, "a value is out of range in %s", options.text);
    } else {
        const bool is_default = request->command->methods != NULL && request->method == NULL;
        const bool lacks_tolerance =
            (refused & MB_WITH(GRID_CLEANING)) != 0 && request->values[MB_OPTION_TOLERANCE] == 0;
        const mb_phrase call =
            mb_spell_options(request, (MB_WITH(ALL) | MB_WITH(CERTIFICATE)) & ~refused);
        mb_error(request, task->name, "cannot use %s%s%s", options.text,
                 lacks_tolerance        ? " without a --tolerance above 0"
                 : call.text[0] != '\0' ? " with "
                 : is_default           ? " with the default method"
                                        : "",
                 call.text);
    }
}

static void explain_gap(const mb_result *result)
{
    const minbox_report *report = &result->report;
    const bool was_stopped = result->status == MINBOX_WORK_LIMIT;
    const char *cause = was_stopped ? "stopped at the work limit"
                                    : "this method has not shown that its box is the least";
    const char *advice = was_stopped ? "; a larger --work-limit goes further" : "";
    mb_phrase phrase;
    if (report->lower_bound > 0) {
        snprintf(phrase.text, sizeof phrase.text,
                 "%s, with a relative gap of %.3g between the bounds%s", cause,
                 (report->upper_bound - report->lower_bound) / report->lower_bound, advice);
    } else {
        snprintf(phrase.text, sizeof phrase.text,
                 "%s, and the gap is unknown without a lower bound%s", cause, advice);
    }
    tell(result, MINBOX_OK, phrase.text);
}

void mb_explain_status(const mb_result *result)
{
    const mb_task *task = result->task;
    const minbox_status status = result->status;
    /* With labels, a heuristic would say this thousands of times. Each result has its bound. */
    const bool is_unproven_box = task->request->command->methods == mb_box_methods &&
                                 !mb_given(task->request, MB_CARTON_OPTIONS | MB_WITH(REST)) &&
                                 !result->report.converged && !mb_has_labels(task);
    if (result->refusal != NULL) {
        tell(result, status, result->refusal);
    } else if (status == MINBOX_ERROR_UNSUPPORTED || status == MINBOX_ERROR_ARGUMENT ||
               status == MINBOX_ERROR_DIMENSION) {
        explain_options(result);
    } else if (status == MINBOX_ERROR_NON_FINITE && task->name == NULL) {
        tell(result, status,
             "a coordinate is NaN or infinite; --skip-non-finite leaves such points out");
    } else if (status < 0) {
        tell(result, status, minbox_status_text(status));
    } else if (status == MINBOX_WORK_LIMIT || is_unproven_box) {
        explain_gap(result);
    }
}
