/* The library's statuses, in the words of the command line. */
#include "run/run.h"

#include "arguments/arguments.h"

static void explain_options(const mb_problem *problem)
{
    const mb_settings *settings = problem->settings;
    const uint64_t choices = (MB_BOX_SEARCH_OPTIONS & ~MB_WITH(WORK_LIMIT)) | MB_WITH(ALL) |
                             MB_WITH(GRID_CLEANING) | MB_WITH(SIZE) | MB_WITH(CARTONS) |
                             MB_WITH(CERTIFICATE);
    char options[512];
    if (mb_spell_options(settings, choices, options, sizeof options) == 0) {
        mb_message(problem->heading.file, NULL, "%s", minbox_status_text(problem->status));
    } else if (problem->status == MINBOX_ERROR_UNSUPPORTED) {
        const bool is_default = settings->command->methods != NULL && settings->method == NULL;
        const bool lacks_tolerance =
            mb_given(settings, MB_WITH(GRID_CLEANING)) && settings->library.tolerance <= 0;
        mb_message(problem->heading.file, NULL, "cannot use %s%s; see 'minbox %s --help'", options,
                   lacks_tolerance ? " without a --tolerance above 0"
                   : is_default    ? " with the default method"
                                   : "",
                   settings->command->name);
    } else if (problem->status == MINBOX_ERROR_DIMENSION) {
        mb_message(problem->heading.file, NULL, "cannot use %s on points with %u coordinates",
                   options, (unsigned)problem->points.dimension);
    } else {
        mb_message(problem->heading.file, NULL, "a value is out of range in %s", options);
    }
}

static void explain_gap(const mb_problem *problem)
{
    const minbox_report *report = &problem->report;
    const bool was_stopped = problem->status == MINBOX_WORK_LIMIT;
    const char *cause = was_stopped ? "stopped at the work limit"
                                    : "this method has not shown that its box is the least";
    const char *advice = was_stopped ? "; a larger --work-limit goes further" : "";
    if (report->lower_bound > 0) {
        mb_message(problem->heading.file, problem->heading.label,
                   "notice: %s, with a relative gap of %.3g between the bounds%s", cause,
                   (report->upper_bound - report->lower_bound) / report->lower_bound, advice);
    } else {
        mb_message(problem->heading.file, problem->heading.label,
                   "notice: %s, and the gap is unknown without a lower bound%s", cause, advice);
    }
}

bool mb_succeeded(const mb_loaded_file *input, minbox_status status)
{
    if (status < 0) {
        mb_message(input->whole.heading.file, NULL, "%s", minbox_status_text(status));
    }
    return status >= 0;
}

void mb_explain_status(const mb_problem *problem)
{
    const minbox_status status = problem->status;
    /* With labels, a heuristic would say this thousands of times. Each result has its bound. */
    const bool is_unproven_box = problem->settings->command->methods == mb_box_methods &&
                                 !mb_given(problem->settings, MB_WITH(SIZE) | MB_WITH(REST)) &&
                                 !problem->report.converged && problem->heading.label == NULL;
    if (problem->refusal != NULL) {
        mb_message(problem->heading.file, problem->heading.label, "%s", problem->refusal);
    } else if (status == MINBOX_ERROR_UNSUPPORTED || status == MINBOX_ERROR_ARGUMENT ||
               status == MINBOX_ERROR_DIMENSION) {
        explain_options(problem);
    } else if (status < 0) {
        mb_message(problem->heading.file, problem->heading.label, "%s", minbox_status_text(status));
    } else if (status == MINBOX_WORK_LIMIT || is_unproven_box) {
        explain_gap(problem);
    }
}
