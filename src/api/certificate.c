/* The smallest box, and then a proof of its lower bound. */
#include "boxes/certificate/certificate.h"

#include "api/box.h"

typedef struct request {
    const uint64_t *indices;
    minbox_box *box;
    minbox_certificate **certificate;
    const mb_call *call;
} request;

static uint64_t name_point(const void *context, size_t index)
{
    const request *asked = context;
    const size_t record = mb_call_index(asked->call, index);
    return asked->indices != NULL ? asked->indices[record] : record;
}

static minbox_status certify(mb_call *call, void *context)
{
    request *asked = context;
    const minbox_options *options = &call->job.options;
    if (mb_has_up(options) ||
        (options->method != MINBOX_METHOD_DEFAULT && options->method != MINBOX_METHOD_CERTIFIED)) {
        return MINBOX_ERROR_UNSUPPORTED;
    }
    asked->call = call;
    mb_claim claim = {.points = &call->points, .name_point = name_point, .context = asked};
    MB_TRY(mb_find_box(call, &claim.box));
    claim.bound = call->report.lower_bound;
    minbox_box_quaternion(&claim.box, claim.quaternion);
    MB_TRY(mb_certify(&call->job, &claim, asked->certificate));
    call->report.converged = call->report.converged && claim.bound == call->report.lower_bound;
    call->report.lower_bound = claim.bound;
    *asked->box = claim.box;
    return MINBOX_OK;
}

minbox_status minbox_certify_box(const minbox_points *points, const uint64_t *indices,
                                 const minbox_options *options, minbox_box *box,
                                 minbox_certificate **certificate, minbox_report *report)
{
    MB_TRY(MB_CLEAR_RESULT(certificate));
    request asked = {indices, box, certificate, NULL};
    return box == NULL ? MINBOX_ERROR_ARGUMENT
                       : mb_call_run(points, options, report, certify, &asked);
}
