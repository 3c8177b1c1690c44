#include "base/search/search.h"

minbox_status mb_round_run(mb_job *job, const mb_round *round)
{
    mb_parallel_for(job, round->count, round->run, round->context);
    minbox_status status = MINBOX_OK;
    uint64_t work = 0;
    for (size_t index = 0; index < round->count; ++index) {
        const minbox_status merged = round->merge(round->context, index, &work);
        status = status < 0 ? status : merged;
    }
    mb_job_spend(job, work, round->fraction_done);
    return status;
}
