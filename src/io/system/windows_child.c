
#include "child.h"

mb_child_end mb_run_child(mb_child_limits limits, bool (*produce)(void *context, FILE *out),
                          bool (*consume)(void *context, FILE *in), void *context)
{
    (void)limits;
    FILE *const between = tmpfile();
    if (!between) {
        return MB_CHILD_NOT_STARTED;
    }
    produce(context, between); /* what it wrote before a failure may say why */
    rewind(between);
    const bool is_consumed = consume(context, between);
    fclose(between);
    return is_consumed ? MB_CHILD_SUCCEEDED : MB_CHILD_FAILED;
}
